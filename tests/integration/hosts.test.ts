import { describe, expect, test } from 'vitest';
import { esmConfig, Project } from './support/project';

/** Every file holds this bug once, which shows that the rules did run on it. */
const BUG = '(word) => (word & 1) === 2';

const lines = (...all: string[]) => `${all.join('\n')}\n`;

/** The lines that are reported. */
const linesOf = async (project: Project, file: string) =>
  (await project.lint(file)).map((report) => project.read(file).split('\n')[Number(report.split(':')[1]) - 1]!.trim());

test('`recommended` for all files, beside the JSON, Markdown, CSS and HTML languages', async () => {
  const project = new Project('hosts', {
    ...esmConfig(
      `plugin.configs.recommended,
      { files: ['*.json'], plugins: { json }, language: 'json/json' },
      { files: ['*.md'], plugins: { markdown }, language: 'markdown/commonmark' },
      { files: ['*.css'], plugins: { css }, language: 'css/css' },
      { files: ['*.html'], plugins: { html }, language: 'html/html' },
      { files: ['*.htm'], languageOptions: { parser: htmlParser } }`,
      `import json from '@eslint/json';
      import markdown from '@eslint/markdown';
      import css from '@eslint/css';
      import html from '@html-eslint/eslint-plugin';
      import htmlParser from '@html-eslint/parser';`,
    ),
    'a.css': 'p { margin: 0; }\n',
    'a.htm': '<ul><li>1</li></ul>\n',
    'a.html': '<ul><li>1</li></ul>\n',
    'a.js': `export default ${BUG};\n`,
    'a.json': '{ "length": -1 }\n',
    'a.md': '# Title\n',
  });
  const results = await project.results('a.*');
  expect(results.map(({ messages }) => messages.length)).toEqual([0, 0, 0, 1, 0, 0]);
});

describe("Babel's parser", () => {
  const reportsOn = (plugins: string[], file: string, code: string) => {
    const parserOptions = { requireConfigFile: false, babelOptions: { parserOpts: { plugins } } };
    const config = esmConfig(
      `{ files: ['${file}'], languageOptions: { parser, parserOptions: ${JSON.stringify(parserOptions)} } }, plugin.configs.recommended`,
      "import parser from '@babel/eslint-parser';",
    );
    return linesOf(new Project('hosts', { ...config, [file]: code }), file);
  };

  test('with TypeScript', async () => {
    const bugs = [
      `export const isTwo = ${BUG};`,
      'export const isShort = (read: () => string) => read().length < 0;',
      'export const isWide = (source: { next(): Uint8Array }) => source.next()[0] === 256;',
      'export const isHigh = (pages: Array<Uint8Array>) => pages[0][0] === 256;',
    ];
    const code = lines(
      'enum Mode { Read = 1, Write }',
      'interface Sized { size(unit: string): number }',
      'abstract class Shape<T> { constructor(private sides: T) {} abstract area(): number; is(): boolean { return this.area() < 0; } }',
      'export const isSmall = (box: Sized, mode: Mode) => box.size("px") < 0 && mode === Mode.Write;',
      ...bugs,
    );
    expect(await reportsOn(['typescript'], 'a.ts', code)).toEqual(bugs);
  });

  test('with Flow', async () => {
    const bugs = [`export const isTwo = ${BUG};`, 'export const isBig = (x: number) => ((x & 7): number) > 7;'];
    const code = lines(
      'type Row = {| +cells: Array<string> |};',
      'declare function measure(row: Row): number;',
      'export const isWide = (bytes: Uint8Array) => bytes[0] === 256; // Only TypeScript types are read.',
      "export const rule = (): string => { const text = process.argv[2]; return (text.length: number) > 9 ? '' : '-'.repeat(9 - text.length); };",
      ...bugs,
    );
    expect(await reportsOn(['flow'], 'a.js', code)).toEqual(bugs);
  });

  test('with syntax that the plugin does not know', async () => {
    const bug = `export const isTwo = ${BUG};`;
    const code = lines(
      'export function pick(x, flags) { let mask = 2; const y = do { if (x) mask = 1; }; return (flags & mask) === 2; }',
      bug,
    );
    expect(await reportsOn(['doExpressions'], 'a.js', code)).toEqual([bug]);
  });
});

