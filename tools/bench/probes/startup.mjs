// Starts ESLint with no parser or plugin, imports this one, and lints an empty file with it, which loads its rules.
import { ESLint } from 'eslint';
import { cpuTime } from './usage.mjs';

const now = () => ({ cpu: cpuTime(), wall: performance.now() });

await new ESLint({ overrideConfigFile: true }).lintText('');
const started = now();

const { default: plugin } = await import('eslint-plugin-numeric-safety');
const imported = now();

await new ESLint({ overrideConfigFile: true, overrideConfig: plugin.configs.recommended }).lintText('');
const linted = now();

const figures = ['cpu', 'wall'].flatMap((clock) => [
  [`${clock}Start`, started[clock]],
  [`${clock}Import`, imported[clock] - started[clock]],
  [`${clock}FirstLint`, linted[clock] - imported[clock]],
]);
console.log(JSON.stringify(Object.fromEntries(figures)));
