import type { TSESTree } from '@typescript-eslint/utils';
import { declaredRangeOf, mayBeAbsent } from '../../src/analysis/bounds';
import { exposedUses, passedTo } from '../../src/analysis/demands';
import { INPUT } from '../../src/evidence/witness';
import { does } from '../../src/platform/traits';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { onCallOrNew, onUnary } from '../../src/report/listeners';
import { number } from '../../src/report/wording';
import { contains, isCall, lastName, rewrap, unwrap, type CallNode, type Node } from '../../src/syntax/syntax';
import { valueAsCause } from '../../src/verdict/causes';
import type { Finding } from '../../src/verdict/verdict';
import {
  checksExactness,
  hasElementsChecked,
  integerUsesOf,
  isApproximate,
  isBoundedAt,
  isLikelyBoundedAt,
  isRounding,
  rejectsLarge,
  returnsToBigint,
} from './utils/approximations';
import { lostFractionOf } from './utils/bigint-division';
import {
  hasExactAlternative,
  isAlwaysBigint,
  isLikelyBounded,
  lacksLowerLimit,
  mayExceedDouble,
} from './utils/bigint-sizes';
import { bigintBehind, convertsBigints, keepsValue } from './utils/conversions';
import { isNamedAsPosition, looksSmall } from './utils/small-bigints';

/** `node` makes a number of `argument`, which is `bigint` or its text. */
interface Conversion {
  readonly node: Node;
  readonly argument: Node;
  readonly bigint: Node;
}

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: { description: 'Disallow converting a bigint that may not fit in 53 bits to a number', recommended: 'warn' },

    hasSuggestions: true,
    messages: {
      lossy:
        '{{bigint}} is a bigint that may not fit in 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      declared:
        '{{bigint}} is declared as `{{name}}`, which goes past 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
      constant: 'A number cannot hold {{bigint}}: this is {{actual}}.',
      negative:
        '{{bigint}} is tested only at its upper end, and a number rounds it below -2^53 too: -9007199254740993n becomes -9007199254740992.',
      each: 'The bigints in {{bigint}} may not fit in 53 bits, and a number rounds them: 9007199254740993n becomes 9007199254740992.',
      roundTrip:
        '{{bigint}} goes through a number and back, which rounds it past 53 bits: 9007199254740993n becomes 9007199254740992n.',
      direct: 'Convert it without the number in between.',
      print: 'Print the bigint itself, with all its digits.',
    },
  },
  create({ analysis, edits, say, report }) {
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

    function reportRoundTrip(conversion: Conversion, finding: Finding): void {
      const { node, bigint } = conversion;
      const use = directUseOf(conversion);
      const isSure = isAlwaysBigint(analysis, bigint);
      const back = use && passedTo(analysis, use) === 'BigInt' ? use.parent : undefined;
      const repair = back && edits.replace(back, isSure ? bigint : edits.call('BigInt', bigint));
      report({
        node,
        messageId: 'roundTrip',
        data: { bigint: say.code(bigint) },
        suggest: offer(['direct', repair]),
        ...finding,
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

    function reportLoss(conversion: Conversion, finding: Finding): void {
      const { node, bigint } = conversion;

      const use = directUseOf(conversion);
      const canPrint = use !== undefined && unwrap(use.node) === node && isPrinted(use);
      const name = declaredTypeOf(bigint);
      const value = analysis.constantOf(bigint);
      report({
        node,
        messageId: value !== undefined ? 'constant' : name === undefined ? 'lossy' : 'declared',
        data: {
          bigint: value === undefined ? say.code(bigint) : number(value),
          name,
          // eslint-disable-next-line numeric-safety/no-lossy-bigint-to-number -- The message shows the rounded value.
          actual: value !== undefined && number(Number(value)),
        },
        suggest: offer(['print', canPrint && edits.replace(node, bigint)]),
        ...finding,
        cause: valueAsCause(analysis, bigint, node),
      });
    }

    function checkConversion(node: Node, argument: Node): void {
      const bigint = bigintBehind(analysis, argument);
      if (!bigint) return;
      if (!mayExceedDouble(analysis, bigint)) return;
      // A quotient whose fraction is needed is `no-bigint-misuse`'s.
      if (lostFractionOf(analysis, analysis.sourceOf(bigint))) return;
      const uses = integerUsesOf(analysis, node);
      const conversion = { node, argument, bigint };
      if (uses.some((use) => checksExactness(analysis, use, bigint))) return;
      const exposed = exposedUses(uses, node, (use) => isBoundedAt(analysis, use));
      const isRoundTrip = exposed.some((use) => returnsToBigint(analysis, use));
      const harmed = exposed.filter((use) =>
        isRoundTrip ? returnsToBigint(analysis, use) : !isApproximate(analysis, use),
      );
      if (uses.length > 0 && harmed.length === 0) return;
      if (lacksLowerLimit(analysis, node, bigint))
        return void report({ node, messageId: 'negative', data: { bigint: say.code(bigint) } });

      // What a constant loses is proven, whatever it is called.
      const isProven = analysis.constantOf(bigint) !== undefined;
      const doubt = (): boolean =>
        isLikelyBounded(analysis, bigint) ||
        looksSmall(analysis, node, bigint, uses) ||
        hasExactAlternative(analysis, node, bigint) ||
        uses.some((use) => rejectsLarge(analysis, use)) ||
        (harmed.length > 0 &&
          !exposedUses(exposed, node, (use) => isLikelyBoundedAt(analysis, use)).some((use) => harmed.includes(use)));
      (isRoundTrip ? reportRoundTrip : reportLoss)(conversion, isProven ? {} : { ground: INPUT, isCore: true, doubt });
    }

    function checkMapping(call: CallNode): void {
      const found = convertsBigints(analysis, call);
      if (!found || hasElementsChecked(analysis, call)) return;
      const { list, doubt } = found;
      report({
        node: call.arguments.at(-1) ?? call,
        messageId: 'each',
        data: { bigint: say.code(list) },
        ground: INPUT,
        isCore: true,
        doubt: () => doubt?.() === true || isNamedAsPosition(list),
      });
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
      onCallOrNew(['map', 'from', 'then'], checkMapping),
      onUnary('+', checkPlus),
    ];
  },
});
