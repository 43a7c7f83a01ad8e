// Lints the packages that come on stdin once, with one configuration or with no rules.
import { json } from 'node:stream/consumers';
import { lintPackage } from '../../corpus/lint.mjs';
import { CONFIGS } from '../configs.mjs';
import { cpuTime, peakMemory } from './usage.mjs';

const { config, typed } = JSON.parse(process.argv[2]);
const packages = await json(process.stdin);
const configs = config ? await CONFIGS[config].load() : [];

const afterImports = cpuTime();
let reports = 0;
for (const each of packages) {
  for (const { errorCount, warningCount } of await lintPackage(each, configs, { typed })) {
    reports += errorCount + warningCount;
  }
}
const cpu = cpuTime();
console.log(JSON.stringify({ cpu, lintCpu: cpu - afterImports, memory: peakMemory(), reports }));
