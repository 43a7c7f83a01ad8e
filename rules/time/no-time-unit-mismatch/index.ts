import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../../src/analysis/findings';
import { propertiesOf } from '../../../src/analysis/operands';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import { lastStepOf } from '../../../src/platform/names';
import {
  BEFORE_SECONDS,
  DATE_TIME,
  LONGEST_DELAY,
  MILLISECONDS,
  SECONDS,
  SIGNED_SECONDS,
  TIME_TAKERS,
  UNIT_NAMES,
} from '../../../src/platform/time';
import { createRule, offer } from '../../../src/report/create-rule';
import { isGlobalAt } from '../../../src/report/globals';
import { onCall, onCallOrNew, onNode, onOperation } from '../../../src/report/listeners';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import {
  contains,
  isCall,
  lastName,
  operationOf,
  operatorOf,
  unwrap,
  type CallNode,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { isNumber, isStatedBigint } from '../../../src/values/questions';
import { onDelay } from '../timers';
import { unitOfLiteral } from './durations';
import { CHANGES_UNIT, NAMES_SECONDS, READS_TIME, timeSourceOf } from './sources';
import { differsFrom, unitsIn, type Time } from './units';

type Suggestions = TSESLint.SuggestionReportDescriptor<'convert'>[];

/** Not `trunc`, which is the repair of `Date.now() | 0`. */
const ROUNDINGS = ['floor', 'round', 'ceil'];
const MIXING = ['+', '-', '<', '<=', '>', '>=', '===', '!==', '==', '!='];
const TAKER_NAMES = [...new Set([...TIME_TAKERS.keys()].map(lastStepOf))];

/** In a timer, 3600 is an ordinary number of milliseconds. */
const isLongSeconds = (literal: number): boolean => literal > 3600 && unitOfLiteral(literal) === SECONDS;

const mayBeTime = (node: Node): boolean =>
  node.type === 'Literal' ? unitOfLiteral(Number(node.value)) !== undefined : !isNonNumericLiteral(node);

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
      rounded:
        '{{subject}} is a whole number of milliseconds, so rounding it does nothing. Seconds need a division by 1000.',
      convert: 'Convert {{subject}} to {{unit}}.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const { source } = analysis;
    const unitOf = unitsIn(analysis);
    const mayBeRead = analysis.reachOf(
      READS_TIME,
      (parent) => isCall(parent) || parent.type === 'MemberExpression' || !isComparison(parent.operator),
    );

    function described(node: Node, { unit, origin, basis, isPartial }: Time): string {
      const isPlain = contains(node, origin) || origin.type === 'Identifier';
      const from = isPlain ? '' : ` (from ${say.code(origin)} on line ${origin.loc.start.line})`;
      return `${say.code(node)} ${isPartial ? 'has a part that is' : 'is'} ${basis === 'name' ? 'named as' : 'in'} ${UNIT_NAMES.get(unit)}${from}`;
    }

    function convert(node: Node, time: Time, unit: number, isWhole = false): Suggestions {
      // A name may be what is wrong, and a part that shows no unit may be in the right one.
      if (time.basis === 'name' || time.isPartial) return [];
      if (time.mayBeDate || isStatedBigint(analysis.rangeOf(node)) || !isGlobalAt(source, node, 'Math')) return [];
      const [operator, factor] = unit > time.unit ? ['*', unit / time.unit] : ['/', time.unit / unit];
      const scaling = node.type === 'BinaryExpression' && /^[*/]$/.test(node.operator) ? node : undefined;
      // Without its factor, a string would not be converted.
      const isUndone =
        scaling &&
        scaling.operator !== operator &&
        analysis.constantOf(scaling.right) === factor &&
        isNumber(analysis.rangeOf(scaling.left));
      const plain = isUndone ? scaling.left : edits.binary(scaling ? edits.bare(node) : node, operator, factor);
      let code = plain;
      if (isWhole && time.basis === 'source') code = edits.call('Math.floor', plain);
      // A product binds tighter than the sum or the comparison that it stands in.
      else if (node.parent?.type === 'BinaryExpression' && !(isUndone && edits.isParenthesized(scaling.left)))
        code = edits.bare(plain);
      return offer(['convert', edits.replace(node, code), { subject: say.code(node), unit: UNIT_NAMES.get(unit) }]);
    }

    /** A comparison is made in the finer unit, and a sum in that of its clock. */
    function repairOf(node: OperationNode, left: Time, right: Time): Suggestions {
      const isSum = !isComparison(operatorOf(node));
      // A call that is given the sum may want it in either unit.
      const isOpen = isCall(node.parent) && (left.isClock ? left : right).unit !== MILLISECONDS;
      if (isSum && (left.isClock === right.isClock || isOpen)) return [];
      if (isSum ? left.isClock : left.unit > right.unit) return convert(node.right, right, left.unit);
      return node.type === 'BinaryExpression' ? convert(node.left, left, right.unit) : [];
    }

    function checkOperation(node: OperationNode): void {
      if (!mayBeTime(node.left) || !mayBeTime(node.right) || !(mayBeRead(node.left) || mayBeRead(node.right))) return;
      const right = unitOf(analysis.trace(node.right));
      const left = right && unitOf(analysis.trace(node.left));
      if (!left || !differsFrom(left, right.unit) || !differsFrom(right, left.unit)) return;
      const bases = [left.basis, right.basis];
      if (!bases.includes('source') || [node.left, node.right].some(roundedClockOf)) return;
      report({
        node,
        messageId: 'mixed',
        data: { left: described(node.left, left), right: described(node.right, right) },
        suggest: repairOf(node, left, right),
        ground: bases.includes('name') ? INPUT : undefined,
      });
    }

    function checkTaken(
      node: Node | undefined,
      taker: string,
      unit: number,
      takes = (time: Time) => time.mayBeDate,
    ): void {
      const value = node && mayBeTime(node) ? analysis.trace(node) : undefined;
      if (!node || !value) return;
      // Each caller of a helper answers for its own argument.
      const times = (value.isParameter ? value.sources : [value]).map(unitOf);
      const time = times.find((each) => each && differsFrom(each, unit) && !takes(each));
      if (!time) return;
      report({
        node,
        messageId: 'passed',
        data: { value: described(node, time), taker, unit: UNIT_NAMES.get(unit) },
        suggest: value.isParameter ? [] : convert(node, time, unit, unit === SECONDS),
        ground: time.basis === 'name' ? INPUT : undefined,
      });
    }

    function checkDelay(delay: Node, { callee }: TSESTree.CallExpression): void {
      // A point in time is no delay in any unit. That and an overflow are `no-timer-overflow`'s.
      const isOtherMistake = ({ isClock, origin }: Time): boolean =>
        isClock ||
        (origin.type === 'Literal' && !isLongSeconds(Number(origin.value))) ||
        analysis.witness(delay, ['constant'], ({ value }) => value > LONGEST_DELAY) !== undefined;
      checkTaken(delay, say.code(callee), MILLISECONDS, isOtherMistake);
    }

    function checkCall(call: CallNode): void {
      const value = call.arguments.some(mayBeTime) ? analysis.trace(call) : undefined;
      const isSetter = value?.call?.name === 'setTime' && mayCallMethodOf(analysis, value, ['Date']);
      const taker = TIME_TAKERS.get(isSetter ? '.setTime' : value?.call?.callee.dottedName);
      if (!taker || call.arguments.length > (taker.most ?? Infinity)) return;
      for (const at of taker.at) checkTaken(call.arguments[at], say.code(call.callee), taker.unit);
    }

    function checkSigner(call: CallNode): void {
      if (analysis.trace(call.callee)?.dottedName !== 'jsonwebtoken.sign') return;
      for (const [key, value] of call.arguments.flatMap((each) => [...propertiesOf(analysis, each)]))
        if (SIGNED_SECONDS.includes(key)) checkTaken(value, `\`${key}\``, SECONDS);
    }

    function checkHeader(before: unknown, value: Node | undefined): void {
      const [name] = (typeof before === 'string' && BEFORE_SECONDS.exec(before)) || [];
      if (name !== undefined) checkTaken(value, `\`${name.slice(0, -1)}\``, SECONDS);
    }

    function checkTemplate({ quasis, expressions }: TSESTree.TemplateLiteral): void {
      quasis.forEach(({ value }, at) => checkHeader(value.cooked, expressions[at]));
    }

    function checkJoin({ left, right }: OperationNode): void {
      const last = left.type === 'BinaryExpression' ? left.right : left;
      if (last.type === 'Literal') checkHeader(last.value, right);
    }

    /** The clock of `Math.floor(Date.now())`, which is what is left of a Unix time without its division. */
    function roundedClockOf(call: Node): Node | undefined {
      const [node] = isCall(call) && ROUNDINGS.includes(lastName(call.callee) ?? '') ? call.arguments : [];
      const read = node && unwrap(node);
      if (read?.type !== 'CallExpression' || !/^(?:now|getTime)$/.test(lastName(read.callee) ?? '')) return undefined;
      const { global, args: [clock] = [] } = analysis.trace(call)?.call ?? {};
      const isWhole = clock && clock.call?.global !== 'performance.now' && timeSourceOf(analysis, clock);
      return global && isWhole && operationOf(call.parent ?? call)?.operator !== '/' ? node : undefined;
    }

    function checkRounding(call: CallNode): void {
      const node = roundedClockOf(call);
      if (!node) return;
      const suggest = convert(node, { ...DATE_TIME, origin: node, basis: 'source' }, SECONDS);
      report({ node, messageId: 'rounded', data: { subject: say.code(node) }, suggest });
    }

    const spells = (pattern: RegExp): boolean => analysis.firstLook(() => source.text.search(pattern) >= 0);
    const hasTimes = spells(READS_TIME);
    const mayMix =
      (hasTimes || spells(/imeout|setInterval/)) &&
      (CHANGES_UNIT.some(spells) || (judge.takesLatent && spells(NAMES_SECONDS)));

    const listeners = [
      onCall(ROUNDINGS, checkRounding),
      onCallOrNew(mayMix ? TAKER_NAMES : TAKER_NAMES.filter((name) => name !== 'Date'), checkCall),
    ];
    if (analysis.nodes.calls.has('sign') && spells(/jsonwebtoken/)) listeners.push(onCall(['sign'], checkSigner));
    if (spells(/age=/i)) listeners.push(onNode(['TemplateLiteral'], checkTemplate), onOperation(['+'], checkJoin));
    if (mayMix) listeners.push(onDelay(analysis, isLongSeconds, checkDelay));
    if (mayMix && hasTimes) listeners.push(onOperation(MIXING, checkOperation));
    return listeners;
  },
});
