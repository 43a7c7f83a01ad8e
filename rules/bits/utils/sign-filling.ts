import type { Analysis } from '../../../src/analysis/analysis';
import { testsSign } from '../../../src/analysis/demands';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { sourceOf } from '../../../src/evidence/presence';
import { isBinary } from '../../../src/evidence/shapes';
import { INPUT, type Witness } from '../../../src/evidence/witness';
import { operandsOf, resolve, type Term } from '../../../src/graph/terms';
import { rootOf } from '../../../src/graph/variables';
import { suggests } from '../../../src/platform/conventions';
import { isNamedConstant, wordsOf } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import {
  enclosing,
  isLoop,
  lastName,
  operationOf,
  rewrap,
  unwrap,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isComparison, isInequality, isOrdering } from '../../../src/values/comparisons';
import { isStatedBigint, mayBeNegative, needsBit31 } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { dropsShiftedInBits, rotatesWholeWord } from './masks';
import { isInSignedCode } from './signs';
import { wideValueOf } from './widths';

/** Why a `>>`, which fills the top with copies of bit 31, should be a `>>>`. */
export type SignFilling = Finding &
  ({ readonly kind: 'rotation' | 'untilZero' | 'checksum' } | { readonly kind: 'extends'; readonly found: Witness });

/** A step of a CRC: the shifted register meets a 32-bit polynomial, or started with all its bits set. */
function isChecksumStep(analysis: Analysis, shift: Node, subject: Node): boolean {
  const side = rewrap(shift);
  const xor = side.parent && operationOf(side.parent);
  if (xor?.operator !== '^' || analysis.termOf(subject)?.kind === 'parameter') return false;
  const other = xor.left === side ? xor.right : xor.left;
  if (needsBit31(analysis.constantOf(other))) return true;
  const isAllOnes = ({ value, loop }: Witness): boolean => loop !== undefined && (value === -1 || value === 0xffffffff);
  return (
    analysis.sourceOf(other).type === 'MemberExpression' &&
    analysis.witness(subject, ['constant'], isAllOnes) !== undefined
  );
}

/** Does the use come out the same with either shift, as a test for 0 or for a field with its top bit clear does? */
function ignoresFilling(analysis: Analysis, use: Use, count: number): boolean {
  if (use.role === 'tested') return true;
  // A mask that is computed goes with the width of the field.
  if (use.role === 'operand' && use.operator === '&') return analysis.constantOf(use.other) === undefined;
  if (use.role !== 'operand' || !isComparison(use.operator) || isOrdering(use.operator)) return false;
  const constant = analysis.constantOf(use.other);
  return constant !== undefined && constant < 2 ** (31 - count);
}

/** A word that is read as unsigned, and whose top field comes out negative. */
function unsignedWordOf(analysis: Analysis, judge: Judge, shift: OperationNode): Witness | undefined {
  const { left: subject, right: count } = shift;
  const found = analysis.witness(
    subject,
    ['limit', 'bound', 'constant'],
    (each) =>
      needsBit31(each.value) && (each.cause !== 'constant' || each.route === 'always') && analysis.isUnchanged(each),
  );
  // A value that does not fit in a word at all is `no-int32-truncation`'s.
  if (!found || isInSignedCode(shift) || wideValueOf(analysis, subject)) return undefined;
  // A value that is negative on another path needs its sign kept.
  if (analysis.witness(subject, ['limit', 'bound'], ({ value }) => value < 0)) return undefined;
  const uses = analysis.usesOf(shift);
  const constant = analysis.constantOf(count);
  const bits = typeof constant === 'number' ? constant : 31;
  // A `Uint32Array` is a common home for narrower values. Whole bytes or nibbles are cut from words that are full.
  const isElement = found.origin.kind !== 'call' && sourceOf(found.origin) !== undefined;
  const isNarrow = isElement && (constant === undefined ? isNamedConstant(count) : bits % 4 !== 0);
  // A dimension that is halved is nowhere near 2^31.
  const doubt = (): boolean => isNarrow || (bits === 1 && suggests(wordsOf(lastName(subject)).at(-1), 'dimension'));
  if (!judge.admits({ doubt })) return undefined;
  const isHarmless = uses.length > 0 && uses.every((use) => ignoresFilling(analysis, use, bits));
  return isHarmless || uses.some((use) => testsSign(analysis, use)) ? undefined : found;
}

