import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../src/evidence/witness';
import { TYPED_ARRAYS } from '../../src/platform/classes';
import { TRAIT_MEMBERS } from '../../src/platform/traits';
import { createRule, offer, type Report } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall, onCallOrNew, onElement } from '../../src/report/listeners';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { unwrap, type CallNode, type Node } from '../../src/syntax/syntax';
import { allowsForNothing, elementReadOf, isOnlyWritten, type ElementRead } from './utils/element-reads';
import { singleGrowthOf } from './utils/growth';
import { tiesIn } from './utils/index-ties';
import { zeroUnderLogarithm } from './utils/magnitudes';
import { overrunOf, type Overrun } from './utils/overruns';
import { isOfUnknownKind, mayBeSequence } from './utils/positions';
import { skipOf } from './utils/removals';
import { mayBeOffGrid, strayOf, type Stray } from './utils/stray-indexes';
import { doesMoreFirst } from './utils/tolerated-overruns';

/** Each ordering, and the one that differs from it only where the two sides are equal. */
const OTHER_AT_EQUAL: Readonly<Record<string, string | undefined>> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

type Messages =
  | 'skips'
  | 'grown'
  | 'logarithm'
  | 'pastEnd'
  | 'reachesEnd'
  | 'negative'
  | 'fraction'
  | 'exclusive'
  | 'last'
  | 'fromEnd'
  | 'first'
  | 'floor';

const ALLOCATORS = [...TYPED_ARRAYS, 'ArrayBuffer', 'alloc', 'allocUnsafe'];

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow indexes that are past the end, negative or fractional, or that skip an element',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      pastEnd: '{{index}} is past the last element of {{array}}, so this reads nothing.',
      reachesEnd: '{{index}} can reach the length of {{array}}, and there is no element there.',
      negative: '{{value}}, and there is no element at a negative index.',
      fraction: '{{value}}, and there is no element at a fractional index.',
      logarithm: 'The logarithm of {{amount}} is -Infinity when that is 0, and there is no element at that index.',
      skips: 'This moves the next element to {{index}}, and the loop then steps over it.',
      grown: 'Growing once to {{size}} need not make room for {{needed}}.',
      exclusive: 'Leave the length out, with `{{operator}}`.',
      last: 'Use the index of the last element.',
      fromEnd: 'Count from the end.',
      first: 'Read the first element instead.',
      floor: 'Round it down with `Math.floor`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const mayBeTied = tiesIn(analysis);

    /** A read that allows for there being no element is in doubt if it never finds one, and right otherwise. */
    function tell(read: ElementRead, isAlways: boolean, words: Omit<Report<Messages>, 'node' | 'loc'>): void {
      const doubt = (): boolean => allowsForNothing(analysis, read.node);
      if (mayBeSequence(analysis, read.array) && (isAlways || !doubt())) report({ ...words, node: read.index, doubt });
    }

    /** Is it a plain `xs.length` whose value goes to one place, so that an edit changes nothing else? */
    const isEditable = (length: Node): boolean =>
      unwrap(length).type === 'Identifier' || length.parent?.type !== 'VariableDeclarator' || isCounter(length.parent);

    function isCounter(declarator: Node): boolean {
      const [variable] = analysis.file.source.getDeclaredVariables(declarator);
      return (variable?.references.filter((reference) => reference.isWrite()).length ?? 0) > 1;
    }

    function reportOverrun(read: ElementRead, { isAlways, test, length }: Overrun): void {
      const operator = test?.type === 'BinaryExpression' ? OTHER_AT_EQUAL[test.operator] : undefined;
      tell(read, isAlways, {
        cause: test ?? length ?? analysis.sourceOf(read.index),
        messageId: isAlways ? 'pastEnd' : 'reachesEnd',
        data: { index: say.code(read.index), array: say.code(read.array) },
        suggest: offer(
          [
            'exclusive',
            test && operator !== undefined && !doesMoreFirst(read.node, test) && edits.setOperator(test, operator),
            { operator },
          ],
          ['last', length && isEditable(length) && edits.replace(length, edits.binary(length, '-', 1))],
        ),
      });
    }

    function fromEnd({ array, index }: ElementRead): TSESLint.ReportFixFunction | undefined {
      const negation = unwrap(index);
      if (negation.type !== 'UnaryExpression' || negation.operator !== '-' || !isSimple(array)) return undefined;
      return edits.replace(index, edits.binary(edits.member(array, 'length'), '-', negation.argument));
    }

    function reportStray(read: ElementRead, stray: Stray): void {
      const { index } = read;
      if (stray.kind === 'belowZero') {
        tell(read, false, {
          cause: analysis.sourceOf(index),
          ground: stray.isShare ? INPUT : undefined,
          messageId: 'negative',
          data: { value: `${say.code(index)} is -1 when ${say.code(stray.zero)} is 0` },
          suggest: offer(['first', stray.isShare && edits.replace(index, edits.call('Math.max', 0, index))]),
        });
        return;
      }
      const { kind, witness } = stray;
      const isFraction = kind === 'fraction';
      tell(read, !isFraction && witness.route === 'always', {
        // What another file gives may be a record with that key.
        ground: !isFraction && isOfUnknownKind(analysis, read.array) ? INPUT : undefined,
        cause: isFraction ? witness.origin.node : index,
        messageId: kind,
        data: { value: say.witness(index, witness) },
        suggest: isFraction
          ? offer(['floor', edits.replace(index, edits.call('Math.floor', index))])
          : offer(['fromEnd', fromEnd(read)]),
      });
    }

    function check(node: Node): void {
      const read = elementReadOf(node);
      if (!read || isNonNumericLiteral(read.index) || isOnlyWritten(node)) return;
      const overrun = mayBeTied(read) ? overrunOf(analysis, judge, read) : undefined;
      if (overrun) return reportOverrun(read, overrun);
      if (!mayBeOffGrid(analysis, read.index)) return;
      const stray = strayOf(analysis, judge, read);
      if (stray) return reportStray(read, stray);
      const zero = zeroUnderLogarithm(analysis, read);
      if (zero)
        tell(read, false, { messageId: 'logarithm', data: { amount: say.code(zero.amount) }, cause: zero.amount });
    }

    function checkRemoval(call: TSESTree.CallExpression): void {
      const skip = skipOf(analysis, call);
      if (skip)
        report({ ...skip, node: call, messageId: 'skips', data: { index: say.code(call.arguments[0] ?? call) } });
    }

    function checkGrowth(call: CallNode): void {
      const { size, needed } = singleGrowthOf(analysis, call) ?? {};
      if (size && needed)
        report({ node: size, messageId: 'grown', data: { size: say.code(size), needed: say.code(needed) } });
    }

    return [
      onElement(check),
      onCall(TRAIT_MEMBERS.readsElement, check),
      onCall(['splice'], checkRemoval),
      onCallOrNew(ALLOCATORS, checkGrowth),
    ];
  },
});
