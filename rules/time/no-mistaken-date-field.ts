import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeAbsent } from '../../src/analysis/bounds';
import { Tracer } from '../../src/analysis/tracer';
import { INPUT } from '../../src/evidence/witness';
import { globalName, type Call } from '../../src/graph/terms';
import { rootOf } from '../../src/graph/variables';
import { suggests } from '../../src/platform/conventions';
import { wordsOf } from '../../src/platform/names';
import { COMMON_DAYS, DATE_GETTERS, DATE_WRITERS, MONTHS, type DateField } from '../../src/platform/time';
import { createRule, offer } from '../../src/report/create-rule';
import { onBinary, onCall, onCallOrNew, onNode, onOperation } from '../../src/report/listeners';
import { chainOf } from '../../src/syntax/shapes';
import {
  contains,
  isCall,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
} from '../../src/syntax/syntax';
import { isOrdering } from '../../src/values/comparisons';
import { mayBeDateMethod } from './utils/callees';
import { fieldReadBy, shiftedFieldOf, type FieldRead, type Shifted } from './utils/date-fields';
import { fieldsPrintedIn, isForProgram, isTestedForJanuary } from './utils/date-texts';
import { isCountedDown, isToday, mindsDay, textPartOf } from './utils/months';

type Fix = TSESLint.ReportFixFunction | undefined;

const namesIn = <T>(table: ReadonlyMap<string | undefined, T>, wanted: (row: T) => boolean): string[] =>
  [...table].flatMap(([name, row]) => (name !== undefined && wanted(row) ? [name] : []));

const WRITERS = namesIn(DATE_WRITERS, () => true);
const MISTAKABLE = namesIn(DATE_GETTERS, (field) => field !== 'year' && field !== 'day');

