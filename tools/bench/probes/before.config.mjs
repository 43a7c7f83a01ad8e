// What an application is linted with before it adds this plugin.
import tseslint from 'typescript-eslint';

export default [{ files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'] }, ...tseslint.configs.recommended];
