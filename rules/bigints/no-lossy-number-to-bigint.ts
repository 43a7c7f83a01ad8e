import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ASSUMED, INPUT } from '../../src/evidence/witness';
import { does } from '../../src/platform/traits';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onCall } from '../../src/report/listeners';
import { isCaught } from '../../src/syntax/shapes';
import { contains, lastName, operationOf, receiverOf, type Node } from '../../src/syntax/syntax';
import { isNumber, mayBeFractional } from '../../src/values/questions';
import type { Finding } from '../../src/verdict/verdict';
import { BigintCode } from './utils/bigint-code';
import {
  hasPrintedDouble,
  isClockProduct,
  isMeasured,
  mayRelyOnRounding,
  misscaledDecimal,
  misspelledConstant,
} from './utils/constants';
import { bigintBehind, parsedBy, reparsesNumber, resultOf, type Parse } from './utils/conversions';
import { isCheckedText, isOnlyDigits, mayHaveManyDigits } from './utils/digit-texts';
import {
  countsBits,
  hasHugeScale,
  isPackedField,
  isRoundedDecimal,
  isRoundedInteger,
  isWholeNumber,
  likelyFitsInDouble,
  offsetBy,
  servesAsNumber,
  wrappedOperand,
} from './utils/exactness';

type Fix = TSESLint.ReportFixFunction | undefined;

/** `call` is `BigInt(argument)`, and `source` computes the argument. Only a source inside the call is rewritten. */
interface Conversion {
  readonly call: Node;
  readonly argument: Node;
  readonly source: Node;
  readonly isInline: boolean;
}