export function signFillingOf(analysis: Analysis, judge: Judge, shift: OperationNode): SignFilling | undefined {
  const { left: subject, right: count } = shift;
  const bits = analysis.constantOf(count);
  // A count that is out of range is `no-shift-overflow`'s.
  if (typeof bits === 'bigint' || (bits !== undefined && (bits <= 0 || bits >= 32))) return undefined;
  if (!analysis.mayBeNegative(shift) || isStatedBigint(analysis.rangeOf(shift))) return undefined;
  if (rotatesWholeWord(analysis, shift)) return { kind: 'rotation' };
  const stuck = shiftedUntilZero(analysis, shift, subject);
  if (stuck && judge.admits(stuck)) return { ...stuck, kind: 'untilZero' };
  // `x >> 31` spreads the sign on purpose.
  if (bits === 31 || dropsShiftedInBits(analysis, shift, count)) return undefined;
  if ((bits === 1 || bits === 8) && isChecksumStep(analysis, shift, subject)) return { kind: 'checksum' };
  const found = unsignedWordOf(analysis, judge, shift);
  // `x >>> 0` also makes a whole number of anything, above all in a helper, which says little of how large it is.
  const isCoerced =
    found?.origin.kind === 'binary' &&
    !isBinary(resolve(found.origin.left), /./) &&
    (analysis.constantOf(count) === undefined || found.origin.graph.root !== rootOf(shift));
  return found && { kind: 'extends', found, ground: isCoerced ? INPUT : undefined };
}

const nameShiftedBy = (shift: Node): string | undefined => lastName(operationOf(shift)?.left ?? shift);

/** The places in its function that shift the same variable by the same count, itself included. */
export function sameShiftsAs(analysis: Analysis, shift: Node): Node[] {
  const term = analysis.siteOf(shift)?.term;
  const { likelySame } = analysis.file;
  if (term?.kind !== 'binary') return [shift];
  const name = nameShiftedBy(shift);
  const twins = term.graph.terms.filter(
    (other) =>
      other.kind === 'binary' &&
      other.operator === '>>' &&
      likelySame.same(other.right, term.right) &&
      (likelySame.same(other.left, term.left) || (name !== undefined && nameShiftedBy(other.node) === name)),
  );
  return [...new Set([shift, ...twins.map(({ node }) => node)])];
}

/** Has the value been shifted left, so that bit 31 may be in use? */
function wasShiftedUp(outer: Term, depth = 0): boolean {
  const term = resolve(outer);
  if (term.kind === 'binary' && term.operator === '<<') return true;
  return (
    depth < 4 &&
    (term.kind === 'merge' || (term.kind === 'binary' && term.operator === '|')) &&
    operandsOf(term).some((operand) => wasShiftedUp(operand, depth + 1))
  );
}

/** Is this the `x >>= n` of a loop that runs until `x` is 0, where `x` may start with bit 31 set? */
function shiftedUntilZero(analysis: Analysis, shift: Node, subject: Node): Finding | undefined {
  const loop = enclosing(shift, isLoop);
  const [counter, next] = [analysis.termOf(subject), analysis.termOf(shift)];
  const test = loop?.test && unwrap(loop.test);
  if (
    !test ||
    counter?.kind !== 'merge' ||
    counter.loop !== loop ||
    !counter.inputs.slice(1).every(({ term }) => resolve(term) === next)
  )
    return undefined;
  const comparison =
    test.type === 'BinaryExpression' && analysis.constantOf(test.right) === 0 ? operationOf(test) : undefined;
  const tested = analysis.termOf(comparison?.left ?? test);
  const [entry] = counter.inputs;
  if ((tested !== counter && tested !== next) || !entry) return undefined;
  const { file } = analysis;
  const hasTopBit =
    analysis.evidence.at(subject, entry, ['signed', 'limit'], ({ value }) => value < 0 || needsBit31(value)) !==
    undefined;
  // With `> 0` a negative number ends the loop, which is wrong only if bit 31 was meant as a digit.
  if (comparison && !isInequality(comparison.operator))
    return comparison.operator === '>' && (hasTopBit || wasShiftedUp(entry.term)) ? {} : undefined;
  if (hasTopBit) return {};
  // Any bit of a set may be in use. A loop that only counts the digits of a number takes it for a size.
  const readsBits = counter.graph.terms.some(
    (term) =>
      term.kind === 'binary' &&
      (term.operator === '&' || term.operator === '%') &&
      term.nest === counter.nest &&
      operandsOf(term).some((side) => resolve(side) === counter),
  );
  const isNarrow = suggests(wordsOf(lastName(subject)).join(' '), 'byte');
  const path = Path.at(file, entry.guard);
  const isOpen =
    isInput(entry.term, path, false) && !path.isChecked(entry.term) && mayBeNegative(file.belief.at(entry));
  return isOpen ? { ground: INPUT, doubt: () => isNarrow || !readsBits } : undefined;
}