const isSum = (node: Node | undefined): node is TSESTree.BinaryExpression =>
  node?.type === 'BinaryExpression' && node.operator === '+';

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
        '{{subject}} is a month as a text spells it, but months count from 0 here, so the date is a month late.',
      spills:
        'From a day that the new month lacks, the date spills over: 31 January with the month set to February is in March.',
      addOne: 'Add 1 to the month.',
      takeOne: 'Take 1 off the month.',
      useGetter: 'Use `{{getter}}`.',
    },
  },
  create({ analysis, edits, say, report }) {
    const { nodes } = analysis.file;

    /** Does the value of the getter go to just one place, so that changing it changes nothing else? */
    function servesOnly(getter: Node, place: Node): boolean {
      const { graphs } = analysis.file;
      const { parent } = rewrap(getter);
      const variable = parent?.type === 'VariableDeclarator' ? graphs.index.variables.get(parent.id) : undefined;
      const reads = variable ? graphs.index.readsOf(variable) : [getter];
      return reads.length > 0 && reads.every((read) => contains(place, read));
    }

    function rename({
      field,
      call,
    }: FieldRead): { getter: string; edit: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix } | undefined {
      const callee = isCall(call.node) ? unwrap(call.node.callee) : undefined;
      if (callee?.type !== 'MemberExpression' || callee.computed) return undefined;
      const getter = field === 'shortYear' ? 'getFullYear' : (lastName(callee) ?? '').replace('Day', 'Date');
      return { getter, edit: (fixer) => fixer.replaceText(callee.property, getter) };
    }

    function reportGetter(read: FieldRead, place: Node, doubt?: () => boolean): void {
      const { node } = read.call;
      const renamed = servesOnly(node, place) ? rename(read) : undefined;
      report({
        node,
        messageId: read.field === 'shortYear' ? 'shortYear' : 'weekday',
        data: { subject: say.code(node) },
        suggest: offer(['useGetter', renamed?.edit, { getter: renamed?.getter }]),
        doubt,
        cause: node,
      });
    }

    /** In `d.getMonth() < 10 ? '0' + d.getMonth() : …` the test would have to change too. */
    function isPaddedByTest(getter: Node): boolean {
      const isTested = (call: Node): boolean =>
        isOrdering(operationOf(rewrap(call).parent ?? call)?.operator ?? '') && rootOf(call) === rootOf(getter);
      return isCall(getter) && nodes.callsOf(lastName(getter.callee) ?? '').some(isTested);
    }

    function reportMonth(node: Node, text: Node): void {
      const sum = rewrap(node).parent;
      const outer = sum?.parent;
      const isAppended =
        isSum(sum) &&
        sum.right === rewrap(node) &&
        isSum(outer) &&
        outer.left === sum &&
        analysis.constantOf(outer.right) === 1;
      const next = edits.binary(node, '+', 1);
      let fix: Fix;
      if (isAppended)
        fix = edits.replace(
          outer,
          edits.bare(edits.binary(isSum(sum.left) ? edits.bare(sum.left) : sum.left, '+', next)),
        );
      else if (servesOnly(node, text) && !isPaddedByTest(node)) fix = edits.replace(node, next);
      report({
        node,
        messageId: isAppended ? 'appendedOne' : 'printedMonth',
        data: { subject: say.code(node) },
        suggest: offer(['addOne', !mayBeAbsent(analysis, node) && fix]),
        doubt: () => !isAppended && (isForProgram(analysis, text) || isTestedForJanuary(analysis, node)),
        cause: node,
      });
    }

    /** A week date, as in 2030-W05-3, ends in the weekday, and so does a cron schedule. */
    function namesWeek(text: Node): boolean {
      const code = analysis.file.source.getText(text);
      return /[ '"`]\*[ '"`]/.test(code) || suggests(wordsOf(code).join(' '), 'week');
    }

    function checkText(text: Node): void {
      if (isSum(text) && isSum(text.parent)) return;
      const printed = fieldsPrintedIn(analysis, text);
      const has = (...fields: DateField[]): boolean => printed.some(({ field }) => fields.includes(field));
      for (const piece of printed) {
        const { field, offset, call, isPadded } = piece;
        if (field === 'month' && offset === 0 && (isPadded || has('year', 'shortYear', 'day')))
          reportMonth(call.node, text);
        else if (field === 'weekday' && offset === 0 && has('month', 'year') && !has('day'))
          reportGetter(piece, text, () => isForProgram(analysis, text) || namesWeek(text));
        else if (field === 'shortYear' && offset === 0 && has('month'))
          reportGetter(piece, text, () => isForProgram(analysis, text));
      }
    }

    /** `a.getDay() === b.getDay() && a.getMonth() === b.getMonth()` is meant to tell the same day. */
    function checkSameDay(test: TSESTree.BinaryExpression): void {
      const fieldsOf = (node: Node): (FieldRead | undefined)[] => {
        if (node.type !== 'BinaryExpression') return [undefined];
        // `months === 0`, where that is a difference, compares them too.
        if (node.right.type === 'Literal' && node.right.value === 0) {
          const difference = analysis.sourceOf(node.left);
          return difference.type === 'BinaryExpression' &&
            difference.operator === '-' &&
            difference.right.type !== 'Literal'
            ? fieldsOf(difference)
            : [undefined];
        }
        return [node.left, node.right].map((side) => fieldReadBy(analysis, analysis.termOf(side)));
      };
      const compares = (node: Node, field: DateField): boolean => fieldsOf(node).every((read) => read?.field === field);
      if (test.parent.type !== 'LogicalExpression' || !compares(test, 'weekday')) return;
      const chain = chainOf(test, test.operator.startsWith('!') ? '||' : '&&');
      if (!chain.some((each) => compares(each, 'month')) || chain.some((each) => compares(each, 'day'))) return;
      const renames = fieldsOf(test).map((read) =>
        read && servesOnly(read.call.node, test) ? rename(read) : undefined,
      );
      const [first, second] = renames;
      report({
        node: test,
        messageId: 'weekday',
        data: { subject: say.code(test.left) },
        suggest: offer([
          'useGetter',
          first && second && ((fixer) => [first.edit(fixer), second.edit(fixer)]),
          { getter: first?.getter },
        ]),
      });
    }

    function shiftedAt(node: Node | undefined): Shifted | undefined {
      const tracer = new Tracer(analysis);
      const value = node && tracer.at(node);
      return value && shiftedFieldOf(tracer, value);
    }

    function checkStatedMonth(node: Node, month: number, dayNode: Node | undefined): void {
      const day = dayNode ? analysis.constantOf(dayNode) : 1;
      const [name, days = Infinity] = MONTHS[month] ?? [];
      const [, daysBefore = 0] = MONTHS[month - 1] ?? [];
      // Day 0 is the last of the month before.
      if (day === undefined ? month !== MONTHS.length : day < 1 || day > daysBefore) return;
      const suggest = offer([
        'takeOne',
        node.type === 'Literal' && day !== undefined && day > 1 && edits.replace(node, month - 1),
      ]);
      // The first of month 12 may be meant as the end of the year.
      if (month === MONTHS.length)
        report({ node, messageId: 'thirteenth', suggest, ground: day === 1 ? INPUT : undefined });
      else if (day !== undefined && day > days)
        report({ node, messageId: 'noSuchDay', data: { month, name, day }, suggest });
    }

    function checkParsedMonth(node: Node, year: Node | undefined, day: Node | undefined): void {
      const tracer = new Tracer(analysis);
      const [month, ofYear, ofDay] = [node, year, day].map((each) => {
        const value = each && tracer.at(each);
        return value && textPartOf(tracer, value);
      });
      const beside = ofYear ?? ofDay;
      if (!month || !beside || !analysis.file.likelySame.same(beside.whole, month.whole)) return;
      // Day 0 of the next month is the last of this one.
      if (day && !ofDay && !(Number(analysis.constantOf(day)) >= 1)) return;
      report({
        node,
        messageId: 'parsedMonth',
        data: { subject: say.code(node) },
        suggest: offer(['takeOne', ofDay && edits.replace(node, edits.binary(node, '-', 1))]),
        ground: ofDay ? undefined : INPUT,
        doubt: () => isCountedDown(analysis, month) || printsMonthFromZero(),
      });
    }

    /** A file that makes keys of months from 0 may be reading those back. */
    const printsMonthFromZero = (): boolean =>
      [...nodes.callsOf('getMonth'), ...nodes.callsOf('getUTCMonth')].some(
        ({ parent }) => parent.type === 'TemplateLiteral' && isForProgram(analysis, parent),
      );

    function checkStep(node: CallNode, call: Call, month: Node, day: Node | undefined): void {
      const from = shiftedAt(month);
      const isStep = from?.field === 'month' && (from.offset === undefined || from.offset % MONTHS.length !== 0);
      if (day) {
        const kept = shiftedAt(day);
        if (isStep && kept?.field === 'day' && kept.offset === 0) report({ node, messageId: 'spills', ground: INPUT });
        return;
      }
      const date = globalName(call) === undefined ? receiverOf(node) : undefined;
      const stated = analysis.constantOf(month);
      const mayBeShort = stated === undefined || (MONTHS[Number(stated)]?.[1] ?? 31) < 31;
      if (date && (isStep || (mayBeShort && isToday(analysis, date))))
        report({ node, messageId: 'spills', ground: INPUT, doubt: () => mindsDay(analysis, call) });
    }

    function checkWrite(node: CallNode): void {
      const name = lastName(node.callee);
      const fields = DATE_WRITERS.get(name) ?? [];
      const isMaker = name === 'Date' || name === 'UTC';
      if (node.arguments.length < (isMaker ? 2 : 1) || node.arguments.some(({ type }) => type === 'SpreadElement'))
        return;
      const isEveryday = (each: Node, at: number): boolean =>
        each.type === 'Literal' &&
        (fields[at] !== 'day' || Number(each.value) <= COMMON_DAYS) &&
        (fields[at] !== 'month' || Number(each.value) < MONTHS.length);
      if (isMaker && node.arguments.every(isEveryday)) return;
      const call = analysis.siteOf(node)?.term;
      if (
        call?.kind !== 'call' ||
        !(isMaker ? /^Date\b/.test(globalName(call) ?? '') : mayBeDateMethod(analysis, call))
      )
        return;
      const [year, month, day] = (['year', 'month', 'day'] as const).map(
        (field) => node.arguments[fields.indexOf(field)],
      );

      const [asYear, asDay] = [shiftedAt(year), shiftedAt(day)];
      if (asYear?.field === 'shortYear' && Math.abs(asYear.offset ?? Infinity) < 100) reportGetter(asYear, node);
      if (asDay?.field === 'weekday') reportGetter(asDay, node);
      if (!month) return;
      const stated = analysis.constantOf(month);
      if (typeof stated === 'number') checkStatedMonth(month, stated, day);
      else checkParsedMonth(month, year, day);
      checkStep(node, call, month, day);
    }

    if (!MISTAKABLE.some((name) => nodes.calls.has(name))) return [onCallOrNew(WRITERS, checkWrite)];
    return [
      onCallOrNew(WRITERS, checkWrite),
      onNode(['TemplateLiteral'], checkText),
      onOperation(['+'], checkText),
      onCall(['join', 'padStart'], checkText),
      onBinary(['===', '==', '!==', '!=', '<', '<=', '>', '>='], checkSameDay),
    ];
  },
});