/** What `BigInt` needs before the digits, for each radix that it can read. */
const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `BigInt()` of a number that is already rounded or wrapped, or may have a fraction',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      constant: '{{number}} is computed as a number first, so this is {{actual}}n, not {{intended}}n.',
      product: '{{number}} can pass 2^53, so it is rounded before it becomes a bigint.',
      parsed: '{{number}} rounds a long number to 53 bits before it becomes a bigint.',
      wrapped: '{{number}} is cut to 32 bits before it becomes a bigint.',
      fraction: '{{value}}, and `BigInt` throws a RangeError on anything but an integer.',
      scaled: '{{number}} is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
      unproven: '{{number}} is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
      compute: 'Compute with bigints, which keeps every digit.',
      parse: 'Let `BigInt` read the text.',
      round: 'Make it whole with `{{by}}`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const bigints = new BigintCode(analysis, edits);

    /** Only of the clock times a literal does the source state the value. */
    function reportComputed(
      { call, argument, source, isInline }: Conversion,
      messageId: 'product' | 'wrapped',
      finding?: Finding,
    ): void {
      const sure =
        messageId === 'product' && isClockProduct(analysis, argument) && !mayRelyOnRounding(analysis, call)
          ? bigints.sure(argument)
          : undefined;
      const hopeful = isInline && !sure ? bigints.hopeful(argument) : undefined;
      report({
        node: argument,
        messageId,
        data: { number: say.code(source) },
        fix: sure && edits.replace(call, sure),
        suggest: offer(['compute', hopeful && edits.replace(call, hopeful)]),
        ...finding,
      });
    }

    function checkConstant({ call, argument, source, isInline }: Conversion): void {
      const found = misspelledConstant(analysis, argument) ?? misscaledDecimal(analysis, argument);
      // A count of 32 or more is `no-shift-overflow`'s.
      if (!found || wrappedOperand(analysis, source)?.isOverflow) return;
      const tokens = analysis.file.source.getTokens(argument);
      const hasNames = tokens.some(({ type, value }) => type === 'Identifier' && value !== 'Math' && value !== 'pow');
      // `1 << 31` may be meant as the negative number that it is.
      const isShifted = tokens.some(({ value }) => value === '<<');
      const isPrinted = hasPrintedDouble(analysis, argument);
      const isSure =
        !isShifted &&
        !hasNames &&
        !isPrinted &&
        !isMeasured(analysis, call, found) &&
        !mayRelyOnRounding(analysis, call, found.intended);
      const rewritten = !isShifted ? bigints.sure(argument) : bigints.hopeful(argument);
      const code = rewritten ?? (hasNames ? undefined : bigints.literal(String(found.intended)));
      const repair = isInline && code ? edits.replace(call, code) : undefined;
      report({
        node: argument,
        messageId: 'constant',
        data: { number: say.code(argument), actual: String(found.actual), intended: String(found.intended) },
        fix: isSure ? repair : undefined,
        suggest: offer(['compute', !isSure && repair]),
        doubt: () =>
          isMeasured(analysis, call, found) || (isPrinted && tokens.some(({ value }) => /^[\d.]+e/i.test(value))),
      });
    }

    function losesDigits({ call, argument }: Conversion, parse: Parse): boolean {
      // The text of a bigint makes it a round trip, which is `no-lossy-bigint-to-number`'s.
      if (bigintBehind(analysis, parse.text) || reparsesNumber(analysis, parse)) return false;
      if (!mayHaveManyDigits(analysis, parse.text, parse.radix ?? 10)) return false;
      const doubt = (): boolean => isCheckedText(analysis, parse.text) || isPackedField(analysis, call);
      return !likelyFitsInDouble(analysis, argument) && !countsBits(analysis, call) && judge.admits({ doubt });
    }

    function reportParsed({ argument, source, isInline }: Conversion, { text, radix }: Parse): void {
      const prefix = radix === undefined ? undefined : PREFIXES[radix];
      const canParse =
        isInline &&
        contains(source, text) &&
        radix !== undefined &&
        prefix !== undefined &&
        isOnlyDigits(analysis, text, radix);
      const digits = prefix ? edits.binary(`'${prefix}'`, '+', text) : text;
      report({
        node: argument,
        messageId: 'parsed',
        data: { number: say.code(source) },
        suggest: offer(['parse', canParse && edits.replace(argument, digits)]),
      });
    }

    /** Puts `by(value)` in the place of the node. */
    function rounding(node: Node, by: string, value: Node): readonly ['round', Fix, { by: string }] {
      const hasMath = isGlobalAt(analysis.file.source, node, 'Math');
      return ['round', hasMath ? edits.replace(node, edits.call(by, value)) : undefined, { by }];
    }

    /** Is it `1 << n`, or the mask `(1 << n) - 1`, with a count that nothing keeps below 32? */
    function isOpenShift({ source }: Conversion): boolean {
      const wrapped = wrappedOperand(analysis, analysis.sourceOf(offsetBy(analysis, source) ?? source));
      return wrapped !== undefined && wrapped.isShift && !wrapped.isOverflow;
    }

    /** The `x` of `x | 0`, unless the result is shifted up as the high word that it is meant to be. */
    function truncatedIn({ call, source }: Conversion): Node | undefined {
      const wrapped = wrappedOperand(analysis, source);
      if (!wrapped || wrapped.isShift) return undefined;
      const isWord = analysis.usesOf(call).some((use) => use.role === 'operand' && use.operator === '<<' && use.isLeft);
      return isWord ? undefined : wrapped.operand;
    }

    function reportTruncated({ argument, source, isInline }: Conversion, operand: Node): void {
      report({
        node: argument,
        messageId: 'wrapped',
        data: { number: say.code(source) },
        suggest: isInline ? offer(rounding(source, 'Math.trunc', operand)) : [],
      });
    }

    function checkFraction({ call, argument }: Conversion): void {
      const fraction = analysis.fractionAt(argument);
      const likely = analysis.likelyRangeOf(argument);
      if (!fraction && !(isNumber(likely) && mayBeFractional(likely))) return;
      // A product that is a hair below a whole number must not be cut down to the one before.
      const isScaled = operationOf(analysis.sourceOf(argument))?.operator === '*';
      const isHuge = hasHugeScale(analysis, argument);
      const ways = isHuge ? [] : isScaled ? ['Math.round'] : ['Math.trunc', 'Math.round'];
      report({
        node: argument,
        messageId: fraction ? (isHuge ? 'scaled' : 'fraction') : 'unproven',
        data: { value: fraction && say.witness(argument, fraction), number: say.code(argument) },
        suggest: offer(...ways.map((by) => rounding(argument, by, argument))),
        ground: fraction ? undefined : ASSUMED,
        doubt: () => isCaught(call),
      });
    }

    function check(conversion: Conversion): void {
      const { argument, source } = conversion;
      if (analysis.constantOf(argument) !== undefined && isWholeNumber(analysis, argument))
        return checkConstant(conversion);
      const parse = parsedBy(analysis, resultOf(analysis, source));
      if (parse && losesDigits(conversion, parse)) return reportParsed(conversion, parse);
      if (isOpenShift(conversion))
        return reportComputed(conversion, 'wrapped', { doubt: () => servesAsNumber(analysis, source) });
      const truncated = truncatedIn(conversion);
      if (truncated) return reportTruncated(conversion, truncated);
      if (isRoundedInteger(analysis, argument)) return reportComputed(conversion, 'product');
      if (!isRoundedDecimal(analysis, source)) return checkFraction(conversion);
      // An amount with few digits may come through whole.
      report({ node: argument, messageId: 'product', data: { number: say.code(source) }, ground: INPUT });
    }

    /** `texts.map(Number).map(BigInt)` */
    function checkMapping(call: TSESTree.CallExpression): void {
      const [mapper] = call.arguments;
      const numbers =
        mapper && lastName(mapper) === 'BigInt' && analysis.globalOf(mapper) === 'BigInt'
          ? receiverOf(call)
          : undefined;
      const parse = numbers && analysis.sourceOf(numbers);
      const parser =
        parse?.type === 'CallExpression' && lastName(parse.callee) === 'map' ? parse.arguments[0] : undefined;
      if (mapper && parser && does(analysis.globalOf(parser), 'converts'))
        report({ node: mapper, messageId: 'parsed', data: { number: say.code(parser) } });
    }

    function checkCall(call: TSESTree.CallExpression): void {
      const [argument] = call.arguments;
      if (!argument || argument.type === 'SpreadElement' || analysis.globalOf(call.callee) !== 'BigInt') return;
      const source = analysis.sourceOf(argument);
      check({ call, argument, source, isInline: contains(call, source) });
    }

    return [onCall(['BigInt'], checkCall), ...(analysis.spellsBigints ? [onCall(['map'], checkMapping)] : [])];
  },
});
