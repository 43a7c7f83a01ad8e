import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import numericSafety from 'eslint-plugin-numeric-safety';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist/', '.corpus/', '.bench/']),
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        ['Buffer', 'URL', 'console', 'performance', 'process', 'structuredClone'].map((name) => [name, 'readonly']),
      ),
    },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts', 'rules/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    // `node.type` is compared with string literals so that the plugin never loads the enum's module.
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  {
    files: ['rules/**/*.ts'],
    extends: [eslintPlugin.configs.recommended],
    // It cannot see the ids that go through `offer`. The rule suites check that every message is used.
    // `createRule` gives every rule its schema.
    rules: { 'eslint-plugin/no-unused-message-ids': 'off', 'eslint-plugin/require-meta-schema': 'off' },
  },
  // The examples hold deliberate bugs.
  { ignores: ['examples/**'], extends: [numericSafety.configs.recommended] },
);
