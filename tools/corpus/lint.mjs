import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import { TSCONFIG } from './packages.mjs';

/** Lints the source of one package with the given configs, and with no rule of its own. */
export async function lintPackage({ directory, files }, configs, { typed, fix = false }) {
  const parserOptions = typed ? { project: TSCONFIG, tsconfigRootDir: directory } : {};
  const eslint = new ESLint({
    cwd: directory,
    fix,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'], languageOptions: { parser, parserOptions } },
      ...configs,
    ],
  });
  const results = await eslint.lintFiles(files);
  parser.clearCaches();
  const broken = results.find((result) => result.fatalErrorCount > 0);
  if (broken) throw new Error(`${broken.filePath}: ${broken.messages[0].message}`);
  return results;
}
