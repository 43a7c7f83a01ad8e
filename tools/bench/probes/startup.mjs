// Starts ESLint with no parser or plugin, then imports this one.
import { ESLint } from 'eslint';
import { cpuTime } from './usage.mjs';

await new ESLint({ overrideConfigFile: true }).lintText('');
const eslintCpu = cpuTime();
const eslintWall = performance.now();

await import('eslint-plugin-numeric-safety');
const pluginCpu = cpuTime() - eslintCpu;
const pluginWall = performance.now() - eslintWall;
console.log(JSON.stringify({ eslintCpu, eslintWall, pluginCpu, pluginWall }));
