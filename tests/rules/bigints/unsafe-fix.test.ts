import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { fix, lint, type LintOptions } from '../../support/lint';
import { withSafeNumber } from './safe-number';

const rules: LintOptions['rules'] = {
  'numeric-safety/no-lossy-bigint-to-number': ['warn', { unsafeFix: true }],
  'numeric-safety/no-lossy-number-to-bigint': ['warn', { unsafeFix: true }],
};

const MISTAKES = [
  '[Number(a), Number(a)]',
  'parseInt(a.toString(), 10)',
  '[a, b].map(Number)',
  'Number(a) * Number(b)',
  'BigInt(Number(a) + Number(b))',
  'BigInt(Math.floor(Number(a) / 1000))',
  'BigInt(Number(text))',
  'BigInt(parseInt(text, 16))',
  'BigInt(parseInt(text, 36))',
  'BigInt(Math.round(Number(text)))',
  'BigInt(amount * 1e18)',
  'BigInt(amount * 100)',
  'BigInt(10 ** amount)',
  'BigInt(2 ** amount - 1)',
  'BigInt((1 << amount) - 1)',
];

const HEADS = {
  'file.ts': (name: string) => `export const ${name} = (a: bigint, b: bigint, text: string, amount: number) =>`,
  'script.js': (name: string) =>
    '/** @param {bigint} a @param {bigint} b @param {string} text @param {number} amount */\n'.replaceAll(
      ' @',
      '\n * @',
    ) + `export const ${name} = (a, b, text, amount) =>`,
};

/** What the compiler says of the code, for a target that has neither bigint literals nor `**` on bigints. */
function typeErrorsIn(code: string, filename: string) {
  const options: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2015,
    lib: ['lib.es2015.d.ts', 'lib.es2020.bigint.d.ts'],
    types: [],
    strict: true,
    allowJs: true,
    checkJs: true,
    noEmit: true,
    noUnusedLocals: true,
    skipLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) =>
    name === filename ? ts.createSourceFile(name, code, version) : getSourceFile(name, version);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([filename], options, host));
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

describe('unsafeFix', () => {
  it.each(Object.entries(HEADS))('repairs thirty reports of %s in one run', (filename, head) => {
    const code = [...MISTAKES, ...MISTAKES].map((mistake, at) => `${head(`f${at}`)} ${mistake};`).join('\n');
    expect(lint(code, { filename }).length).toBeGreaterThanOrEqual(30);
    const output = fix(code, { filename, rules });
    expect(lint(output, { filename, config: 'defensive' })).toEqual([]);
    expect(output.match(/function toSafeNumber/g)).toHaveLength(1);
    expect(typeErrorsIn(output, filename)).toEqual([]);
  });

  it('leaves a comment at the end of the last line where it is', () => {
    const code = 'export const f = (id: bigint) => Number(id); // The row';
    expect(fix(`${code}\n`, { rules })).toBe(`${withSafeNumber(code.replace('Number', 'toSafeNumber'))}\n`);
  });

  it('takes another name where the file has a function of that name that does something else', () => {
    const output = fix("import { toSafeNumber } from './x'; export const f = (id: bigint) => Number(id);", { rules });
    expect(output).toContain('=> toSafeNumber2(id);\n\nfunction toSafeNumber2(');
  });
});
