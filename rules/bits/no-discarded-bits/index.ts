import type { TSESTree } from '@typescript-eslint/utils';
import { decisionOf } from '../../../src/analysis/comparisons';
import {
  demandOnArgument,
  demandOnStore,
  ownWritersIn,
  WORD_CALLS,
  wordWrittenBy,
} from '../../../src/analysis/demands';
import { createRule, offer } from '../../../src/report/create-rule';
import { onAssignment, onBinary, onCall, onOperation, onUnary } from '../../../src/report/listeners';
import {
  contains,
  lastName,
  operationOf,
  operatorOf,
  rewrap,
  unwrap,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { SHIFTS } from '../../../src/values/operators';
import { bitsIn, isBoolean, isStatedBigint, mayBe } from '../../../src/values/questions';
import type { Value } from '../../../src/values/value';
import { countBits, countOf, fieldsOf, isRun, lowestBitOf, type Field } from './fields';

const hex = (bits: number): string => `0x${(bits >>> 0).toString(16)}`;

/** Is the node the whole of a condition, or of one of its parts? */
function isCondition(node: Node): boolean {
  const outer = rewrap(node);
  const { parent } = outer;
  if (parent?.type === 'LogicalExpression')
    return (parent.left === outer && parent.operator !== '??') || isCondition(parent);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  return parent !== undefined && parent.type !== 'SwitchCase' && 'test' in parent && parent.test === outer;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow shifts and masks that throw away the bits of their operand', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      all: '{{field}} holds only the bits {{bits}}, and {{by}} discards all of them.',
      some: '{{field}} keeps the bits {{bits}}, and {{by}} discards {{lost}} of them. The mask or the count is wrong.',
      disjoint: '{{left}} and {{right}} have no bit in common, so `&` gives 0.',
      truthy: '{{subject}} always has a bit set, so this test is always true.',
      count: 'Shift by {{count}}, which is where the bits start.',
      operator: 'Use `{{operator}}`.',
    },
  },
  create({ analysis, edits, say, report }) {
    /** A comparison that the lost bits decide is `no-impossible-comparison`'s, and a bigint has room for all its bits. */
    function isOthers(node: Node): boolean {
      const { parent } = rewrap(node);
      return (
        isStatedBigint(analysis.rangeOf(node)) || (parent !== undefined && decisionOf(analysis, parent) !== undefined)
      );
    }

    /** Is the value also taken apart by other shifts or masks, which may keep what this one drops? */
    function isTakenApart(operand: Node): boolean {
      const source = analysis.sourceOf(operand);
      if (source === unwrap(operand)) return false;
      const uses = analysis.usesOf(source).filter((use) => use.node !== operand);
      return uses.some((use) => use.role === 'operand' && /^(?:>>|&)/.test(use.operator));
    }

    /** A field of the operand that has no bit among those that are `kept`. */
    function lostFieldOf(operand: Node, kept: number): Field | undefined {
      const value = analysis.trace(operand);
      if (!value) return undefined;
      // A word that is joined elsewhere is there to be taken apart, and so is a constant with a name.
      const isMadeHere = (field: Field): boolean =>
        field.value.constant === undefined
          ? contains(operand, field.value.node) || field.value.same(value)
          : contains(operand, field.value.node) && field.value.operation?.operator === '<<';
      const lost = fieldsOf(value).find((field) => (field.bits & kept) === 0 && isMadeHere(field));
      return lost && !isTakenApart(operand) ? lost : undefined;
    }

    const dataOf = ({ value, bits }: Field, by: string): Record<string, string> => ({
      field: say.code(value.node),
      bits: hex(bits),
      by: `\`${by}\``,
    });

    /** A mask that the shift cuts into. One of whole bytes only says how wide the value is, and `(x & 0x0f) >> 2` cuts
     * off each end in turn. */
    function cutMaskOf(operand: Node, kept: number): Field | undefined {
      const value = analysis.trace(operand);
      const { operator, left, right } = value?.operation ?? {};
      const mask = operator === '&' ? (right?.constant ?? left?.constant) : undefined;
      if (!value || typeof mask !== 'number' || mask < 0 || value.constant !== undefined) return undefined;
      const isMeant = isRun(mask) && (countBits(mask) >= 7 || (mask & 1 & ~kept) !== 0);
      return (mask & ~kept) !== 0 && !isMeant && !isTakenApart(operand) ? { value, bits: mask | 0 } : undefined;
    }

    function checkShift(node: OperationNode): void {
      const count = countOf(analysis.trace(node.right));
      if (!count) return;
      const operator = operatorOf(node);
      const kept = operator === '<<' ? -1 >>> count : -1 << count;
      const lost = lostFieldOf(node.left, kept);
      const field = lost ?? cutMaskOf(node.left, kept);
      if (!field || isOthers(node)) return;
      const start = lowestBitOf(field.bits);
      const isExtraction = operator !== '<<' && start > 0 && field.value.same(analysis.trace(node.left));
      report({
        node,
        messageId: lost ? 'all' : 'some',
        data: { ...dataOf(field, `${operator} ${count}`), lost: hex(field.bits & ~kept) },
        suggest: offer([
          'count',
          isExtraction && node.right.type === 'Literal' && edits.replace(node.right, start),
          { count: start },
        ]),
      });
    }

    /** Between constants, a test or a mask of several bits in a row asks a question whose answer may be 0. */
    function checkConstants(node: OperationNode, masks: number[]): void {
      const asks = (): boolean =>
        analysis.usesOf(node).some((use) => use.role === 'tested' || (use.role === 'operand' && use.operator !== '|'));
      if (masks.some((mask) => mask < 0 || (isRun(mask) && countBits(mask) > 1)) || asks() || isOthers(node)) return;
      const data = { left: say.code(node.left), right: say.code(node.right) };
      report({
        node,
        messageId: 'disjoint',
        data,
        suggest: offer(['operator', edits.setOperator(node, '|'), { operator: '|' }]),
      });
    }

    function checkMask(node: OperationNode): void {
      const [left, right] = [analysis.constantOf(node.left), analysis.constantOf(node.right)];
      const [operand, mask] = right === undefined ? [node.right, left] : [node.left, right];
      if (typeof mask !== 'number' || (mask | 0) === 0 || left === 0) return;
      if (typeof left === 'number' && right !== undefined)
        return (left & mask) === 0 && node.type === 'BinaryExpression' ? checkConstants(node, [left, mask]) : undefined;
      const lost = lostFieldOf(operand, mask);
      if (lost && !isOthers(node)) report({ node, messageId: 'all', data: dataOf(lost, `& ${hex(mask)}`) });
    }

    function checkWrite(value: Node, word: Value | undefined, by: string | undefined): void {
      const bits = word?.numbers ? bitsIn(word) : 32;
      const lost = bits < 32 ? lostFieldOf(value, 2 ** bits - 1) : undefined;
      if (lost) report({ node: value, messageId: 'all', data: dataOf(lost, by ?? '') });
    }

    /** Only a value that is built on the spot can be made for the write. */
    function isBuilt(value: Node): boolean {
      const node = unwrap(value);
      return (
        node.type === 'BinaryExpression' &&
        (node.operator === '+' ? [node.left, node.right].some(isBuilt) : /^(?:[&|]|<<)$/.test(node.operator))
      );
    }

    function checkCall(call: TSESTree.CallExpression): void {
      for (const [index, value] of call.arguments.entries()) {
        if (!isBuilt(value)) continue;
        const demand = demandOnArgument(analysis, call, index);
        const word =
          demand?.role === 'word' && demand.otherwise === 'wraps' ? demand.accepts : wordWrittenBy(analysis, call);
        checkWrite(value, word, lastName(call.callee));
      }
    }

    function checkStore({ left, right }: TSESTree.AssignmentExpression): void {
      const demand = isBuilt(right) ? demandOnStore(analysis, left, right) : undefined;
      if (demand?.otherwise === 'wraps') checkWrite(right, demand.accepts, demand.by);
    }

    /** `~` of a boolean, and `|` between booleans, are `no-mistaken-operator`'s. */
    function checkTest(node: TSESTree.BinaryExpression | TSESTree.UnaryExpression): void {
      if (!isCondition(node) || mayBe(analysis.rangeOf(node), 0) || !analysis.rangeOf(node).numbers) return;
      const operands = node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right];
      if (analysis.constantOf(node) !== undefined || operands.some((each) => isBoolean(analysis.rangeOf(each)))) return;
      const isOr = node.operator === '|' && !operands.some((each) => operationOf(each)?.operator === '|');
      const suggest = offer(['operator', isOr && edits.setOperator(node, '&'), { operator: '&' }]);
      report({ node, messageId: 'truthy', data: { subject: say.code(node) }, suggest });
    }

    return [
      onOperation(SHIFTS, checkShift),
      onOperation(['&'], checkMask),
      onCall([...new Set([...WORD_CALLS, ...ownWritersIn(analysis)])], checkCall),
      onAssignment(checkStore),
      onBinary(['|', '^', '&'], checkTest),
      onUnary('~', checkTest),
    ];
  },
});
