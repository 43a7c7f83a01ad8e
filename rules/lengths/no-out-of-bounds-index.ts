import type { TSESLint } from '@typescript-eslint/utils';
import { TRAIT_MEMBERS } from '../../src/platform/traits';
import { createRule, offer, REPORT_UNPROVEN } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall, onElement } from '../../src/report/listeners';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { unwrap, type Node } from '../../src/syntax/syntax';
import { allowsForNothing, elementReadOf, isOnlyWritten, type ElementRead } from './utils/element-reads';
import { overrunOf, type Overrun } from './utils/overruns';
import { mayBeSequence } from './utils/positions';
import { strayOf, type Stray } from './utils/stray-indexes';

/** Each ordering, and the one that differs from it only where the two sides are equal. */
const OTHER_AT_EQUAL: Readonly<Record<string, string | undefined>> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow reading at an index that is past the end, negative or fractional',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      pastEnd: '{{index}} is past the last element of {{array}}, so this reads nothing.',
      reachesEnd: '{{index}} can reach the length of {{array}}, and there is no element there.',
      negative: '{{value}}, and there is no element at a negative index.',
      fraction: '{{value}}, and there is no element at a fractional index.',
      exclusive: 'Leave the length out, with `{{operator}}`.',
      last: 'Use the index of the last element.',
      fromEnd: 'Count from the end.',
      first: 'Read the first element instead.',
      floor: 'Round it down with `Math.floor`.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const reported = new Set<Node>();

    /** Is the read one to report, and the first that `cause` leads astray? */
    function claims(read: ElementRead, cause: Node, isAlways: boolean): boolean {
      if (reported.has(cause) || !mayBeSequence(analysis, read.array)) return false;
      if (!(isStrict && isAlways) && allowsForNothing(analysis, read.node)) return false;
      reported.add(cause);
      return true;
    }

    /** Is it a plain `xs.length` whose value goes to one place, so that an edit changes nothing else? */
    const isEditable = (length: Node): boolean =>
      unwrap(length).type === 'Identifier' || length.parent?.type !== 'VariableDeclarator' || isCounter(length.parent);

    function isCounter(declarator: Node): boolean {
      const [variable] = context.sourceCode.getDeclaredVariables(declarator);
      return (variable?.references.filter((reference) => reference.isWrite()).length ?? 0) > 1;
    }

    function reportOverrun(read: ElementRead, { isAlways, test, length }: Overrun): void {
      if (!claims(read, test ?? length ?? analysis.sourceOf(read.index), isAlways)) return;
      const operator = test?.type === 'BinaryExpression' ? OTHER_AT_EQUAL[test.operator] : undefined;
      context.report({
        node: read.index,
        messageId: isAlways ? 'pastEnd' : 'reachesEnd',
        data: { index: say.code(read.index), array: say.code(read.array) },
        suggest: offer(
          ['exclusive', test && operator !== undefined && edits.setOperator(test, operator), { operator }],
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
        if (!claims(read, analysis.sourceOf(index), false)) return;
        context.report({
          node: index,
          messageId: 'negative',
          data: { value: `${say.code(index)} is -1 when ${say.code(stray.zero)} is 0` },
          suggest: offer(['first', edits.replace(index, edits.call('Math.max', 0, index))]),
        });
        return;
      }
      const { kind, witness } = stray;
      const isFraction = kind === 'fraction';
      if (!claims(read, isFraction ? witness.origin.node : index, !isFraction && witness.route === 'always')) return;
      context.report({
        node: index,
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
      const overrun = overrunOf(analysis, read, isStrict);
      if (overrun) return reportOverrun(read, overrun);
      const stray = strayOf(analysis, read, isStrict);
      if (stray) reportStray(read, stray);
    }

    return [onElement(check), onCall(TRAIT_MEMBERS.readsElement, check)];
  },
});
