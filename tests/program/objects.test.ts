import { describe, expect, it } from 'vitest';
import type { Node } from '../../src/syntax/syntax';
import { marked } from '../support/analyse';
import { INSIDE } from '../../src/analysis/inside';

/** The numbers that the file is seen to bring to the marked expression. */
function constantsAt(code: string): unknown[] {
  const { analysis, marks } = marked(code);
  const found = new Set<unknown>();
  analysis.witness(marks[0]!, ['constant'], ({ value }) => !found.add(value));
  return [...found];
}

describe('a value is followed through', () => {
  it.each([
    ['a constructor function', 'function A() { this.n = 7; } A.prototype.f = function () { return «this.n»; };'],
    ['its argument', 'function A(n) { this.n = n; } A.prototype.f = function () { return «this.n»; }; new A(7);'],
    ['its method', 'var A = function () {}; A.prototype.f = function () { return 7; }; «new A().f()»;'],
    [
      'a prototype in a variable',
      'function A() {} var p = A.prototype; p.f = function () { return 7; }; «new A().f()»;',
    ],
    ['a whole prototype', 'ns.A = function () { this.n = 7; }; ns.A.prototype = { f() { return «this.n»; } };'],
    ['a merged prototype', 'function A() { this.n = 7; } Object.assign(A.prototype, { f() { return «this.n»; } });'],
    [
      'a parent',
      'function A() { this.n = 7; } function B() {} B.prototype = Object.create(A.prototype); B.prototype.f = function () { «this.n»; };',
    ],
    [
      'a defined getter',
      "function A() {} Object.defineProperty(A.prototype, 'n', { get() { return 7; } }); «new A().n»;",
    ],
    ['`self`', 'function A() { var self = this; self.n = 7; this.f = function () { return «self.n»; }; }'],
    ['`bind`', 'class A { n = 7; f() { later(function () { «this.n»; }.bind(this)); } }'],
    ['a field of a literal', 'const o = { g() { this.n = 7; }, f() { return «this.n»; } };'],
    ['a getter of a literal', 'const o = { get n() { return 7; } }; «o.n»;'],
    ['a nested field', 'class A { state = {}; g() { this.state.n = 7; } f() { return «this.state.n»; } }'],
    ['an object of the module', 'const state = {}; function g() { state.n = 7; } function f() { return «state.n»; }'],
    ['an assigned function', 'exports.g = function () { return 7; }; «exports.g()»;'],
    ['`await` of a plain result', 'const g = () => 7; async () => «await g()»;'],
    ['`useMemo`', '«useMemo(() => 7, [])»;'],
    ['`computed`', 'const n = computed(() => 7); «n.value»;'],
    ['`$derived`', 'const n = $derived(7); () => «n»;'],
  ])('%s', (_, code) => {
    expect(constantsAt(code)).toEqual([7]);
  });

  it('no field of another constructor', () => {
    expect(
      constantsAt('function A() { this.n = 7; } function B() {} B.prototype.f = function () { «this.n»; };'),
    ).toEqual([]);
  });
});

it.each([
  ['this.other.put(2)', true],
  ['new B().put(2)', true],
  ['later(this.put)', false],
])('the callers of a private method are all known beside `%s`: %s', (use, isComplete) => {
  const code = `class B { put(n: number) {} } class A { other: any; private put«(n: number) {}» f() { this.put(1); ${use}; } }`;
  const { analysis, marks } = marked(code, 'file.ts');
  const callers = analysis[INSIDE].file.callees.callersOf(marks[0] as Node);
  expect([callers.calls.length, callers.isComplete]).toEqual([1, isComplete]);
});

it('follows a value through a property of a literal to its uses', () => {
  const { analysis, marks } = marked('const row = { id: «x + 1» }; row.id % 2;');
  expect(analysis.usesOf(marks[0]!).map(({ role }) => role)).toEqual(['operand', 'escaped']);
});
