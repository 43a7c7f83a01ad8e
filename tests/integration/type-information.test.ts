import { describe, expect, test } from 'vitest';
import { esmConfig, Project } from './support/project';

const SOURCES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2020', module: 'commonjs', types: [] },
    include: ['src'],
  }),
  'src/shared.ts': `export const ALL_BITS = 0xffffffff;
export enum Shift { Kilo = 10, Tera = 40 }
/** @maximum 65535 */
export type Port = number;
export declare function nextId(): bigint;
export declare function listen(port: Port): void;
`,
  'src/alias.ts': `import { listen, type Port } from './shared';
export const high: Port = 70000;
export const low: Port = 8080;
listen(65536);
`,
  'src/annotation.ts': 'export const isEmpty = (xs: string[]) => xs.length < 0;\n',
  'src/constant.ts': `import { ALL_BITS } from './shared';
export const hex = (word: number) => (word & ALL_BITS).toString(16);
`,
  'src/enum.ts': `import { Shift } from './shared';
export const terabyte = 1 << Shift.Tera;
export const kilobyte = 1 << Shift.Kilo;
`,
  'src/signature.ts': `import { nextId } from './shared';
export const id = Number(nextId());
`,
};

const FROM_ANNOTATION = 'src/annotation.ts:1:42 warn no-impossible-comparison';

describe.each([
  { version: '4.8', consumer: 'oldest' },
  { version: '6.0', consumer: 'current' },
] as const)('TypeScript $version', ({ consumer }) => {
  const lint = (parserOptions: string) =>
    new Project(consumer, {
      ...SOURCES,
      ...esmConfig(
        `{ files: ['**/*.ts'], languageOptions: { parser, parserOptions: ${parserOptions} } }, plugin.configs.recommended`,
        "import { parser } from 'typescript-eslint';",
      ),
    }).lint('src');

  test.each(['project', 'projectService'])(
    'reads imported constants, enums, ranges and types with `%s`',
    async (key) => {
      expect(await lint(`{ ${key}: true }`)).toEqual([
        'src/alias.ts:2:27 warn no-range-violation',
        'src/alias.ts:4:8 warn no-range-violation',
        FROM_ANNOTATION,
        'src/constant.ts:2:39 warn no-misleading-mask',
        'src/enum.ts:2:25 warn no-shift-overflow',
        'src/signature.ts:2:19 warn no-lossy-bigint-to-number',
      ]);
    },
  );

  test('reads only the file itself without type information', async () => {
    expect(await lint('{}')).toEqual([FROM_ANNOTATION]);
  });
});
