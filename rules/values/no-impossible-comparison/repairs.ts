import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { keepsOnlyBit31 } from '../../../src/analysis/comparisons';
import { valuesAround } from '../../../src/analysis/nearby';
import { SIZE } from '../../../src/platform/builtin';
import { does } from '../../../src/platform/traits';
import { offer } from '../../../src/report/create-rule';
import { together, type Code, type Edits } from '../../../src/report/edits';
import { chainOf } from '../../../src/syntax/shapes';
import { contains, guardsThrow, operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, isEquality, isOrdering } from '../../../src/values/comparisons';
import { highest, isPowerOfTwo, lowest } from '../../../src/values/questions';
import { INT32_MAX, UINT32_MAX } from '../../../src/values/value';
import type { Decided } from './decided';
import { isSize } from './sizes';

type Advice = 'compareWith' | 'mask' | 'lastIndex' | 'unsignedSubject' | 'unsignedConstant' | 'signedConstant';
type Suggestions = TSESLint.SuggestionReportDescriptor<Advice>[];
type Fix = TSESLint.ReportFixFunction | undefined;
type Test = [operator: string, value: number];

/** A size, one with a default such as `xs?.length ?? 0`, a sum or a choice of sizes, or a total that the code counts up. */
function countsItems(analysis: Analysis, outer: Node): boolean {
  const node = unwrap(outer);
  if (node.type === 'LogicalExpression') return countsItems(analysis, node.left);
  const isSum = node.type === 'BinaryExpression' && node.operator === '+';
  if (isSum) return countsItems(analysis, node.left) && countsItems(analysis, node.right);
  const { builtin, counter, call, sources = [] } = analysis.trace(node) ?? {};
  const choices = call && does(call.global, 'picksExtreme') ? call.args : counter ? [] : sources;
  if (choices.some(({ measured }) => measured !== undefined)) return true;
  const isTotal = counter?.start.constant === 0 && !contains(counter.loop, node) && !!counter.steps?.includes(1);
  return isTotal || builtin?.returns === SIZE || isSize(analysis, node);
}

/** After an earlier test for 0, `=== 0` would be just as dead, and on a tuple it does not compile. */
const isNeverEmpty = (analysis: Analysis, size: Node): boolean =>
  lowest(analysis.rangeOf(size)) > 0 || (analysis.trace(size)?.measured?.type?.minLength ?? 0) > 0;

/** The test against a number that was most likely meant. */
function intendedTest(analysis: Analysis, { subject, other, decision }: Decided): Test | undefined {
  const { operator, constant, result } = decision;
  // Dropping a named constant could leave it unused.
  if (other.type !== 'Literal' && other.type !== 'UnaryExpression') return undefined;
  if ((constant === 0 || constant === -1) && countsItems(analysis, subject))
    return !result && isNeverEmpty(analysis, subject) ? undefined : [result ? '>' : '===', 0];
  if (constant === -1 && analysis.builtinOf(subject)?.yields === 'miss') return [result ? '!==' : '===', -1];
  if (constant === 0 && keepsOnlyBit31(decision.subject)) return [result ? '===' : '!==', 0];

  const isMasked = analysis.trace(subject)?.operation?.operator === '&';
  const isFlagTest = isMasked && (constant === 1 || isPowerOfTwo(highest(decision.subject)));
  return isFlagTest && !isOrdering(operator) ? [isEquality(operator) ? '!==' : '===', 0] : undefined;
}

/** Would the unsigned reading of a signed word break the code around the test? */
function reliesOnSign(analysis: Analysis, { node, subject, other, decision }: Decided): boolean {
  const word = analysis.trace(subject);
  const needsSign = (word ? valuesAround(word) : []).some(({ operation }) => {
    const constants = [operation?.left.constant, operation?.right?.constant];
    // `if (v >= 0x80000000) v -= 2 ** 32` is dead, and the result is right.
    if (operation?.operator === '-') return constants.includes(2 ** 32);
    return isComparison(operation?.operator ?? '') && word?.same(operation?.left) && Number(constants[1]) < 0;
  });
  if (needsSign || !isOrdering(decision.operator)) return needsSign;
  // Against a quantity or the highest word, or before a `throw`, it is a test for overflow and not of the bits.
  const limit = Number(decision.constant);
  const isPattern = limit < UINT32_MAX && /^0x/i.test(analysis.source.getText(analysis.sourceOf(other)));
  return !(isPattern || keepsOnlyBit31(decision.subject) || [INT32_MAX, 2 ** 31].includes(limit)) || guardsThrow(node);
}

