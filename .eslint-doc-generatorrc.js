import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';

const CORE = [
  'no-impossible-comparison',
  'no-length-underflow',
  'no-misleading-mask',
  'no-lossy-bigint-to-number',
  'no-lossy-number-to-bigint',
];

/** The folders of `rules/`, in the order of the README. */
const FAMILIES = {
  lengths: 'Lengths and indexes',
  bits: 'Bits',
  bigints: 'Bigints and precision',
  values: 'Values',
  time: 'Time',
};

const isIn = (folder, name) =>
  fs.existsSync(new URL(`rules/${folder}/${name}.ts`, import.meta.url)) ||
  fs.existsSync(new URL(`rules/${folder}/${name}`, import.meta.url));

/** @type {import('eslint-doc-generator').GenerateOptions} */
export default {
  configEmoji: [['defensive', '🛡️']],
  // Every rule is in every config, with one severity.
  ruleListColumns: ['name', 'description', 'fixable', 'hasSuggestions'],
  ruleListSplit: (rules) => [
    { title: 'Core', rules: rules.filter(([name]) => CORE.includes(name)) },
    ...Object.entries(FAMILIES).map(([folder, title]) => ({
      title,
      rules: rules.filter(([name]) => isIn(folder, name) && !CORE.includes(name)),
    })),
  ],
  postprocess: async (content, filepath) => format(content, { ...(await resolveConfig(filepath)), filepath }),
};
