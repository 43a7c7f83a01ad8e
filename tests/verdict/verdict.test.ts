import { describe, expect, it } from 'vitest';
import plugin from '../../src/index';
import { lint } from '../support/lint';

const CONFIGS = ['recommended', 'defensive', 'strict'] as const;

/** The mildest config that reports the code. */
const firstToReport = (code: string) => CONFIGS.find((config) => lint(code, { config }).length > 0);

const above = (list: string) => `total + Math.max(...${list})`;

describe('a list that may be empty', () => {
  it.each([
    ['a default', `export const f = (total: number, xs: number[] = []) => ${above('xs')};`],
    [
      'a field that starts empty',
      `export class A { xs: number[] = []; f(total: number) { return ${above('this.xs')}; } }`,
    ],
    [
      'a map that starts empty',
      'const seen = new Map(); export const f = (total: number) => total + Math.max(...seen.keys());',
    ],
    ['state', `export function C(total: number) { const xs = ref([]); return () => ${above('xs.value')}; }`],
    ['a caller', `export const f = (total: number, xs: number[]) => ${above('xs')}; f(1, []);`],
    ['a directory', `export const f = (total: number) => ${above("readdirSync('.')")};`],
    ['the command line', `export const f = (total: number) => ${above('process.argv.slice(2)')};`],
    ['storage', `export const f = (total: number) => ${above("JSON.parse(localStorage.getItem('xs'))")};`],
    ['a request', `export const f = (total: number, req: any) => ${above('req.body.xs')};`],
    ['a form field', `export const f = (total: number, event: any) => ${above('event.target.value')};`],
    ['a promise', `export const f = (total: number) => fetch('/').then((r) => r.json()).then((xs) => ${above('xs')});`],
    ['a message', `declare const total: number; addEventListener('message', ({ data }) => ${above('data')});`],
    ['a guard that is one short', 'export const f = (xs: number[]) => xs.length > 2 && xs.slice(xs.length - 4);'],
  ])('is manifest from %s', (_, code) => expect(firstToReport(code)).toBe('recommended'));

  it.each([
    ['a parameter', `export const f = (total: number, xs: number[]) => ${above('xs')};`],
    ['a caller with a full list', `export const f = (total: number, xs: number[]) => ${above('xs')}; f(1, [1]);`],
    [
      'a field that is given',
      `export class A { constructor(private xs: number[]) {} f(total: number) { return ${above('this.xs')}; } }`,
    ],
    [
      'a caller that checks',
      `export const f = (total: number, xs: number[]) => ${above('xs')}; if (process.argv.length > 0) f(1, process.argv);`,
    ],
  ])('is latent from %s', (_, code) => expect(firstToReport(code)).toBe('defensive'));

  it('is unproven where nothing says where it comes from', () => {
    expect(
      firstToReport(`const xs: number[] = []; fill(xs); export const f = (total: number) => ${above('xs')};`),
    ).toBe('strict');
  });
});

it('reports a latent harm of the core families under `recommended`', () => {
  expect(firstToReport('export const f = (xs: number[]) => new Array(xs.length - 4);')).toBe('recommended');
  expect(firstToReport('export const f = (xs: number[]) => xs.slice(xs.length - 4);')).toBe('defensive');
});

it('gives no error that `recommended` does not give', () => {
  const { recommended, defensive } = plugin.configs;
  expect(Object.values(defensive.rules!)).toEqual(
    Object.values(recommended.rules!).map((level) => [level, { reportLatent: true }]),
  );
});

it('reports a malformed setting once, whichever rules are on', () => {
  const settings = { 'numeric-safety': { customaryNames: 'no' } };
  const off = { 'numeric-safety/no-range-violation': 'off' } as const;
  expect(lint('1;', { settings }).map(({ ruleId }) => ruleId)).toEqual(['numeric-safety/no-range-violation']);
  expect(lint('1;', { settings, rules: off }).map(({ message }) => message)).toEqual(
    lint('1;', { settings }).map(({ message }) => message),
  );
});
