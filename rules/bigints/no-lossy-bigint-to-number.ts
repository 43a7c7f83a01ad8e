import type { TSESTree } from '@typescript-eslint/utils';
import { declaredRangeOf } from '../../src/analysis/bounds';
import { passedTo } from '../../src/analysis/demands';
import { does } from '../../src/platform/traits';
import type { Use } from '../../src/program/uses';
import { createRule, offer, REPORT_UNPROVEN } from '../../src/report/create-rule';
import { onCallOrNew, onUnary } from '../../src/report/listeners';
import { oncePerFunction } from '../../src/report/once';
import { contains, isCall, lastName, rewrap, unwrap, type CallNode, type Node } from '../../src/syntax/syntax';
import {
  checksExactness,
  hasElementsChecked,
  integerUsesOf,
  isApproximate,
  isBoundedAt,
  isRounding,
  rejectsLarge,
  returnsToBigint,
} from './utils/approximations';
import { lostFractionOf } from './utils/bigint-division';
import { hasExactAlternative, isAlwaysBigint, lacksLowerLimit, mayExceedDouble } from './utils/bigint-sizes';
import { bigintBehind, convertsBigints, keepsValue, mayBeAbsent } from './utils/conversions';
import { isNamedAsPosition, looksSmall } from './utils/small-bigints';

/** `node` makes a number of `argument`, which is `bigint` or its text. */
interface Conversion {
  readonly node: Node;
  readonly argument: Node;
  readonly bigint: Node;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow converting a bigint that may not fit in 53 bits to a number', recommended: 'warn' },
    fixable: 'code',
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      lossy:
        '{{bigint}} is a bigint that may not fit in 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      declared:
        '{{bigint}} is declared as `{{name}}`, which goes past 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      negative:
        '{{bigint}} is tested only at its upper end, and a number rounds it below -2^53 too: -9007199254740993n becomes -9007199254740992.',
      each: 'The bigints in {{bigint}} may not fit in 53 bits, and a number rounds them: 9007199254740993n becomes 9007199254740992.',
      roundTrip:
        '{{bigint}} goes through a number and back, which rounds it past 53 bits: 9007199254740993n becomes 9007199254740992n.',
      direct: 'Convert it without the number in between.',
      print: 'Print the bigint itself, with all its digits.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const isNew = oncePerFunction(analysis);

    /** The use that is written around the node, looking through `Math.floor` and its kin. */
    function useAround(node: Node): Use | undefined {
      const use = analysis.usesOf(node).find((each) => each.node === rewrap(node));
      return use && isRounding(analysis, use) ? useAround(use.parent) : use;
    }

    /** The use around the conversion, if the bigint itself could stand there in its place. */
    function directUseOf({ node, argument, bigint }: Conversion): Use | undefined {
      if (!contains(node, bigint) || !keepsValue(analysis, node, argument) || mayBeAbsent(analysis, bigint))
        return undefined;
      return useAround(node);
    }

    function reportRoundTrip(conversion: Conversion): void {
      const { node, bigint } = conversion;
      const use = directUseOf(conversion);
      const isSure = isAlwaysBigint(analysis, bigint);
      const back = use && passedTo(analysis, use) === 'BigInt' ? use.parent : undefined;
      const repair = back && edits.replace(back, isSure ? bigint : edits.call('BigInt', bigint));
      context.report({
        node,
        messageId: 'roundTrip',
        data: { bigint: say.code(bigint) },
        fix: isSure ? repair : undefined,
        suggest: offer(['direct', !isSure && repair]),
      });
    }

    function isPrinted(use: Use): boolean {
      if (use.role === 'object') return use.key === 'toString' || use.key === 'toLocaleString';
      return use.role === 'printed' || passedTo(analysis, use) === 'String';
    }

    /** The type that gives the bigint its range. A tag on a declaration has no name but that of the bigint. */
    function declaredTypeOf(bigint: Node): string | undefined {
      const name = declaredRangeOf(analysis, bigint)?.name;
      const source = analysis.sourceOf(bigint);
      const ownNames = [bigint, isCall(source) ? source.callee : source].map(lastName);
      return ownNames.includes(name?.replace('()', '')) ? undefined : name;
    }

    function reportLoss(conversion: Conversion): void {
      const { node, bigint } = conversion;
      if (!isStrict && !isNew(bigint)) return;
      const use = directUseOf(conversion);
      const canPrint = use !== undefined && unwrap(use.node) === node && isPrinted(use);
      const name = declaredTypeOf(bigint);
      context.report({
        node,
        messageId: name === undefined ? 'lossy' : 'declared',
        data: { bigint: say.code(bigint), name },
        suggest: offer(['print', canPrint && edits.replace(node, bigint)]),
      });
    }

    function checkConversion(node: Node, argument: Node): void {
      const bigint = bigintBehind(analysis, argument);
      if (!bigint) return;
      if (lacksLowerLimit(analysis, node, bigint))
        return context.report({ node, messageId: 'negative', data: { bigint: say.code(bigint) } });
      if (!mayExceedDouble(analysis, bigint, isStrict)) return;
      // A quotient whose fraction is needed is `no-bigint-misuse`'s.
      if (lostFractionOf(analysis, analysis.sourceOf(bigint))) return;
      const uses = integerUsesOf(analysis, node);
      const conversion = { node, argument, bigint };
      if (uses.some((use) => checksExactness(analysis, use))) return;

      if (!isStrict && (looksSmall(analysis, node, bigint, uses) || hasExactAlternative(analysis, node, bigint)))
        return;
      if (!isStrict && uses.some((use) => rejectsLarge(analysis, use))) return;
      const exposed = uses.filter((use) => !isBoundedAt(analysis, use, isStrict));

      if (exposed.some((use) => returnsToBigint(analysis, use))) reportRoundTrip(conversion);
      else if (uses.length === 0 || exposed.some((use) => !isApproximate(analysis, use))) reportLoss(conversion);
    }

    function checkMapping(call: CallNode): void {
      const list = convertsBigints(analysis, call, isStrict);
      if (!list || hasElementsChecked(analysis, call) || (!isStrict && isNamedAsPosition(list))) return;
      context.report({ node: call.arguments.at(-1) ?? call, messageId: 'each', data: { bigint: say.code(list) } });
    }

    function checkCall(call: CallNode): void {
      const [first] = call.arguments;
      if (first && first.type !== 'SpreadElement' && does(analysis.globalOf(call.callee), 'converts'))
        checkConversion(call, first);
    }

    /** `+` throws on a bigint itself, and takes its text. */
    function checkPlus(node: TSESTree.UnaryExpression): void {
      if (bigintBehind(analysis, node.argument) !== node.argument) checkConversion(node, node.argument);
    }

    if (!analysis.mayHaveBigints) return [];
    return [
      onCallOrNew(['Number', 'parseInt', 'parseFloat'], checkCall),
      onCallOrNew(['map', 'from'], checkMapping),
      onUnary('+', checkPlus),
    ];
  },
});
