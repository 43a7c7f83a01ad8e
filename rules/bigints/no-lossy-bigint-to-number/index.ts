import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { declaredRangeOf, mappedRangeOf, mayBeAbsent } from '../../../src/analysis/bounds';
import { passedTo } from '../../../src/analysis/demands';
import { INPUT } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { onCall, onNode, onUnary } from '../../../src/report/listeners';
import { number } from '../../../src/report/wording';
import { contains, isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import {
  bigintPart,
  fitsIn32Bits,
  fitsInDouble,
  isBigint,
  isExactInteger,
  isNumber,
  isStatedBigint,
} from '../../../src/values/questions';
import type { Numeric } from '../../../src/values/value';
import type { Finding } from '../../../src/verdict/verdict';
import { BigintCode } from '../bigint-code';
import { bigintBehind, castOperandOf, followedRangeOf, placeForBigint } from '../conversions';
import { lostFractionOf } from '../lost-fractions';
import { SafeNumber } from '../safe-number';
import { hasSafeTop, isCutDown, isNamedAsCount, isPassedAsExtent, isTested } from './small-bigints';
import { harmOf, isInComparator } from './uses';

type Fix = TSESLint.ReportFixFunction | undefined;

const EXAMPLE = '9007199254740993n becomes 9007199254740992';

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: { description: 'Disallow converting a bigint that may not fit in 53 bits to a number', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      lossy: `{{bigint}} is a bigint that may not fit in 53 bits, and a number rounds it: ${EXAMPLE}.`,
      declared: `{{bigint}} is declared as \`{{name}}\`, which goes past 53 bits, and a number rounds it: ${EXAMPLE}.`,
      constant: 'A number cannot hold {{bigint}}: this is {{actual}}.',
      negative: '{{bigint}} is tested only at its upper end, and a number also rounds it below -2^53.',
      each: `The bigints in {{bigint}} may not fit in 53 bits, and a number rounds them: ${EXAMPLE}.`,
      roundTrip: `{{bigint}} goes through a number and back, which rounds it past 53 bits: ${EXAMPLE}n.`,
      asserted: 'A type assertion converts nothing. {{bigint}} is still a bigint, and throws when it meets a number.',
      check: 'Convert it with a function that throws outside the safe range.',
      compute: 'Compute with the bigints themselves, which keeps every digit.',
      print: 'Print the bigint itself, with all its digits.',
    },
  },
  create({ analysis, edits, say, report }) {
    if (!analysis.mayHaveBigints) return [];
    const bigints = new BigintCode(analysis, edits, 'likely');
    const safe = new SafeNumber(analysis, edits);

    /** Takes the numbers out of `BigInt(Number(a) + Number(b))`. */
    function withoutNumbers(cast: Node, back: Node): Fix {
      const computed = analysis.sourceOf(back);
      const place = contains(computed, cast) ? placeForBigint(analysis, computed) : undefined;
      const code = place && bigints.rewrite(computed);
      return code && edits.replaceMovingComments(place, code);
    }

    /** Compares the bigints of `Number(a) - Number(b)` and the like, or converts only the result, as of `Number(a) % 10`. */
    function betweenCasts({ parent }: Node): Fix {
      if (parent?.type !== 'BinaryExpression' || !/^(?:[-+*%&]|[=!]==?)$/.test(parent.operator)) return undefined;
      const { operator } = parent;
      const isCutDown = /^[%&]$/.test(operator) && fitsIn32Bits(analysis.constantOf(parent.right) ?? Infinity);
      const [left, right] = [parent.left, parent.right].map((side) =>
        castOperandOf(analysis, side) ? bigints.rewrite(side) : isCutDown && bigints.convert(side),
      );
      if (!left || !right) return undefined;
      const result = edits.binary(left, operator, right);
      if (operator.endsWith('=')) return edits.replace(parent, result);
      const isExact = isCutDown || (operator === '-' && isInComparator(analysis, parent));
      return isExact ? edits.replace(parent, edits.call('Number', result)) : safe.convert(parent, result);
    }

    function printed(cast: Node, bigint: Node): Fix {
      const use = analysis.usesOf(cast).find(({ node }) => node === cast);
      if (!use || castOperandOf(analysis, cast) !== bigint || mayBeAbsent(analysis, bigint)) return undefined;
      const isPrinted =
        use.role === 'object'
          ? use.key === 'toString' || use.key === 'toLocaleString'
          : use.role === 'printed' || passedTo(analysis, use) === 'String';
      return isPrinted ? edits.replace(cast, bigint) : undefined;
    }

    /** The type that gives the bigint its range. A tag on a declaration has no name but that of the bigint. */
    function declaredTypeOf(bigint: Node): string | undefined {
      const name = declaredRangeOf(analysis, bigint)?.name;
      const source = analysis.sourceOf(bigint);
      const ownNames = [bigint, isCall(source) ? source.callee : source].map(lastName);
      return ownNames.includes(name?.replace('()', '')) ? undefined : name;
    }

    /** A signed read goes as far down as up. */
    function lacksLowerLimit(bigint: Node): boolean {
      const isTooLow = ({ value }: { value: Numeric }): boolean => value < 0 && !isExactInteger(value);
      return (
        hasSafeTop(followedRangeOf(analysis, bigint)) && analysis.witness(bigint, ['limit'], isTooLow) !== undefined
      );
    }

    function findingOf(cast: Node, bigint: Node, isRoundTrip: boolean): Finding {
      const value = analysis.trace(bigint);
      const isEitherKind = value?.type?.names.includes('number') ?? value?.sources.some(({ range }) => isNumber(range));
      const isPart = (): boolean => value !== undefined && (isCutDown(value) || value.sources.every(isCutDown));
      const isNamedSmall = isNamedAsCount(cast, bigint) || isPassedAsExtent(analysis, cast, bigint);
      return {
        ground: INPUT,
        // Who takes `number | bigint` and makes a number of it has asked for one.
        isCore: (isRoundTrip || !isEitherKind) && !isNamedSmall,
        doubt: () => isTested(analysis, bigint) || (!isRoundTrip && isPart()),
      };
    }

    function checkCast(node: Node): void {
      const argument = castOperandOf(analysis, node);
      const bigint = argument && bigintBehind(analysis, argument);
      // `+` on a bigint itself throws, and a quotient whose fraction is needed: both are `no-bigint-misuse`'s.
      if (!bigint || (node.type === 'UnaryExpression' && bigint === argument)) return;
      const range = followedRangeOf(analysis, bigint);
      if (!isStatedBigint(range) || fitsInDouble(bigintPart(range))) return;
      const harm = lostFractionOf(analysis, analysis.sourceOf(bigint)) ? undefined : harmOf(analysis, node, bigint);
      if (!harm) return;

      const exact = offer(
        ['compute', harm.back ? withoutNumbers(node, harm.back) : betweenCasts(node)],
        ['print', printed(node, bigint)],
      );
      const constant = analysis.constantOf(bigint);
      if (constant !== undefined) {
        // A power of two, for one, is a double however large it is.
        const rounded = Number(constant);
        if (Number.isFinite(rounded) && BigInt(rounded) === constant) return;
        const data = { bigint: number(constant), actual: number(rounded) };
        return void report({ node, messageId: 'constant', data, suggest: exact });
      }
      const unprinted = bigint === argument ? undefined : bigints.rewrite(node);
      const suggest = [...exact, ...offer(['check', unprinted ? safe.convert(node, unprinted) : safe.check(node)])];
      const data = { bigint: say.code(bigint), name: declaredTypeOf(bigint) };
      if (lacksLowerLimit(bigint)) return void report({ node, messageId: 'negative', data, suggest, ground: INPUT });
      report({
        node,
        messageId: harm.back ? 'roundTrip' : data.name === undefined ? 'lossy' : 'declared',
        data,
        suggest,
        ...findingOf(node, bigint, harm.back !== undefined),
      });
    }

    /** `ids.map(Number)`, `Array.from(ids, Number)` and `pending.then(Number)`. */
    function checkMapping(call: TSESTree.CallExpression): void {
      const mapper = call.arguments.at(-1);
      if (!mapper || lastName(mapper) !== 'Number' || analysis.globalOf(mapper) !== 'Number') return;
      const list = lastName(call.callee) === 'from' ? call.arguments[0] : receiverOf(call);
      const range = list && mappedRangeOf(analysis, call, list);
      if (!range || !isStatedBigint(range) || fitsInDouble(bigintPart(range))) return;
      report({
        node: mapper,
        messageId: 'each',
        data: { bigint: say.code(list) },
        suggest: offer(['check', safe.rename(mapper)]),
        ground: INPUT,
        isCore: !range.numbers,
        doubt: () => hasSafeTop(bigintPart(range)),
      });
    }

    /** `id as unknown as number` */
    function checkAssertion(node: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion): void {
      const bigint = unwrap(node);
      if (node.typeAnnotation.type !== 'TSNumberKeyword' || !isBigint(analysis.rangeOf(bigint))) return;
      const suggest = offer(['check', safe.convert(node, bigint)]);
      report({ node, messageId: 'asserted', data: { bigint: say.code(bigint) }, suggest });
    }

    return [
      onCall(['Number', 'parseInt', 'parseFloat'], checkCast),
      onUnary('+', checkCast),
      onCall(['map', 'from', 'then'], checkMapping),
      onNode(['TSAsExpression', 'TSTypeAssertion'], checkAssertion),
    ];
  },
});
