// What an application is linted with after it adds this plugin.
import numericSafety from 'eslint-plugin-numeric-safety';
import before from './before.config.mjs';

export default [...before, numericSafety.configs.recommended];
