import type { TSESTree } from '@typescript-eslint/utils';
import { decisionOf } from '../../../src/analysis/comparisons';
import {
  demandOn,
  demandOnArgument,
  demandOnStore,
  isNullishTest,
  isTakenForBoolean,
  ownWritersIn,
  WORD_CALLS,
  wordWrittenBy,
} from '../../../src/analysis/demands';
import type { Use } from '../../../src/analysis/analysis';
import type { Traced } from '../../../src/analysis/traced';
import { createRule, offer } from '../../../src/report/create-rule';
import { onAssignment, onBinary, onCall, onNode, onOperation, onUnary } from '../../../src/report/listeners';
import {
  contains,
  enclosing,
  isCall,
  isFunction,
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
import { bitsOf, countBits, countOf, fieldsOf, isRun, lowestBitOf, type Field } from './fields';

const hex = (bits: number): string => `0x${(bits >>> 0).toString(16)}`;

/** The constant that a value is masked with, if it is no constant itself. */
function maskIn(value: Traced | undefined): number | bigint | undefined {
  const { operator, left, right } = value?.operation ?? {};
  return operator === '&' && value?.constant === undefined ? (right?.constant ?? left?.constant) : undefined;
}

/** Most results of bit operators are stored, passed on or computed with. */
function mayBeCondition(node: Node): boolean {
  const { parent } = rewrap(node);
  if (parent?.type === 'CallExpression') return lastName(parent.callee) === 'Boolean';
  if (parent?.type === 'ReturnStatement') return isCall(enclosing(parent, isFunction)?.parent ?? parent);
  return parent !== undefined && ('test' in parent || /^(?:Logical|Unary|ArrowFunction)Expression$/.test(parent.type));
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow shifts and masks that throw away the bits of their operand', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      all: '{{field}} holds only the bits {{bits}}, and {{by}} discards all of them.',
      some: '{{field}} keeps the bits {{bits}}, and {{by}} discards {{lost}} of them.',
      zero: '{{by}} discards all the bits of {{field}}, so the result is always 0.',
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
      const mask = maskIn(value);
      if (!value || typeof mask !== 'number' || mask < 0) return undefined;
      const isMeant = isRun(mask) && (countBits(mask) >= 7 || (mask & 1 & ~kept) !== 0);
      return (mask & ~kept) !== 0 && !isMeant && !isTakenApart(operand) ? { value, bits: mask | 0 } : undefined;
    }

    function checkShift(node: OperationNode): void {
      const count = countOf(analysis.trace(node.right));
      if (!count) return checkBigintShift(node);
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
    function asksOfConstants(node: Node, masks: number[]): boolean {
      const asks = (use: Use): boolean =>
        use.role === 'tested' || (use.role === 'operand' && !/^[|&]$/.test(use.operator));
      return masks.some((mask) => mask < 0 || (isRun(mask) && countBits(mask) > 1)) || analysis.usesOf(node).some(asks);
    }

    function checkDisjoint(node: OperationNode, constants: number[]): void {
      const [left = 0, right = 0] = [node.left, node.right]
        .flatMap((side) => analysis.trace(side) ?? [])
        .map((side) => bitsOf(side));
      if (left === 0 || right === 0 || (left & right) !== 0 || asksOfConstants(node, constants) || isOthers(node))
        return;
      const suggest = offer(['operator', edits.setOperator(node, '|'), { operator: '|' }]);
      report({
        node,
        messageId: 'disjoint',
        data: { left: say.code(node.left), right: say.code(node.right) },
        suggest,
      });
    }

    function checkMask(node: OperationNode): void {
      const [left, right] = [analysis.constantOf(node.left), analysis.constantOf(node.right)];
      if (left === undefined && right === undefined) return checkDisjoint(node, []);
      const [operand, mask] = right === undefined ? [node.right, left] : [node.left, right];
      if (typeof mask !== 'number' || (mask | 0) === 0) return;
      if (typeof left === 'number' && right !== undefined)
        return node.type === 'BinaryExpression' ? checkDisjoint(node, [left, mask]) : undefined;
      const lost = lostFieldOf(operand, mask);
      if (lost && !isOthers(node)) report({ node, messageId: 'all', data: dataOf(lost, `& ${hex(mask)}`) });
    }

    /** A bigint has no top to lose bits at, so only a shift to the right can empty its mask. */
    function checkBigintShift(node: OperationNode): void {
      const count = analysis.constantOf(node.right);
      if (operatorOf(node) !== '>>' || typeof count !== 'bigint' || count <= 0n) return;
      const value = analysis.trace(node.left);
      const mask = maskIn(value);
      if (value && typeof mask === 'bigint' && mask >> count === 0n)
        report({ node, messageId: 'zero', data: { field: say.code(value.node), by: `\`>> ${count}n\`` } });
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

    function checkElements(list: TSESTree.ArrayExpression): void {
      for (const node of isCall(list.parent) ? list.elements : []) {
        const demand = node && isBuilt(node) && demandOn(analysis, { role: 'escaped', node, parent: list, names: [] });
        if (demand && demand.otherwise === 'wraps') checkWrite(node, demand.accepts, demand.by);
      }
    }

    /** `~` of a boolean, and `|` between booleans, are `no-mistaken-operator`'s. */
    function checkTest(node: TSESTree.BinaryExpression | TSESTree.UnaryExpression): void {
      if (!analysis.firstLook(() => mayBeCondition(node))) return;
      const isCondition = (use: Use): boolean =>
        use.role === 'tested' && use.node.type === 'LogicalExpression'
          ? !isNullishTest(use)
          : unwrap(use.node) === node && isTakenForBoolean(analysis, use);
      if (
        !analysis.usesOf(node).some(isCondition) ||
        mayBe(analysis.rangeOf(node), 0) ||
        !analysis.rangeOf(node).numbers
      )
        return;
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
      onNode(['ArrayExpression'], checkElements),
      onBinary(['|', '^', '&'], checkTest),
      onUnary('~', checkTest),
    ];
  },
});
