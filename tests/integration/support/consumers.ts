/** What each consumer installs beside the plugin. Tests share an install, and each works in its own folder below it. */
export const CONSUMERS = {
  /** The low end of every supported range. */
  oldest: {
    eslint: '9.15.0',
    typescript: '4.8.4',
    'typescript-eslint': '8.76.0',
    // `defineConfig`, which ESLint itself exports from 9.22.
    '@eslint/config-helpers': '0.4.2',
    jiti: '2.7.0',
  },
  current: {
    eslint: '10.17.0',
    typescript: '6.0.3',
    'typescript-eslint': '8.76.0',
    jiti: '2.7.0',
    'eslint-plugin-unicorn': '65.0.1',
    'vue-eslint-parser': '10.5.1',
    'svelte-eslint-parser': '1.13.0',
    svelte: '5.61.1',
    oxlint: '1.98.0',
    publint: '0.3.25',
    '@arethetypeswrong/cli': '0.18.5',
    'vscode-langservers-extracted': '4.10.0',
  },
  /** Other languages and parsers. Babel 7, the last for Node 20, needs ESLint 9. */
  hosts: {
    eslint: '9.39.5',
    '@babel/core': '7.29.21',
    '@babel/eslint-parser': '7.29.20',
    '@eslint/css': '2.0.1',
    '@eslint/json': '2.1.2',
    '@eslint/markdown': '9.0.0',
    '@html-eslint/eslint-plugin': '0.69.0',
  },
  /** A JavaScript project that asks for nothing but ESLint. */
  plain: { eslint: '10.17.0' },
} as const;

export type Consumer = keyof typeof CONSUMERS;
