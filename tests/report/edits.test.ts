import parser from '@typescript-eslint/parser';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { Edits } from '../../src/report/edits';

/** The code after each `keep(x)` in it is replaced by `x`. */
function unwrapped(code: string) {
  const create = (context: TSESLint.RuleContext<string, []>) => ({
    'CallExpression[callee.name="keep"]'(node: TSESTree.CallExpression) {
      const fix = new Edits(context.sourceCode).replaceMovingComments(node, node.arguments[0]);
      context.report({ node, messageId: 'keep', fix });
    },
  });
  const rules = { keep: { meta: { fixable: 'code', messages: { keep: 'keep' } }, create } };
  const config = { languageOptions: { parser }, plugins: { test: { rules } }, rules: { 'test/keep': 'error' } };
  const { output, messages } = new Linter().verifyAndFix(code, config as never);
  expect(messages).toEqual([]);
  return output;
}

it.each([
  ['() => keep({ a: 1 }[k]) + 1', '() => ({ a: 1 }[k]) + 1'],
  ['keep({ a: 1 }.a);', '({ a: 1 }.a);'],
  ['a\nkeep(function () {}());', 'a\n;(function () {}());'],
  ['export default keep(class {}.name);', 'export default (class {}.name);'],
  ['for (let a = keep(k in o); ; );', 'for (let a = (k in o); ; );'],
  ['keep(1).toFixed()', '(1).toFixed()'],
  ['keep(a?.b).c', '(a?.b).c'],
  ['new (keep(f()))()', 'new (f())()'],
  ['f(1, keep((a, b)))', 'f(1, (a, b))'],
  ['a * keep(b + c)', 'a * (b + c)'],
  ['x = keep({ a: 1 }[k])', 'x = { a: 1 }[k]'],
  ['x = keep(/* why */ a) + 1', 'x = a /* why */ + 1'],
  ['() => { return keep(// why\na) + 1 }', '() => { return a // why\n + 1 }'],
])('keeps the meaning and the comments of %s', (code, expected) => {
  expect(unwrapped(code)).toBe(expected);
});
