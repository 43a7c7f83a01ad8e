import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { INPUT } from '../../../src/analysis/findings';
import { callsNear } from '../../../src/analysis/nearby';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import { DATE_WRITERS, MONTHS, type DateField } from '../../../src/platform/time';
import { createRule, offer } from '../../../src/report/create-rule';
import { onBinary, onCall, onCallOrNew, onNode, onOperation } from '../../../src/report/listeners';
import { chainOf, isOptionalChain } from '../../../src/syntax/shapes';
import {
  contains,
  isCall,
  lastName,
  operationOf,
  receiverOf,
  unwrap,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { fieldOf, fieldsPrintedIn, type Field } from './fields';
import { mindsDay, wholeOf } from './months';

const MONTH_GETTERS = ['getMonth', 'getUTCMonth'];
const WRITERS = [...DATE_WRITERS.keys()].map(String);

const isSum = (node: Node | undefined): node is TSESTree.BinaryExpression =>
  node?.type === 'BinaryExpression' && node.operator === '+';

function looksUp(use: Use): boolean {
  if (use.role === 'argument') return use.index === 0 && /^(?:get|set|has|add)$/.test(lastName(use.call.callee) ?? '');
  const attribute = use.parent.parent;
  if (attribute?.type === 'JSXAttribute') return attribute.name.name === 'key';
  return use.role === 'index' || (use.role === 'operand' && isComparison(use.operator));
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow taking months to count from 1, and the weekday for the day of the month',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      printedMonth: '{{subject}} counts from 0, so January is printed as 0 and December as 11.',
      appendedOne: 'The 1 is appended to the text instead of added to {{subject}}, so December is printed as 111.',
      weekday: '{{subject}} is the day of the week, from 0 to 6, and not the day of the month.',
      shortYear: '{{subject}} counts from 1900, so it is 130 in 2030.',
      thirteenth: 'Months count from 0, so month 12 is January of the next year.',
      noSuchDay: 'Months count from 0, so month {{month}} is {{name}}, which has no day {{day}}.',
      parsedMonth:
        '{{subject}} is a month from a string, where January is 1. A date counts from 0, so it is a month late.',
      spills: 'The date spills over if the new month lacks its day: 31 January, set to February, is in March.',
      addOne: 'Add 1 to the month.',
      takeOne: 'Take 1 off the month.',
      useGetter: 'Use `{{getter}}`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const calls = (...names: string[]): boolean =>
      analysis.firstLook(() => names.some((name) => analysis.nodes.calls.has(name)));
    const mayHoldField = analysis.reachOf(/\bget(?:UTC)?(?:Month|Day|Year)\b/g, () => true);
    const fieldAt = (node: Node | undefined): Field | undefined => node && fieldOf(analysis, analysis.trace(node));

    /** Does the value of the getter go to just this place, so that changing it changes nothing else? */
    const servesOnly = (getter: Node, place: Node): boolean =>
      contains(place, getter) || analysis.usesOf(getter).length === 1;

    /** Any numbering serves a string that is only looked up or compared. */
    function isKey(text: Node): boolean {
      const uses = analysis.usesOf(text, (use) => use.role === 'printed' || isSum(use.parent));
      return uses.length > 0 && uses.every(looksUp);
    }

    /** Reports `getDay` or `getYear` at `node`, where the first of the reads is the one to name. */
    function reportGetters(node: Node, reads: readonly [Field, ...Field[]], place: Node, doubt?: () => boolean): void {
      const [first] = reads;
      const keys = reads.flatMap(({ getter }) => {
        const callee = isCall(getter) && servesOnly(getter, place) ? unwrap(getter.callee) : undefined;
        return callee?.type === 'MemberExpression' && callee.property.type === 'Identifier' ? callee.property : [];
      });
      const rightName = (name = ''): string => name.replace('Day', 'Date').replace('Year', 'FullYear');
      const fix: TSESLint.ReportFixFunction = (fixer) => keys.map((key) => fixer.replaceText(key, rightName(key.name)));
      report({
        node,
        messageId: first.field === 'shortYear' ? 'shortYear' : 'weekday',
        data: { subject: say.code(first.getter) },
        suggest: offer(['useGetter', keys.length === reads.length && fix, { getter: rightName(keys[0]?.name) }]),
        doubt,
        cause: node,
      });
    }

    function reportMonth(node: Node, text: Node): void {
      const sum = node.parent;
      const outer = sum?.parent;
      const isAppended = isSum(sum) && sum.right === node && isSum(outer) && analysis.constantOf(outer.right) === 1;
      // In `d.getMonth() < 10 ? '0' + d.getMonth() : …` the test would have to change too.
      const isTested = callsNear(analysis, node, ...MONTH_GETTERS).some(({ call }) =>
        isOrdering(operationOf(call.parent)?.operator ?? ''),
      );
      const next = edits.binary(node, '+', 1);
      const fix = isAppended
        ? edits.replace(outer, edits.bare(edits.binary(isSum(sum.left) ? edits.bare(sum.left) : sum.left, '+', next)))
        : servesOnly(node, text) && !isTested && edits.replace(node, next);
      report({
        node,
        messageId: isAppended ? 'appendedOne' : 'printedMonth',
        data: { subject: say.code(node) },
        suggest: offer(['addOne', !isOptionalChain(node) && fix]),
        doubt: () => !isAppended && isKey(text),
        cause: node,
      });
    }

    function checkText(text: Node): void {
      if ((isSum(text) && isSum(text.parent)) || !mayHoldField(text)) return;
      const printed = fieldsPrintedIn(analysis, analysis.trace(text));
      const has = (...fields: DateField[]): boolean => printed.some(({ field }) => fields.includes(field));
      for (const piece of printed.filter(({ offset }) => offset === 0)) {
        const { field, getter, isPadded } = piece;
        if (field === 'month' && (isPadded || has('year', 'shortYear', 'day'))) reportMonth(getter, text);
        else if (has('month') && (field === 'shortYear' || (field === 'weekday' && !has('day'))))
          reportGetters(getter, [piece], text, () => isKey(text));
      }
    }

    /** `a.getDay() === b.getDay() && a.getMonth() === b.getMonth()` is meant to tell the same day. */
    function checkSameDay(test: TSESTree.BinaryExpression): void {
      if (test.parent.type !== 'LogicalExpression' || !calls('getDay', 'getUTCDay')) return;
      const [left, right] = [fieldAt(test.left), fieldAt(test.right)];
      if (left?.field !== 'weekday' || right?.field !== 'weekday') return;
      const compared = chainOf(test, test.operator.startsWith('!') ? '||' : '&&').map((each) => {
        // `months === 0`, where that is a difference, compares them too.
        const side = analysis.trace(each)?.operation?.left;
        return fieldOf(analysis, side?.operation?.left ?? side)?.field;
      });
      if (compared.includes('month') && !compared.includes('day')) reportGetters(test, [left, right], test);
    }

    function checkStatedMonth(node: Node, month: number, dayNode: Node | undefined): void {
      const day = dayNode ? Number(analysis.constantOf(dayNode)) : 1;
      const [name, days = Infinity] = MONTHS[month] ?? [];
      // Day 0 is the last of the month before.
      if (day < 1) return;
      const suggest = offer(['takeOne', node.type === 'Literal' && day > 1 && edits.replace(node, month - 1)]);
      // The first of month 12 may be meant as the end of the year.
      if (month === MONTHS.length)
        report({ node, messageId: 'thirteenth', suggest, ground: day === 1 ? INPUT : undefined });
      else if (day > days && day <= 31) report({ node, messageId: 'noSuchDay', data: { month, name, day }, suggest });
    }

    function checkParsedMonth(node: Node, day: Node): void {
      if (!wholeOf(analysis, analysis.trace(node))?.same(wholeOf(analysis, analysis.trace(day)))) return;
      const suggest = offer(['takeOne', edits.replace(node, edits.binary(node, '-', 1))]);
      report({ node, messageId: 'parsedMonth', data: { subject: say.code(node) }, suggest });
    }

    function checkSpill(node: CallNode, month: Node, day: Node | undefined): void {
      const [from, kept] = [fieldAt(month), fieldAt(day)];
      const isStep = from?.field === 'month' && from.offset % MONTHS.length !== 0;
      const date = node.arguments.length === 1 ? receiverOf(node) : undefined;
      // The day of `new Date()` is whichever the code runs on.
      const made = date && analysis.trace(date)?.call;
      const isToday = made?.global === 'Date' && made.args.length === 0;
      const mayBeShort = (MONTHS[Number(analysis.constantOf(month))]?.[1] ?? 0) < 31;
      const spills = date ? isStep || (isToday && mayBeShort) : isStep && kept?.field === 'day' && kept.offset === 0;
      if (spills) report({ node, messageId: 'spills', ground: INPUT, doubt: () => !!date && mindsDay(analysis, date) });
    }

    function checkWrite(node: CallNode): void {
      const name = lastName(node.callee);
      const fields = DATE_WRITERS.get(name) ?? [];
      const isMaker = name === 'Date' || name === 'UTC';
      if (node.arguments.length < (isMaker ? 2 : 1) || node.arguments.some(({ type }) => type === 'SpreadElement'))
        return;
      const value = analysis.trace(node);
      const isDate = isMaker
        ? value?.call?.global?.startsWith('Date')
        : value && mayCallMethodOf(analysis, value, ['Date']);
      if (!isDate) return;
      const [year, month, day] = (['year', 'month', 'day'] as const).map(
        (field) => node.arguments[fields.indexOf(field)],
      );

      const [asYear, asDay] = [fieldAt(year), fieldAt(day)];
      if (asYear?.field === 'shortYear' && Math.abs(asYear.offset) < 100) reportGetters(asYear.getter, [asYear], node);
      if (asDay?.field === 'weekday') reportGetters(asDay.getter, [asDay], node);
      if (!month) return;
      const stated = analysis.constantOf(month);
      if (typeof stated === 'number') checkStatedMonth(month, stated, day);
      else if (day) checkParsedMonth(month, day);
      if (judge.takesLatent) checkSpill(node, month, day);
    }

    const writes = onCallOrNew(WRITERS, checkWrite);
    // Each of the other mistakes takes a month that is read.
    if (!calls(...MONTH_GETTERS)) return [writes];
    return [
      writes,
      onNode(['TemplateLiteral'], checkText),
      onOperation(['+'], checkText),
      onCall(['join', 'padStart'], checkText),
      onBinary(['===', '==', '!==', '!=', '<', '<=', '>', '>='], checkSameDay),
    ];
  },
});
