import type { TSESLint } from '@typescript-eslint/utils';
import { isBitOperation, isRotating } from '../../../src/analysis/bit-operations';
import { mayBeAbsent } from '../../../src/analysis/bounds';
import { readsBitsOnly } from '../../../src/analysis/demands';
import { badCountOf, isOpenCount, reachedCountOf } from '../../../src/analysis/shift-counts';
import { ASSUMED, INPUT, type Witness } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple, type Code } from '../../../src/report/edits';
import { onOperation } from '../../../src/report/listeners';
import { operationOf, unwrap, type Node, type Operation } from '../../../src/syntax/syntax';
import { SHIFTS } from '../../../src/values/operators';
import { isStatedBigint } from '../../../src/values/questions';
import { isClampedAfter, zeroWidthOf } from './open-counts';

type Fix = TSESLint.ReportFixFunction | undefined;

/** The whole of `a << 40 | b << 32 | c`, for one of its parts. */
function wholeAround(part: Node): Node {
  let whole = part;
  while (whole.parent?.type === 'BinaryExpression' && /^[|+]$/.test(whole.parent.operator)) whole = whole.parent;
  return whole;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow shift counts that reach 32 or are negative', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      constant: 'A number is shifted by its count modulo 32, so a shift by {{count}} is a shift by {{actual}}.',
      reaches: '{{value}}, and a number is shifted by its count modulo 32, so that is a shift by {{actual}}.',
      zeroWidth: 'The count is 32 when {{width}} is 0, and a shift by 32 is a shift by 0, so no bit moves.',
      clampedAfter: 'The limit is applied after the shift, which turns negative or starts over as {{count}} grows.',
      unproven: '{{count}} is not known to stay below 32, and a number is shifted by its count modulo 32.',
      arithmetic: '{{verb}} by a power of two, which keeps the high bits.',
      specialCase: 'Give 0 when the width is 0.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const powerOfTwo = (count: Node): Code => edits.bare(edits.binary(2, '**', count));

    function asQuotient(node: Node, { left, right }: Operation): Fix {
      return edits.replaceResult(node, edits.call('Math.floor', edits.binary(left, '/', powerOfTwo(right))));
    }

    /** None where a bit operator would cut the product down again. */
    function asProduct(node: Node, { left, right }: Operation): Fix {
      if ([left, right].some((side) => mayBeAbsent(analysis, unwrap(side)))) return undefined;
      const isOne = left.type === 'Literal' && left.value === 1;
      const product = isOne ? edits.binary(2, '**', right) : edits.binary(left, '*', powerOfTwo(right));
      const { parent } = node;
      const join = parent?.type === 'BinaryExpression' && parent.operator === '|' ? parent : undefined;
      if (analysis.usesOf(join ?? node).some((use) => readsBitsOnly(analysis, use))) return undefined;
      if (node.type === 'AssignmentExpression') return edits.replace(node, edits.binary(left, '*=', powerOfTwo(right)));
      if (!join) return edits.replace(node, product);
      // Adding does what `|` was meant to only if the other operand lies wholly below the shifted one.
      const low = join.left === node ? join.right : join.left;
      if (analysis.constantOf(right) === undefined || isBitOperation(low)) return undefined;
      const unsigned = edits.binary(low, '>>>', 0);
      const [first, second] = join.left === node ? [product, unsigned] : [unsigned, product];
      return edits.replace(join, edits.binary(first, '+', second));
    }

    function reportCount(node: Node, operation: Operation, found: Witness): void {
      const { operator, right } = operation;
      const repair = operator === '<<' ? asProduct : asQuotient;
      const isConstant = analysis.constantOf(right) !== undefined;
      // For the smaller counts `>>>` reads a negative number as unsigned, which a quotient does not.
      const canRepair = operator !== '>>>' || isConstant || !analysis.mayBeNegative(operation.left);
      report({
        node,
        messageId: isConstant ? 'constant' : 'reaches',
        ground: isConstant ? undefined : INPUT,
        data: { count: found.value, value: say.witness(right, found), actual: Number(found.value) & 31 },
        suggest: offer([
          'arithmetic',
          found.value > 0 && canRepair && repair(node, operation),
          { verb: operator === '<<' ? 'Multiply' : 'Divide' },
        ]),
        cause: wholeAround(node),
      });
    }

    function reportZeroWidth(node: Node, value: Node, width: Node): void {
      const bits = analysis.constantOf(value);
      const isAllOnes = bits === -1 || bits === 0xffffffff;
      // The width may be out of scope, or have changed, if the count was computed elsewhere.
      const canTest = node.type === 'BinaryExpression' && isSimple(width) && width.parent === node.right;
      const isZero = edits.binary(
        analysis.typeNameOf(width) === 'string' ? edits.call('Number', width) : width,
        '===',
        0,
      );
      report({
        node,
        messageId: 'zeroWidth',
        ground: INPUT,
        data: { width: say.code(width) },
        suggest: offer([
          'specialCase',
          isAllOnes && canTest && edits.replace(node, edits.conditional(isZero, 0, node)),
        ]),
      });
    }

    function checkOpenCount(node: Node, operation: Operation): void {
      const { operator, left, right } = operation;
      const width = zeroWidthOf(analysis, left, right);
      if (width) return reportZeroWidth(node, left, width);
      const data = { count: say.code(right) };
      if (operator === '<<' && isClampedAfter(analysis, node, right)) {
        const suggest = offer(['arithmetic', asProduct(node, operation), { verb: 'Multiply' }]);
        report({ node, messageId: 'clampedAfter', data, suggest, ground: INPUT });
      } else if (judge.takesUnproven && !isRotating(analysis, node) && isOpenCount(analysis, right)) {
        report({ node, messageId: 'unproven', data, ground: ASSUMED });
      }
    }

    function check(node: Node): void {
      const operation = operationOf(node);
      if (!operation) return;
      const isConstant = analysis.constantOf(operation.right) !== undefined;
      if (!isConstant && !judge.takesLatent) return;
      const found = (isConstant ? badCountOf : reachedCountOf)(analysis, node, operation.right);
      if (isConstant && !found) return;
      // A bigint that is shifted by a number throws, and is `no-bigint-misuse`'s.
      if (isStatedBigint(analysis.rangeOf(operation.left))) return;
      if (found) reportCount(node, operation, found);
      else checkOpenCount(node, operation);
    }

    return [onOperation(SHIFTS, check)];
  },
});
