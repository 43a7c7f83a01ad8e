import { expect, it } from 'vitest';
import { marked } from '../support/analyse';

const reaches = (text: string) => {
  const { analysis, marks } = marked(text, 'file.ts');
  const isReached = analysis.reachOf(/\b(?:origin|Origin)\b/g, (parent) => parent.type !== 'MemberExpression');
  return marks.map(isReached);
};

it.each([
  'const a = origin; let b; b = a + 1; use(«b»);',
  'function give() { return origin; } use(«give()»);',
  'const take = (a: unknown, b: unknown) => «b»; take(1, origin);',
  'class A { x = origin; m() { return «this.x»; } }',
  'class A { constructor(private x: unknown) {} m() { return «this.x»; } } new A(origin);',
  'class A { get x() { return origin; } } use(«new A().x»);',
  'const table = { a: origin }; const { a: copy } = table; use(«copy», «table[key]»);',
  'const list = []; list.push(origin); for (const each of list) use(«each»); list.map((item) => «item»);',
  'const list = []; list[0] = origin; const [first] = list; use(«first»);',
  'async function load() { return origin; } load().then((value) => «value»); use(«await load()»);',
  'enum Kind { A = origin } use(«Kind.A»);',
  'type Id = Origin; interface Row { id: Id } const read = (row: Row, id: Id) => [«row.id», «id»];',
  'declare function next(): Origin; use(«next()», «value as Origin»);',
])('follows an origin in %s', (text) => {
  expect(reaches(text)).not.toContain(false);
});

it.each([
  'const take = (a: unknown, b: unknown) => «a»; take(1, origin);',
  'const table = { a: origin, b: 1 }; use(«table.b»);',
  'use(«foreign(origin)», «origin ? 1 : 2», «list[origin]»);',
  'const a = origin; function other(a: unknown) { return «a»; }',
  'function quiet(a: unknown) { /* origin */ return «a»; } use(«quiet(1)»);',
])('stays out of %s', (text) => {
  expect(reaches(text)).not.toContain(true);
});