describe('components', () => {
  const bug = `const isTwo = ${BUG};`;
  const reportsOn = (file: string, code: string) => {
    const parser = file.endsWith('.vue') ? 'vue' : 'svelte';
    const config = esmConfig(
      `{ files: ['${file}'], languageOptions: { parser } }, plugin.configs.recommended`,
      `import parser from '${parser}-eslint-parser';`,
    );
    return linesOf(new Project('current', { ...config, [file]: code }), file);
  };
  const changesTwice = (name: string, change: string) =>
    `async function step() { if (${name} === 3) { ${change}; return ${name} === 4; } }`;
  const style = 'const style = { bits: 4 }; const isBold = (flags) => (flags & style.bits) === 8;';

  test.each([
    ['bind:', style, '<input bind:value={style.bits} />'],
    ['$props', `const { step: at } = $props(); ${changesTwice('at', 'await tick()')}`, ''],
    ['$derived', `let n = $state(2); const next = $derived(n + 1); ${changesTwice('next', 'n++')}`, ''],
    ['$derived.by', `let n = $state(2); const next = $derived.by(() => n + 1); ${changesTwice('next', 'n++')}`, ''],
    ['$:', `let n = 2; $: next = 3; ${changesTwice('next', 'await tick()')}`, ''],
    ['{#if}', 'const tag = location.hash;', "{#if tag.length > 8}…{:else}{' '.repeat(8 - tag.length)}{/if}"],
    ['{#each}', 'const { ids } = $props();', '{#each ids as { id }, i (id)}{@const n = i + 1}{n / ids.length}{/each}'],
  ])('Svelte: %s', async (_, script, markup) => {
    expect(await reportsOn('A.svelte', lines('<script>', script, bug, '</script>', markup))).toEqual([bug]);
  });

  test('Svelte: `{#if}` narrows what is inside it', async () => {
    const inner = '{low === 9}';
    const code = lines(
      '<script>const low = Date.now() & 15;</script>',
      '{#if low < 4}',
      inner,
      '{/if}',
      '{low === 9 }',
    );
    expect(await reportsOn('A.svelte', code)).toEqual([inner]);
  });

  test('Svelte: runes in a module', async () => {
    const code = lines(
      'export function f(x) { let n = $state(x & 7); const next = $derived(n + 1); if (next === 3) { n++; return next === 4; } }',
      bug,
    );
    expect(await reportsOn('a.svelte.js', code)).toEqual([bug]);
  });

  test.each([
    ['defineProps', `const { at } = defineProps({ at: Number }); ${changesTwice('at', 'await nextTick()')}`, '<p />'],
    ['v-model', style, '<input v-model="style.bits" />'],
    ['the template is not checked', '', `<p @click="${BUG}" />`],
  ])('Vue: %s', async (_, script, markup) => {
    const code = lines('<script setup>', script, bug, '</script>', `<template>${markup}</template>`);
    expect(await reportsOn('A.vue', code)).toEqual([bug]);
  });
});

test("a script's `var` and `let` can be assigned by other scripts, and its `const` cannot", async () => {
  const declare = (kind: string) =>
    `${kind} ${kind}Bits = 4; function ${kind}Test(x) { return (x & ${kind}Bits) === 8; }`;
  const project = new Project('plain', {
    ...esmConfig("{ files: ['a.js'], languageOptions: { sourceType: 'script' } }, plugin.configs.recommended"),
    'a.js': lines(...['var', 'let', 'const'].map(declare)),
  });
  expect(await linesOf(project, 'a.js')).toEqual([declare('const')]);
});

test('a bigint in the settings is answered with the string that `--cache` can store', async () => {
  const withBound = (bound: string) =>
    new Project('plain', {
      ...esmConfig(
        `plugin.configs.recommended, { settings: { 'numeric-safety': { ranges: { Id: { maximum: ${bound} } } } } }`,
      ),
      'a.js': 'export {};\n',
    });
  const [result] = await withBound('2n ** 60n').results('a.js');
  expect(result!.messages[0]!.message).toContain("the string '1152921504606846976'");
  expect(await withBound("'1152921504606846976'").lint('--cache', 'a.js')).toEqual([]);
});
