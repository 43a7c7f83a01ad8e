import { describe, expect, test } from 'vitest';
import { esmConfig, Project, RECOMMENDED } from './support/project';

const BUG = '(word | 0) === 0xfeedface';
const repaired = (code: string) => code.replace(BUG, '((word | 0) >>> 0) === 0xfeedface');

const TSCONFIG = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, jsx: 'preserve', types: [] }, include: ['*'] }),
};

async function expectReportAndFix(project: Project, file: string, place: string): Promise<void> {
  const code = project.read(file);
  expect(await project.lint(file)).toEqual([`${file}:${place} warn no-impossible-comparison`]);
  expect(await project.lint('--fix', file)).toEqual([]);
  expect(project.read(file)).toBe(repaired(code));
}

test.each([
  { file: 'a.mjs', code: `export const isSet = (word) => ${BUG};\n`, place: '1:32' },
  { file: 'a.cjs', code: `exports.isSet = (word) => ${BUG};\n`, place: '1:27' },
])('JavaScript with the default parser: $file', async ({ file, code, place }) => {
  await expectReportAndFix(new Project('plain', { ...RECOMMENDED, [file]: code }), file, place);
});

test.each([false, true])('.tsx, with types: %s', async (isTyped) => {
  const project = new Project('current', {
    ...TSCONFIG,
    ...esmConfig(
      `{ files: ['*.tsx'], languageOptions: { parser, parserOptions: { project: ${isTyped} } } }, plugin.configs.recommended`,
      "import { parser } from 'typescript-eslint';",
    ),
    'a.tsx': `export const Sign = ({ word }: { word: number }) => (\n  <b>{${BUG} && <>minus</>}</b>\n);\n`,
  });
  await expectReportAndFix(project, 'a.tsx', '2:7');
});

// Were the template's write missed, `mask` would always be 1.
const STATE = 'let mask = 1;\nconst isSecond = (flags) => (flags & mask) === 2;';

describe.each([
  {
    extension: 'vue',
    script: 'script setup',
    template: `<template>
  <button @click="mask = 2">{{ isSecond(6) }}</button>
</template>`,
  },
  {
    extension: 'svelte',
    script: 'script',
    template: '<input type="number" bind:value={mask} />{isSecond(6)}',
  },
])('.$extension', ({ extension, script, template }) => {
  const file = `App.${extension}`;

  describe.each([
    { language: 'JavaScript', lang: '', options: '{}' },
    { language: 'TypeScript', lang: ' lang="ts"', options: '{ parser: tseslint.parser }' },
    {
      language: 'TypeScript with types',
      lang: ' lang="ts"',
      options: `{ parser: tseslint.parser, project: true, extraFileExtensions: ['.${extension}'] }`,
    },
  ])('$language', ({ lang, options }) => {
    const component = (code: string, markup = '') =>
      new Project('current', {
        ...TSCONFIG,
        ...esmConfig(
          `{ files: ['*.${extension}'], languageOptions: { parser, parserOptions: ${options} } }, plugin.configs.recommended`,
          `import parser from '${extension}-eslint-parser';${lang && "import tseslint from 'typescript-eslint';"}`,
        ),
        [file]: `<${script}${lang}>\n${code}\n</script>\n${markup}\n`,
      });

    test('reports and fixes in the script block', async () => {
      await expectReportAndFix(component(`const isSet = (word${lang && ': number'}) =>\n  ${BUG};`), file, '3:3');
    });

    test('is quiet on a top-level `let` that only the template writes', async () => {
      expect(await component(STATE, template).lint(file)).toEqual([]);
    });
  });
});

test('the same state is reported in a module, where nothing else can write it', async () => {
  const reports = await new Project('plain', { ...RECOMMENDED, 'a.js': STATE }).lint('a.js');
  expect(reports).toEqual(['a.js:2:29 warn no-impossible-comparison']);
});
