import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { VARIADICS } from '../../../src/platform/bulk';
import { LISTS } from '../../../src/platform/containers';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { onCall } from '../../../src/report/listeners';
import { number } from '../../../src/report/wording';
import { isCaught } from '../../../src/syntax/shapes';
import { contains, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { NULLISH } from '../../../src/values/value';
import { bulkOf, mayHaveBulk } from './bulk';

type Fix = TSESLint.ReportFixFunction | undefined;

/** A list whose elements become the arguments of `callee`. `isAll`: there are no other arguments. */
interface Spread {
  readonly call: TSESTree.CallExpression;
  readonly callee: Node;
  readonly list: Node;
  readonly isAll: boolean;
}

function spreadsOf(call: TSESTree.CallExpression): Spread[] {
  const { callee, arguments: args } = call;
  if (lastName(callee) !== 'apply')
    return args.flatMap((each) =>
      each.type === 'SpreadElement' ? [{ call, callee, list: each.argument, isAll: args.length === 1 }] : [],
    );
  // `Reflect.apply` takes the function first.
  const applied = args.length === 3 ? args[0] : receiverOf(call);
  const list = args.length > 1 ? args.at(-1) : undefined;
  return applied && list && list.type !== 'SpreadElement' ? [{ call, callee: applied, list, isAll: true }] : [];
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow spreading a whole buffer or file into the arguments of a call',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      whole: '{{list}} is as long as all that is read, and `{{by}}` overflows the stack at about 120,000 arguments.',
      read: '{{list}} grows with all that {{read}} gives, and `{{by}}` overflows the stack at about 120,000 arguments.',
      count: '{{list}} can have {{count}} elements, and `{{by}}` overflows the stack at about 120,000 arguments.',
      open: 'Nothing limits the length of {{list}}, and `{{by}}` overflows the stack at about 120,000 arguments.',
      convertEach: 'Convert the codes one at a time.',
      reduce: 'Compare the elements one at a time with `reduce`.',
      pushEach: 'Push the elements one at a time.',
    },
  },
  create({ analysis, edits, say, report }) {
    const { source } = analysis;
    let hasBulk: boolean | undefined;

    const isSpread = ({ list }: Spread): boolean => list.parent?.type === 'SpreadElement';

    /** `apply` takes `null` for no arguments, and is often given a cast that nothing else needs. */
    function listFor(spread: Spread): Node | undefined {
      const { list, call, isAll } = spread;
      if (!isAll || call.optional) return undefined;
      if (isSpread(spread)) return list;
      const dropsEffect = !call.arguments.slice(0, -1).every(isSimple);
      if (dropsEffect || analysis.rangeOf(list).also & NULLISH) return undefined;
      return list.type === 'TSAsExpression' && list.typeAnnotation.type === 'TSAnyKeyword' ? list.expression : list;
    }

    function convertEach(spread: Spread, by: string): Fix {
      const list = listFor(spread);
      if (!list || !['Array', 'String'].every((name) => isGlobalAt(source, spread.call, name))) return undefined;
      const all = edits.call('Array.from', list, `(code) => ${by}(code)`);
      return edits.replace(spread.call, edits.member(all, "join('')"));
    }

    function reduce(spread: Spread, by: string): Fix {
      const list = listFor(spread);
      const start = { 'Math.max': '-Infinity', 'Math.min': 'Infinity' }[by];
      if (!list || !start || !LISTS.includes(analysis.typeNameOf(list) ?? '')) return undefined;
      return isGlobalAt(source, list, 'Math')
        ? edits.replace(spread.call, edits.member(list, `reduce((a, b) => ${by}(a, b), ${start})`))
        : undefined;
    }

    function pushEach(spread: Spread): Fix {
      const { call, list, isAll } = spread;
      const target = receiverOf(call);
      const statement = call.parent;
      if (!isAll || !isSpread(spread) || lastName(call.callee) !== 'push' || statement.type !== 'ExpressionStatement')
        return undefined;
      // A loop over the very list that it adds to never ends.
      if (!target || !isSimple(target) || analysis.same(target, list)) return undefined;
      if (analysis.typeNameOf(target) !== 'Array') return undefined;
      if (/\bitem\b/.test(source.getText(call)) || source.getCommentsInside(statement).length > 0) return undefined;
      const loop = `for (const item of ${source.getText(list)}) ${source.getText(call.callee)}(item);`;
      return list.type === 'SequenceExpression' ? undefined : (fixer) => fixer.replaceText(statement, loop);
    }

    function check(spread: Spread): void {
      const { call, callee, list } = spread;
      const name = lastName(callee);
      const takes = VARIADICS.get(name);
      if (!takes || (takes !== 'codes' && !(hasBulk ??= mayHaveBulk(analysis)))) return;
      const global = analysis.globalOf(callee);
      const isBuiltin = global !== undefined || (takes === 'elements' && unwrap(callee).type === 'MemberExpression');
      const traced = isBuiltin ? analysis.trace(list) : undefined;
      const bulk = traced && bulkOf(analysis, traced, takes === 'codes');
      if (!bulk) return;
      const { ground, count, read } = bulk;
      const by = global ?? name ?? '';
      report({
        node: list,
        messageId: read ? (contains(list, read) ? 'whole' : 'read') : count === undefined ? 'open' : 'count',
        data: { list: say.code(list), by, read: read && say.code(read), count: count && number(count) },
        suggest: offer(
          ['convertEach', takes === 'codes' && convertEach(spread, by)],
          ['reduce', takes === 'numbers' && reduce(spread, by)],
          ['pushEach', pushEach(spread)],
        ),
        ground,
        // Where the overflow is caught, there is a slower way to fall back on.
        doubt: () => ground !== undefined && isCaught(call),
      });
    }

    const names = [...VARIADICS.keys()].filter((name) => name !== undefined);
    return [onCall([...names, 'apply'], (call) => spreadsOf(call).forEach(check))];
  },
});
