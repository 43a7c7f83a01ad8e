// Lints a text as one file of a project. Types come from the project's own source under `strict`, with those of the
// browser and Node. Its dependencies are not installed, so what it imports by a package's name has no type.
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { ROOT } from '../corpus/packages.mjs';

const { options: COMPILER_OPTIONS } = ts.convertCompilerOptionsFromJson(
  {
    strict: true,
    allowJs: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    jsx: 'preserve',
    target: 'esnext',
    module: 'preserve',
    types: ['node'],
    typeRoots: ['node_modules/@types'],
  },
  ROOT,
);

/** A function that gives the project's program with `text` in place of one file. The other files are parsed once. */
function programsOf({ directory, files }) {
  const roots = files.map((file) => path.join(directory, file));
  const host = ts.createCompilerHost(COMPILER_OPTIONS, true);
  const parsed = new Map();
  let program;

  return (filename, text) => {
    if (program?.getSourceFile(filename).text === text) return program;
    const getSourceFile = (name, version) => {
      if (path.resolve(name) === filename) return ts.createSourceFile(name, text, version, true);
      if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, version));
      return parsed.get(name);
    };
    program = ts.createProgram(roots, COMPILER_OPTIONS, { ...host, getSourceFile }, program);
    return program;
  };
}

/** A function from a file's name, its text and configs to its messages, of which one is `fatal` if it does not parse. */
export function linterFor(checkout, { typed }) {
  const linter = new Linter({ cwd: checkout.directory });
  const programWith = typed ? programsOf(checkout) : undefined;

  return (file, text, configs) => {
    const filename = path.join(checkout.directory, file);
    const parserOptions = programWith ? { programs: [programWith(filename, text)] } : {};
    const base = { files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'], languageOptions: { parser, parserOptions } };
    return linter.verify(text, [base, ...configs], { filename, allowInlineConfig: false });
  };
}
