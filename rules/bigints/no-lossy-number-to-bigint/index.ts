import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { demandOn, isAddition, passedTo } from '../../../src/analysis/demands';
import { ASSUMED, INPUT } from '../../../src/analysis/findings';
import { printedBy } from '../../../src/analysis/printing';
import { badCountOf, isOpenCount } from '../../../src/analysis/shift-counts';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple, type Code } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { onCall } from '../../../src/report/listeners';
import { isCaught } from '../../../src/syntax/shapes';
import { contains, isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { fitsInDouble, isNumber, isStatedBigint, mayBeFractional } from '../../../src/values/questions';
import { BigintCode } from '../bigint-code';
import { misspelledConstant } from '../constants';
import { placeForBigint } from '../conversions';
import { SafeNumber } from '../safe-number';
import { hasOneReading, isClockProduct, mayRelyOnRounding, misscaledDecimal } from './literals';
import { digitsOf, isCheckedText, parseBehind, type Parse } from './parsing';
import {
  hugeProductOf,
  isRoundedInteger,
  mayKeepFraction,
  truncatedOperandOf,
  withoutOffset,
  type HugeProduct,
} from './products';

type Fix = TSESLint.ReportFixFunction | undefined;

/** `call` is `BigInt(argument)`, and `value` is what computes the argument. */
interface Conversion {
  readonly call: Node;
  readonly argument: Node;
  readonly value: Traced;
}

/** An amount up to nine million keeps this many decimal places in a number. */
const KEPT_PLACES = 9;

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
      mapped: '{{number}} rounds each long number in the list to 53 bits before it becomes a bigint.',
      wrapped: '{{number}} is cut to 32 bits before it becomes a bigint.',
      fraction: '{{value}}, and `BigInt` throws a RangeError on anything but an integer.',
      scaled: '{{number}} is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
      unproven: '{{number}} is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
      compute: 'Compute with bigints, which keeps every digit.',
      scale: `Round to ${KEPT_PLACES} decimal places, and scale the rest of the way with bigints.`,
      parse: 'Let `BigInt` read the text. It throws on anything but an integer.',
      check: 'Throw if the number is outside the safe range.',
      round: 'Make it whole with `{{by}}`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const sure = new BigintCode(analysis, edits, 'sure');
    const likely = new BigintCode(analysis, edits, 'likely');
    const safe = new SafeNumber(analysis, edits);

    /** Puts code that gives a bigint in the place of the computation. */
    function instead({ call, argument, value: { node } }: Conversion, code: Code | undefined): Fix {
      const place = unwrap(argument) === node ? call : placeForBigint(analysis, node);
      return place && code && edits.replaceMovingComments(place, code);
    }

    /** Puts `by(value)` in the place of the node. */
    function rounding(node: Node, by: string, value: Node): readonly ['round', Fix, { by: string }] {
      return [
        'round',
        isGlobalAt(analysis.source, node, 'Math') ? edits.replace(node, edits.call(by, value)) : undefined,
        { by },
      ];
    }

    /** A power that is given a name and also serves as a number is known to be one that fits. */
    const servesAsNumber = ({ node }: Traced): boolean =>
      analysis
        .usesOf(node, isAddition)
        .some((use) => use.names.length > 0 && (use.role === 'operand' || demandOn(analysis, use) !== undefined));

    /** Is the bigint one narrow part of a wider value, as in `part << 16n` or `(total << 16n) | part`? */
    const isField = (call: Node): boolean =>
      analysis
        .usesOf(call)
        .some(
          (use) =>
            use.role === 'operand' &&
            [use, analysis.trace(use.other)?.operation].some((each) => each?.operator === '<<'),
        );

    /** The count of a `<<` on numbers. */
    function countOf({ node }: Traced): Node | undefined {
      const isShift = node.type === 'BinaryExpression' && node.operator === '<<';
      return isShift && !isStatedBigint(analysis.rangeOf(node)) ? node.right : undefined;
    }

    function checkConstant(conversion: Conversion): void {
      const { call, argument, value } = conversion;
      const found = misspelledConstant(analysis, value.node) ?? misscaledDecimal(analysis, value.node);
      if (!found) return;
      const literal = sure.literal(String(found.intended));
      const isAlways = analysis.constantOf(argument) !== undefined && isSimple(argument);
      const isPlain = hasOneReading(analysis, argument) && unwrap(argument) === value.node;
      const isSure = isPlain && !mayRelyOnRounding(analysis, call, found.intended);
      const code = (isPlain ? sure : likely).rewrite(value.node) ?? literal;
      const fix = isSure ? edits.replace(call, code) : undefined;
      // The digits may take the place of a name that stays in use without this call.
      const staysInUse = analysis.usesOf(value.node).some((use) => passedTo(analysis, use) !== 'BigInt');
      const canInline = isAlways && (staysInUse || contains(call, value.node));
      report({
        node: argument,
        messageId: 'constant',
        data: {
          number: say.code(isAlways ? argument : value.node),
          actual: String(found.actual),
          intended: String(found.intended),
        },
        fix,
        suggest: offer(['compute', !fix && (instead(conversion, code) ?? (canInline && edits.replace(call, literal)))]),
      });
    }

    function reportParsed(conversion: Conversion, parse: Parse): boolean {
      const digits = parse.node === conversion.value.node ? digitsOf(analysis, edits, parse) : undefined;
      const direct = instead(conversion, digits && edits.call('BigInt', digits));
      // A check lets the fraction of `parseFloat` through, on which `BigInt` throws.
      const isFloat = isCall(parse.node) && lastName(parse.node.callee) === 'parseFloat';
      return report({
        node: conversion.argument,
        messageId: 'parsed',
        data: { number: say.code(parse.node) },
        suggest: offer(['parse', direct], ['check', !(direct && isFloat) && safe.check(parse.node)]),
        doubt: () => isCheckedText(analysis, parse) || isField(conversion.call),
      });
    }

    /** Only of the clock times a literal does the source state the value. */
    function reportComputed(conversion: Conversion, messageId: 'product' | 'wrapped'): void {
      const { call, argument, value } = conversion;
      const code = isClockProduct(analysis, argument) && !mayRelyOnRounding(analysis, call) && sure.rewrite(argument);
      const fix = code ? edits.replace(call, code) : undefined;
      const computed = fix ? undefined : instead(conversion, likely.rewrite(value.node));
      // A check mends nothing that has wrapped, and would always throw on the clock.
      const canCheck = !fix && !computed && messageId === 'product' && !analysis.witness(argument, ['clock']);
      report({
        node: argument,
        messageId,
        data: { number: say.code(value.node) },
        fix,
        suggest: offer(['compute', computed], ['check', canCheck && safe.check(argument)]),
        doubt: () => withoutOffset(value).operation?.operator !== '*' && servesAsNumber(withoutOffset(value)),
      });
    }

    /** Takes the digits of the amount as text, which holds all of a large one, and scales them with bigints. */
    function scaledInSteps(conversion: Conversion, { amount, scale }: HugeProduct): Fix {
      const { call, argument, value } = conversion;
      if (!isGlobalAt(analysis.source, call, 'Math')) return undefined;
      const rounded = (code: Code): Code => edits.call('BigInt', edits.call('Math.round', code));
      const number = isNumber(analysis.likelyRangeOf(amount)) ? amount : edits.call('Number', amount);
      const whole = edits.call('BigInt', edits.member(number, `toFixed(${KEPT_PLACES}).replace('.', '')`));
      const places = Math.log10(Number(analysis.constantOf(scale))) - KEPT_PLACES;
      const rest = Number.isInteger(places) ? likely.literal(`1${'0'.repeat(places)}`) : undefined;
      const factor = likely.convert(scale, true);
      const scaled =
        rest && scale.type === 'Literal'
          ? edits.binary(whole, '*', rest)
          : factor && edits.binary(edits.binary(whole, '*', factor), '/', likely.literal(String(10 ** KEPT_PLACES)));
      const fix = contains(value.node, amount) ? instead(conversion, scaled) : undefined;
      // A product that is also needed as a number stays, and loses its noise here.
      return (
        fix ??
        (rest && edits.replace(call, edits.binary(rounded(edits.binary(argument, '/', `1e${places}`)), '*', rest)))
      );
    }

    function reportHuge(conversion: Conversion, product: HugeProduct): boolean {
      const { call, argument, value } = conversion;
      const hasFraction = mayBeFractional(analysis.likelyRangeOf(product.amount));
      const computed = hasFraction ? undefined : instead(conversion, likely.rewrite(value.node));
      const scaled = computed ? undefined : scaledInSteps(conversion, product);
      return report({
        node: argument,
        messageId: hasFraction && !product.isRounded ? 'scaled' : 'product',
        data: { number: say.code(value.node) },
        suggest: offer(
          ['compute', computed],
          ['scale', scaled],
          ['check', !computed && !scaled && safe.check(argument)],
        ),
        // An amount with few digits may come through whole.
        ground: product.isRounded ? INPUT : undefined,
        doubt: () => isCaught(call) && !product.isRounded,
      });
    }

    function checkFraction({ call, argument, value }: Conversion): void {
      const range = analysis.likelyRangeOf(argument);
      const fraction = analysis.fractionAt(argument);
      if (!fraction && !(judge.takesLatent && isNumber(range) && mayBeFractional(range))) return;
      // A product that is a hair below a whole number must not be cut down to the one before.
      const ways = value.operation?.operator === '*' ? ['Math.round'] : ['Math.trunc', 'Math.round'];
      report({
        node: argument,
        messageId: fraction ? 'fraction' : 'unproven',
        data: { value: fraction && say.witness(argument, fraction), number: say.code(argument) },
        suggest: offer(...ways.map((by) => rounding(argument, by, argument))),
        ground: fraction ? undefined : mayKeepFraction(value) ? INPUT : ASSUMED,
        doubt: () => isCaught(call),
      });
    }

    function check(conversion: Conversion): void {
      const { call, argument, value } = conversion;
      const shift = withoutOffset(value);
      const count = countOf(shift);
      // A count of 32 or more is `no-shift-overflow`'s.
      if (count && badCountOf(analysis, shift.node, count)) return;
      if (Number.isInteger(analysis.constantOf(value.node))) return checkConstant(conversion);
      if (count && analysis.constantOf(count) === undefined && isOpenCount(analysis, count))
        return reportComputed(conversion, 'wrapped');

      // A helper that gives `x | 0` is meant to give a word.
      const truncated = analysis.sourceOf(argument) === value.node && truncatedOperandOf(analysis, value.node);
      if (truncated && !isField(call)) {
        const suggest = offer(rounding(value.node, 'Math.trunc', truncated));
        return void report({ node: argument, messageId: 'wrapped', data: { number: say.code(value.node) }, suggest });
      }

      const range = analysis.likelyRangeOf(argument);
      if (isNumber(range) && fitsInDouble(range)) return checkFraction(conversion);
      const parse = parseBehind(analysis, argument);
      if (parse && reportParsed(conversion, parse)) return;
      if (isRoundedInteger(analysis, argument, value)) return reportComputed(conversion, 'product');
      const product = hugeProductOf(analysis, value);
      if (product) reportHuge(conversion, product);
      else checkFraction(conversion);
    }

    /** Printing a product, as in `BigInt((amount * 1e18).toFixed(0))`, brings back none of its digits. */
    function checkPrinted(call: Node, text: Node): boolean {
      const isRounded = isCall(text) && lastName(text.callee) === 'toFixed';
      const argument = isRounded ? receiverOf(text) : printedBy(analysis, text);
      const value = argument && contains(text, argument) ? analysis.trace(argument)?.source : undefined;
      const product = value && !isStatedBigint(value.range) && hugeProductOf(analysis, value);
      return (
        !!argument &&
        !!product &&
        reportHuge({ call, argument, value }, { ...product, isRounded: isRounded || product.isRounded })
      );
    }

    function checkCall(call: TSESTree.CallExpression): void {
      const [argument] = call.arguments;
      if (!argument || argument.type === 'SpreadElement' || analysis.globalOf(call.callee) !== 'BigInt') return;
      const value = analysis.trace(argument);
      const misspelled = value?.sources.find(({ node }) => misspelledConstant(analysis, node));
      if (value && !checkPrinted(call, argument)) check({ call, argument, value: misspelled ?? value.source ?? value });
    }

    /** `texts.map(Number).map(BigInt)` */
    function checkMapping(call: TSESTree.CallExpression): void {
      const [mapper] = call.arguments;
      if (!mapper || lastName(mapper) !== 'BigInt' || analysis.globalOf(mapper) !== 'BigInt') return;
      const numbers = analysis.sourceOf(receiverOf(call) ?? call);
      const [parser] = numbers.type === 'CallExpression' && lastName(numbers.callee) === 'map' ? numbers.arguments : [];
      if (!parser || !does(analysis.globalOf(parser), 'converts')) return;
      const suggest = offer(['check', safe.rename(parser)]);
      report({ node: mapper, messageId: 'mapped', data: { number: say.code(parser) }, suggest });
    }

    return [onCall(['BigInt'], checkCall), ...(analysis.spellsBigints ? [onCall(['map'], checkMapping)] : [])];
  },
});
