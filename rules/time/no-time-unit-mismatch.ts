import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../src/evidence/witness';
import { BEFORE_SECONDS, LONGEST_DELAY, MILLISECONDS, SECONDS, UNIT_NAMES } from '../../src/platform/time';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onCall, onCallOrNew, onNode, onOperation, type Listener } from '../../src/report/listeners';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import {
  contains,
  isCall,
  isFunction,
  operatorOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
  type OperationNode,
} from '../../src/syntax/syntax';
import { isNumber, isStatedBigint, isString } from '../../src/values/questions';
import { delayOf, timerNames } from './utils/callees';
import { unitOfLiteral } from './utils/spelled-durations';
import { passedFor, TAKER_NAMES, timesTakenBy } from './utils/takers';
import { mayMixUnits, readTimesIn } from './utils/time-sources';
import { differsFrom, isConvertedElsewhere, timeOf, type Time } from './utils/units';

function mayBeTime(node: Node): boolean {
  if (node.type === 'Literal') return typeof node.value === 'number' && unitOfLiteral(node.value) !== undefined;
  return !isNonNumericLiteral(node) && !isFunction(node);
}

const isRead = ({ basis }: Time): boolean => basis === 'source' || basis === 'date';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow adding, comparing or passing seconds, milliseconds and nanoseconds as one another',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      mixed: '{{left}}, but {{right}}.',
      passed: '{{value}}, but {{taker}} takes {{unit}}.',
      convert: 'Convert {{subject}} to {{unit}}.',
    },
  },
  create({ analysis, edits, say, report }) {
    const { source } = analysis.file;
    const mayBeRead = readTimesIn(analysis);

    function described(node: Node, { unit, origin, basis, isPartial }: Time): string {
      const isPlain = contains(node, origin.node) || unwrap(origin.node).type === 'Identifier';
      const from = isPlain ? '' : ` (from ${say.code(origin.node)} on line ${origin.node.loc.start.line})`;
      return `${say.code(node)} ${isPartial ? 'has a part that is' : 'is'} ${basis === 'name' ? 'named as' : 'in'} ${UNIT_NAMES.get(unit)}${from}`;
    }

    function convert(
      node: Node,
      time: Time,
      unit: number,
      isWhole = false,
    ): TSESLint.SuggestionReportDescriptor<'convert'>[] {
      const range = analysis.rangeOf(node);
      // A name may be what is wrong, and `*` does not compile on a date or a text.
      if (time.basis === 'name' || time.basis === 'date' || isStatedBigint(range) || isString(range)) return [];
      // The part that shows no unit may be in the right one already.
      if (time.isPartial || (isWhole && !isGlobalAt(source, node, 'Math'))) return [];
      const [operator, factor] = unit > time.unit ? ['*', unit / time.unit] : ['/', time.unit / unit];
      const scaling = node.type === 'BinaryExpression' && /^[*/]$/.test(node.operator) ? node : undefined;
      // Without its factor, a text would no longer be converted.
      const isUndone =
        scaling &&
        isNumber(analysis.rangeOf(scaling.left)) &&
        scaling.operator !== operator &&
        analysis.constantOf(scaling.right) === factor;
      const scaled = edits.binary(scaling ? edits.bare(node) : node, operator, factor);
      const plain = isUndone ? scaling.left : scaled;
      let code = plain;
      if (isWhole && time.basis === 'source') code = edits.call('Math.floor', plain);
      // A product binds tighter than the sum or the comparison that it stands in.
      else if (node.parent?.type === 'BinaryExpression' && !(isUndone && edits.isParenthesized(scaling.left)))
        code = edits.bare(plain);
      return offer(['convert', edits.replace(node, code), { subject: say.code(node), unit: UNIT_NAMES.get(unit) }]);
    }

    /** A comparison is made in the finer unit. A sum keeps the unit of its clock, or of what it is stored in. */
    function repairOf(node: OperationNode, left: Time, right: Time): TSESLint.SuggestionReportDescriptor<'convert'>[] {
      const { parent } = rewrap(node);
      const isSum = /^[-+]$/.test(operatorOf(node));
      // Whoever is given the sum may want it in either unit.
      if (
        isSum &&
        (left.isClock === right.isClock ||
          (parent && isCall(parent) && (left.isClock ? left : right).unit !== MILLISECONDS))
      )
        return [];
      const keepsLeft = isSum ? left.isClock : left.unit > right.unit;
      if (keepsLeft) return convert(node.right, right, left.unit);
      return node.type === 'BinaryExpression' ? convert(node.left, left, right.unit) : [];
    }

    function checkOperation(node: OperationNode): void {
      if (!mayBeTime(node.left) || !mayBeTime(node.right) || !(mayBeRead(node.left) || mayBeRead(node.right))) return;
      const right = timeOf(analysis, node.right);
      const left = right && timeOf(analysis, node.left);
      if (!left || !differsFrom(left, right.unit) || !differsFrom(right, left.unit)) return;
      if (!isRead(left) && !isRead(right)) return;
      report({
        node,
        messageId: 'mixed',
        data: { left: described(node.left, left), right: described(node.right, right) },
        suggest: repairOf(node, left, right),
        ground: left.basis === 'name' || right.basis === 'name' ? INPUT : undefined,
        doubt: () => isConvertedElsewhere(analysis, node.left) || isConvertedElsewhere(analysis, node.right),
      });
    }

    function checkTaken(given: Node, taker: string, unit: number, isMeant?: (node: Node, time: Time) => boolean): void {
      for (const node of mayBeTime(given) ? passedFor(analysis, given) : []) {
        const time = timeOf(analysis, node);
        if (!time || time.basis === 'date' || !differsFrom(time, unit) || isMeant?.(node, time)) continue;
        report({
          node,
          messageId: 'passed',
          data: { value: described(node, time), taker, unit: UNIT_NAMES.get(unit) },
          // A helper may do more with its argument than to pass it on.
          suggest: node === given && !(isMeant && time.isClock) ? convert(node, time, unit, unit === SECONDS) : [],
          ground: time.basis === 'name' ? INPUT : undefined,
          doubt: () => isConvertedElsewhere(analysis, given),
          cause: node,
        });
      }
    }

    /** 3600 is an ordinary delay, and one that overflows is `no-timer-overflow`'s. */
    function isOwnDelay(node: Node, { origin }: Time): boolean {
      if (origin.kind === 'constant' && origin.value === 3600) return true;
      return analysis.witness(node, ['constant', 'clock'], ({ value }) => value > LONGEST_DELAY) !== undefined;
    }

    function checkTimer(call: TSESTree.CallExpression): void {
      const delay = delayOf(analysis, call, mayBeTime);
      if (delay) checkTaken(delay, say.code(call.callee), MILLISECONDS, isOwnDelay);
    }

    function checkCall(call: CallNode): void {
      if (!call.arguments.some(mayBeTime)) return;
      for (const { node, unit, key } of timesTakenBy(analysis, call))
        checkTaken(node, key === undefined ? say.code(call.callee) : `\`${key}\``, unit);
    }

    function checkHeader(before: unknown, value: Node | undefined): void {
      const [name] = (typeof before === 'string' && BEFORE_SECONDS.exec(before)) || [];
      if (name !== undefined && value) checkTaken(value, `\`${name.slice(0, -1)}\``, SECONDS);
    }

    const inHeaders = (): Listener[] => [
      onNode(['TemplateLiteral'], ({ quasis, expressions }) =>
        quasis.forEach(({ value }, at) => checkHeader(value.cooked, expressions[at])),
      ),
      onOperation(['+'], ({ left, right }) => {
        const last = left.type === 'BinaryExpression' ? left.right : left;
        if (last.type === 'Literal') checkHeader(last.value, right);
      }),
    ];

    const mayMix = mayMixUnits(source.text);
    return [
      onCallOrNew(
        TAKER_NAMES.filter((name) => mayMix || name !== 'Date'),
        checkCall,
      ),
      ...(/age=/i.test(source.text) ? inHeaders() : []),
      ...(mayMix
        ? [
            onOperation(['+', '-', '<', '<=', '>', '>=', '===', '!==', '==', '!='], checkOperation),
            onCall(timerNames(analysis), checkTimer),
          ]
        : []),
    ];
  },
});