/** Puts the subject through `wrap`, here and in the other half of a check such as `x >= 0x80 && x <= 0xbf`. */
function reread(analysis: Analysis, edits: Edits, { node, subject }: Decided, wrap: (value: Node) => Code): Fix {
  const others = (['&&', '||'] as const)
    .flatMap((operator) => chainOf(node, operator))
    .flatMap((test) =>
      test !== node && test.type === 'BinaryExpression' && isOrdering(test.operator) ? [test.left, test.right] : [],
    );
  const subjects = [subject, ...others.filter((side) => analysis.same(side, subject))];
  return together(subjects.map((each) => edits.replace(each, wrap(each))));
}

/** A byte or a word meets a constant that is written for the other sign. */
function matchSigns(analysis: Analysis, edits: Edits, decided: Decided): Suggestions {
  const { node, subject, other, decision } = decided;
  const [least, most] = [Number(lowest(decision.subject)), Number(highest(decision.subject))];
  const constant = Number(decision.constant);
  const mask = most - least;
  const isNarrow = mask === 0xff || mask === 0xffff;
  if (!Number.isInteger(constant)) return [];

  if (decision.isDecidedBySign && least < -(2 ** 16)) {
    // The other cases of a `switch` may rely on the sign.
    if (node.type === 'SwitchCase')
      return offer(['signedConstant', !decision.isMirrored && edits.replace(other, edits.binary(other, '|', 0))]);
    const unsigned = reread(analysis, edits, decided, (word) => edits.binary(word, '>>>', 0));
    return offer(['unsignedSubject', !reliesOnSign(analysis, decided) && unsigned, { by: '>>> 0' }]);
  }
  const hex = `0x${mask.toString(16)}`;
  if (isNarrow && least === -most - 1 && constant > most && constant <= mask && node.type !== 'SwitchCase')
    return offer([
      'unsignedSubject',
      reread(analysis, edits, decided, (word) => edits.binary(word, '&', hex)),
      { by: `& ${hex}` },
    ]);

  if (least !== 0 || constant >= 0 || constant < -(mask + 1) / 2 || isOrdering(decision.operator)) return [];
  // A position has the range of a word too, and never has all its bits set.
  const isFull =
    mask === 0xff ||
    analysis.trace(subject)?.operation?.operator === '>>>' ||
    analysis.witness(subject, ['limit'], ({ value }) => value === most) !== undefined;
  const repair = isNarrow ? edits.replace(other, edits.binary(other, '&', hex)) : edits.unsigned(other);
  return offer(['unsignedConstant', isFull && (isNarrow || mask === UINT32_MAX) && repair]);
}

/** `i === xs.length`, where `i` stays below that length, looks for the last element. */
function toLastIndex(analysis: Analysis, edits: Edits, { subject, other, decision }: Decided): Suggestions {
  const [index, length] = isSize(analysis, other) ? [subject, other] : [other, subject];
  const [position, size] = [analysis.trace(index), analysis.trace(length)];
  if (!position || !size?.measured || decision.constant !== undefined || !isEquality(decision.operator)) return [];
  const facts = analysis.factsAt(index);
  const isBelow = facts.valueOf(position).minus(facts.valueOf(size)).highest() === -1;
  return offer(['lastIndex', isBelow && edits.replace(length, edits.bare(edits.binary(length, '-', 1)))]);
}

/** Writes the test in the place of the comparison. A `case` can only ask for a value that no other case has. */
function retest(analysis: Analysis, edits: Edits, { node, subject, other }: Decided, [operator, value]: Test): Fix {
  if (node.type === 'BinaryExpression')
    return edits.replaceMovingComments(node, edits.binary(subject, operator, value));
  const isTaken = node.parent.cases.some(({ test }) => test && analysis.constantOf(test) === value);
  return operator === '===' && other === node.test && !isTaken ? edits.replace(other, value) : undefined;
}

export function suggestionsOf(analysis: Analysis, edits: Edits, decided: Decided): Suggestions {
  const { decision } = decided;
  if (decision.basis === 'guard') return toLastIndex(analysis, edits, decided);
  if (decision.basis !== 'range') return [];
  // `(flags | MASK) !== 0`
  const joined =
    decision.constant === 0 && !isOrdering(decision.operator) && operationOf(unwrap(decided.subject))?.operator === '|';
  if (joined) return offer(['mask', edits.setOperator(unwrap(decided.subject), '&')]);
  const test = intendedTest(analysis, decided);
  const repair = test && retest(analysis, edits, decided, test);
  return test && repair
    ? offer(['compareWith', repair, { test: test.join(' ') }])
    : matchSigns(analysis, edits, decided);
}
