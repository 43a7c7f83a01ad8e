import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../../src/analysis/findings';
import { TYPED_ARRAYS } from '../../../src/platform/classes';
import { TRAIT_MEMBERS } from '../../../src/platform/traits';
import { createRule, offer, type Report } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall, onCallOrNew, onElement } from '../../../src/report/listeners';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { mayBeSequence } from '../sequences';
import { isPlainlyInRange, tiesIn } from './first-look';
import { overrunOf, type Overrun } from './overruns';
import { accessOf, allowsForNothing, isOnlyWritten, type Access } from './reads';
import { needBeyondGrowth, skipsNext } from './resizing';
import { fractionOf, logarithmOfZero, negativeOf, oneSidedCheckOf, zeroBeforeStepBack } from './strays';

/** Each ordering, and the one that differs from it only where the two sides are equal. */
const OTHER_AT_EQUAL: Readonly<Record<string, string | undefined>> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

const ALLOCATORS = [...TYPED_ARRAYS, 'ArrayBuffer', 'alloc', 'allocUnsafe'];

const messages = {
  pastEnd: '{{index}} is past the last element of {{list}}, so this reads nothing.',
  reachesEnd: '{{index}} can reach the length of {{list}}, and there is no element there.',
  negative: '{{value}}, and there is no element at a negative index.',
  oneSided: '{{test}} lets a negative {{index}} through, and there is no element at a negative index.',
  fraction: '{{value}}, and there is no element at a fractional index.',
  logarithm: '{{logarithm}} is -Infinity for 0, and there is no element at that index.',
  skips: 'This moves the next element to {{index}}, and the loop then steps over it.',
  grown: '{{size}} is still too small when {{needed}} is larger than that, as the buffer grows only once.',
  exclusive: 'Leave the length out, with `{{operator}}`.',
  last: 'Use the index of the last element.',
  fromEnd: 'Count from the end.',
  first: 'Read the first element instead.',
  bothSides: 'Check for a negative index too.',
  floor: 'Round it down with `Math.floor`.',
};

type Words = Omit<Report<keyof typeof messages>, 'node' | 'loc'>;

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow indexes that are past the end, negative or fractional, or that skip an element',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages,
  },
  create({ analysis, edits, say, judge, report }) {
    const mayBeTied = tiesIn(analysis);

    /** Does the value of the length go to one place, so that an edit changes nothing else? */
    function isEditable(length: Node): boolean {
      if (unwrap(length).type === 'Identifier' || length.parent?.type !== 'VariableDeclarator') return true;
      const references = analysis.variableOf(length.parent.id)?.references ?? [];
      return references.filter((reference) => reference.isWrite()).length > 1;
    }

    function overrunWords({ index, list }: Access, { isAlways, limit, length, ground, doubt }: Overrun): Words {
      const test = limit?.isInclusive ? limit.test : undefined;
      const operator = test?.type === 'BinaryExpression' ? OTHER_AT_EQUAL[test.operator] : undefined;
      return {
        cause: limit?.test ?? length ?? analysis.sourceOf(index),
        ground,
        doubt,
        messageId: isAlways ? 'pastEnd' : 'reachesEnd',
        data: { index: say.code(index), list: say.code(list) },
        suggest: offer(
          ['exclusive', test && operator !== undefined && edits.setOperator(test, operator), { operator }],
          ['last', length && isEditable(length) && edits.replace(length, edits.binary(length, '-', 1))],
        ),
      };
    }

    function fromEnd({ list, index }: Access): TSESLint.ReportFixFunction | undefined {
      const negation = unwrap(index);
      if (negation.type !== 'UnaryExpression' || negation.operator !== '-' || !isSimple(list)) return undefined;
      return edits.replace(index, edits.binary(edits.member(list, 'length'), '-', negation.argument));
    }

    function strayWords(access: Access): Words | undefined {
      const { index, method } = access;
      const negative = negativeOf(analysis, judge, access);
      if (negative) {
        const suggest = offer(['fromEnd', fromEnd(access)]);
        return { messageId: 'negative', data: { value: say.witness(index, negative) }, suggest };
      }
      // The methods drop a fraction.
      const fraction = method === undefined ? fractionOf(analysis, judge, access) : undefined;
      if (fraction) {
        return {
          cause: fraction.origin.node,
          messageId: 'fraction',
          data: { value: say.witness(index, fraction) },
          suggest: offer(['floor', edits.replace(index, edits.call('Math.floor', index))]),
        };
      }
      const step = zeroBeforeStepBack(analysis, access);
      if (step) {
        return {
          cause: analysis.sourceOf(index),
          ground: step.isShare ? INPUT : undefined,
          messageId: 'negative',
          data: { value: `${say.code(index)} is -1 when ${say.code(step.zero)} is 0` },
          suggest: offer(['first', step.isShare && edits.replace(index, edits.call('Math.max', 0, index))]),
        };
      }
      const logarithm = logarithmOfZero(analysis, access);
      return logarithm && { cause: logarithm, messageId: 'logarithm', data: { logarithm: say.code(logarithm) } };
    }

    function oneSidedWords(access: Access): Words | undefined {
      const { test, outcome } = oneSidedCheckOf(analysis, access) ?? {};
      if (test?.type !== 'BinaryExpression') return undefined;
      const index = test.operator.startsWith('<') === outcome ? test.left : test.right;
      const sign = edits.bare(edits.binary(index, outcome ? '>=' : '<', 0));
      const both = edits.binary(sign, outcome ? '&&' : '||', edits.bare(test));
      return {
        cause: test,
        ground: INPUT,
        messageId: 'oneSided',
        data: { test: say.code(test), index: say.code(index) },
        suggest: offer(['bothSides', isSimple(index) && edits.replace(test, both)]),
      };
    }

    function check(node: Node): void {
      const access = accessOf(node);
      if (!access || isNonNumericLiteral(access.index)) return;
      if (!analysis.firstLook(() => !isPlainlyInRange(analysis, access))) return;
      const isTied = mayBeTied(access);
      const overrun = isTied ? overrunOf(analysis, judge, access) : undefined;
      if (overrun) return void report({ ...overrunWords(access, overrun), node: access.index });

      // `at` counts a negative index from the end.
      if (access.method === 'at' || isOnlyWritten(access)) return;
      const words =
        (analysis.mayBeComputed(access.index) ? strayWords(access) : undefined) ??
        (isTied && judge.takesLatent ? oneSidedWords(access) : undefined);
      if (words && mayBeSequence(analysis, access.list))
        report({ ...words, node: access.index, doubt: () => allowsForNothing(analysis, access) });
    }

    function checkRemoval(call: TSESTree.CallExpression): void {
      const [index] = call.arguments;
      if (index && skipsNext(analysis, call))
        report({ node: call, ground: INPUT, messageId: 'skips', data: { index: say.code(index) } });
    }

    function checkGrowth(call: CallNode): void {
      const [size] = call.arguments;
      const needed = size && needBeyondGrowth(analysis, call, size);
      if (needed) report({ node: size, messageId: 'grown', data: { size: say.code(size), needed: say.code(needed) } });
    }

    return [
      onElement(check),
      onCall(TRAIT_MEMBERS.readsElement, check),
      onCall(judge.takesLatent ? ['splice'] : [], checkRemoval),
      onCallOrNew(ALLOCATORS, checkGrowth),
    ];
  },
});
