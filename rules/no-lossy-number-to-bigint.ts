import type { TSESTree } from '@typescript-eslint/utils';
import { bigintBehind, parsedBy } from '../src/flow/queries/conversions';
import {
  isRoundedPower,
  isScaledPastDouble,
  isWholeNumber,
  likelyFitsInDouble,
  mayHaveManyDigits,
  misspelledConstant,
  powerOf,
} from '../src/flow/queries/exactness';
import { wrappedOperand } from '../src/flow/queries/shifts';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import type { Code } from '../src/report/edits';
import { contains, lastName, unwrap, type Node } from '../src/syntax';
import { isExactInteger, isNumber, isStatedBigint, mayBeFractional } from '../src/values/questions';

const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 16: '0x' };

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `BigInt()` of a number that is already rounded or wrapped, or may have a fraction',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      constant: '{{number}} is computed as a number first, so this is {{actual}}n, not {{intended}}n.',
      product: '{{number}} can pass 2^53, so it is rounded before it becomes a bigint.',
      parsed: '{{number}} rounds a long number to 53 bits before it becomes a bigint.',
      wrapped: '{{number}} is cut to 32 bits before it becomes a bigint.',
      fraction: '{{value}}, and `BigInt` throws a RangeError on a fraction.',
      unproven: '{{number}} is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
      compute: 'Compute with bigints, which keeps every digit.',
      parse: 'Let `BigInt` read the text, which throws on anything but digits.',
      round: 'Make it whole with `{{by}}`.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const literal = (digits: string): Code => edits.bigint(digits, analysis.allowsBigintLiterals);

    /** The same computation on bigints, if each operand is an integer that converts exactly. */
    function onBigints(outer: Node, isExact: (leaf: Node) => boolean, depth = 0): Code | undefined {
      const node = unwrap(outer);
      const power = powerOf(analysis, node);
      const parts =
        power ??
        (node.type === 'BinaryExpression' && /^(?:[-+*]|<<)$/.test(node.operator)
          ? [node.left, node.right]
          : undefined);
      if (parts && depth < 8) {
        const operator = power ? '**' : (node as TSESTree.BinaryExpression).operator;
        const [left, right] = parts.map((part) => onBigints(part, isExact, depth + 1));
        // `**` on bigints does not compile for the targets that lack their literals.
        return left && right && (!power || analysis.allowsBigintLiterals)
          ? edits.binary(left, operator, right)
          : undefined;
      }
      if (node.type !== 'Literal')
        return isExact(outer) && !misspelledConstant(analysis, outer) ? edits.call('BigInt', outer) : undefined;
      if (/^(?:0[box][\da-f_]+|[1-9][\d_]*|0)$/i.test(node.raw)) return literal(node.raw);
      const exact =
        misspelledConstant(analysis, node)?.intended ??
        (typeof node.value === 'number' && Number.isInteger(node.value) ? BigInt(node.value) : undefined);
      return exact === undefined ? undefined : literal(String(exact));
    }

    function checkConstant(call: Node, argument: Node): void {
      const found = misspelledConstant(analysis, argument);
      if (!found || wrappedOperand(analysis, analysis.sourceOf(argument))?.isOverflow) return;
      const isInline = contains(call, analysis.sourceOf(argument));
      const hasNames = context.sourceCode
        .getTokens(argument)
        .some(({ type, value }) => type === 'Identifier' && value !== 'Math' && value !== 'pow');
      const exact = isInline
        ? (onBigints(argument, (leaf) => isWholeNumber(analysis, leaf)) ??
          (hasNames ? undefined : literal(String(found.intended))))
        : undefined;
      context.report({
        node: argument,
        messageId: 'constant',
        data: { number: say.code(argument), actual: String(found.actual), intended: String(found.intended) },
        fix: exact && edits.replace(call, exact),
      });
    }

    function reportRounded(call: Node, argument: Node, messageId: 'product' | 'wrapped'): void {
      const isInline = contains(call, analysis.sourceOf(argument));
      const sure =
        messageId === 'product' && isInline ? onBigints(argument, (leaf) => isWholeNumber(analysis, leaf)) : undefined;
      const hopeful = isInline && !sure ? onBigints(argument, () => true) : undefined;
      const isRewritten = (code: Code | undefined): code is Code => code !== undefined && !code.kept.includes(argument);
      context.report({
        node: argument,
        messageId,
        data: { number: say.code(analysis.sourceOf(argument)) },
        fix: isRewritten(sure) ? edits.replace(call, sure) : undefined,
        suggest: offer(['compute', isRewritten(hopeful) && edits.replace(call, hopeful)]),
      });
    }

    function checkParsed(call: Node, argument: Node, source: Node): boolean {
      const parsed = parsedBy(analysis, source);
      if (
        !parsed ||
        bigintBehind(analysis, parsed.text) ||
        !mayHaveManyDigits(analysis, parsed.text, parsed.radix) ||
        likelyFitsInDouble(analysis, argument)
      )
        return false;
      const prefix = PREFIXES[parsed.radix];
      const text = prefix ? edits.binary(`'${prefix}'`, '+', parsed.text) : parsed.text;
      const canParse = contains(call, source) && (prefix !== undefined || parsed.radix === 10);
      context.report({
        node: argument,
        messageId: 'parsed',
        data: { number: say.code(source) },
        suggest: offer(['parse', canParse && edits.replace(argument, text)]),
      });
      return true;
    }

    function check(call: TSESTree.CallExpression, argument: Node): void {
      if (analysis.constantOf(argument) !== undefined && isWholeNumber(analysis, argument))
        return checkConstant(call, argument);
      const source = analysis.sourceOf(argument);
      if (checkParsed(call, argument, source)) return;
      const wrapped = wrappedOperand(analysis, source);
      if (
        wrapped &&
        !wrapped.isOverflow &&
        !analysis
          .usesOf(call)
          .some((use) => use.role === 'operand' && use.operator === '<<' && use.isLeft && !wrapped.isShift)
      ) {
        if (wrapped.isShift) return reportRounded(call, argument, 'wrapped');
        const repair = contains(call, source) && edits.replace(source, edits.call('Math.trunc', wrapped.operand));
        return context.report({
          node: argument,
          messageId: 'wrapped',
          data: { number: say.code(source) },
          suggest: offer(['round', repair, { by: 'Math.trunc' }]),
        });
      }
      const isLarge = analysis.witness(
        argument,
        ['clock', 'assembled', 'limit'],
        ({ value, origin }) =>
          typeof value === 'number' && !isExactInteger(value) && !isStatedBigint(analysis.rangeOf(origin.node)),
      );
      if (isLarge ?? (isRoundedPower(analysis, argument) || isScaledPastDouble(analysis, argument)))
        return reportRounded(call, argument, 'product');

      const fraction = analysis.witness(
        argument,
        ['fraction', 'constant'],
        ({ value }) => typeof value === 'number' && !Number.isInteger(value),
      );
      const likely = analysis.likelyRangeOf(argument);
      if (!fraction && !(isStrict && isNumber(likely) && mayBeFractional(likely))) return;
      const rounded = (by: string) => ['round', edits.replace(argument, edits.call(by, argument)), { by }] as const;
      context.report({
        node: argument,
        messageId: fraction ? 'fraction' : 'unproven',
        data: { value: fraction && say.witness(argument, fraction), number: say.code(argument) },
        suggest: offer(rounded('Math.trunc'), rounded('Math.round')),
      });
    }

    return {
      CallExpression(node): void {
        const [argument] = node.arguments;
        if (
          argument &&
          argument.type !== 'SpreadElement' &&
          lastName(node.callee) === 'BigInt' &&
          analysis.globalOf(node.callee) === 'BigInt'
        )
          check(node, argument);
      },
    };
  },
});
