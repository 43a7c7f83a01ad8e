import type { Analysis } from '../../../src/analysis/analysis';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { has } from '../../../src/evidence/shapes';
import type { Witness } from '../../../src/evidence/witness';
import { calleeName, globalName, operandsOf, resolve, type Site, type Term } from '../../../src/graph/terms';
import { rootOf } from '../../../src/graph/variables';
import { isNamedConstant } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { stepsOf } from '../../../src/ranges/relations/definitions';
import { contains, lastName, operationOf, type Node } from '../../../src/syntax/syntax';
import { mayBe } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import { isOnlyCompared, isReachedInEveryRound, isUsedUnchecked, type ElementRead } from './element-reads';
import { isDrawnAtRandom } from './index-ties';

/** Why an index is no element's, though it is not past the end. */
export type Stray =
  | { readonly kind: 'negative' | 'fraction'; readonly witness: Witness }
  /** The index is -1 when `zero` is 0. */
  | { readonly kind: 'belowZero'; readonly zero: Node; readonly isShare: boolean };

/** Spares the search the many indexes that are a literal, a key, or a counter that goes up from a literal. */
function mayStray(outer: Term, depth = 0): boolean {
  const term = resolve(outer);
  if (depth > 4) return true;
  switch (term.kind) {
    case 'constant':
      return typeof term.value === 'number' && !(Number.isInteger(term.value) && term.value >= 0);
    case 'template':
    case 'item':
      return false;
    case 'parameter':
      return term.over === undefined;
    case 'member':
      return term.index === undefined && term.key !== 'length';
    case 'unary':
      return !/^(?:\+\+|numeric)$/.test(term.operator) || mayStray(term.operand, depth + 1);
    case 'binary':
      if (term.operator === '&' || term.operator === '>>>') return false;
      return !/^[+*]$/.test(term.operator) || mayStray(term.left, depth + 1) || mayStray(term.right, depth + 1);
    case 'merge': {
      const stepsUp = (input: Term): boolean => input.kind === 'unary' && input.operator === '++';
      return term.inputs.some((input) => !stepsUp(resolve(input.term)) && mayStray(input.term, depth + 1));
    }
    default:
      return true;
  }
}

/** Can the index be negative, or have a fraction? */
export function strayOf(analysis: Analysis, judge: Judge, read: ElementRead): Stray | undefined {
  const site = analysis.siteOf(read.index);
  // `at` counts a negative index from the end, and like the other methods drops a fraction.
  if (!site || read.method === 'at' || !mayStray(site.term)) return undefined;
  // A remainder that is negative is `no-negative-remainder`'s.
  const isNegative = ({ value }: Witness): boolean =>
    value < 0 && operationOf(analysis.sourceOf(read.index))?.operator !== '%';
  const negative = judge.witness(
    read.index,
    ['constant', 'unbranched'],
    isNegative,
    (found) => !doesHarm(analysis, read, found),
  );
  if (negative) return { kind: 'negative', witness: negative };
  const isUnlikely = (found: Witness): boolean => !isLikelyFraction(analysis, read, found);
  const fraction =
    read.method === undefined ? judge.witness(read.index, ['fraction', 'unpassed'], undefined, isUnlikely) : undefined;
  if (fraction) return { kind: 'fraction', witness: fraction };
  return zeroBeforeStepBack(analysis, read, site);
}

function doesHarm(analysis: Analysis, read: ElementRead, found: Witness): boolean {
  // A caller's negative number is a key of an object, or stands for "none" in a comparison that then fails.
  if (found.route === 'always')
    return !found.passedBy || (analysis.typeNamesOf(read.array).length > 0 && !isOnlyCompared(analysis, read.node));
  return found.route === 'firstRound' && doesHarmInLoop(analysis, read, found.loop);
}

function doesHarmInLoop(analysis: Analysis, read: ElementRead, loop: Node | undefined): boolean {
  return (
    read.method !== 'charAt' &&
    isReachedInEveryRound(analysis, read.index, loop) &&
    isUsedUnchecked(analysis, read.node)
  );
}

/** A share of the array's own length, or a midpoint. Other divisions mostly convert units, and are exact. */
function isLikelyFraction(analysis: Analysis, read: ElementRead, { origin, passedBy }: Witness): boolean {
  // A caller knows what it passes, a named constant is chosen to divide, and a flat matrix is square.
  const isWhole = (operand: Term): boolean =>
    isNamedConstant(operand.node) ||
    (globalName(origin) === 'Math.sqrt' && has(operand, (part) => analysis.file.typing.sizeOf(part) !== undefined));
  if (passedBy || (origin.kind === 'call' ? origin.args : operandsOf(origin).slice(0, 1)).some(isWhole)) return false;
  if (origin.kind !== 'binary')
    return analysis.builtinOf(origin.node) !== undefined && rootOf(read.node) === origin.graph.root;
  const { relations } = Path.at(analysis.file, undefined);
  const array = analysis.termOf(read.array);
  const parts = [...relations.formOf(origin).factors];
  // A share that is added to a position marks off the planes of a table, or a margin, and is whole by design.
  const index = analysis.termOf(read.index);
  const own = new Set(parts.map(([part]) => part));
  const isOffset =
    index !== undefined &&
    [...relations.formOf(index).factors.keys()].some(
      (part) => !own.has(part) && (part.term.kind === 'member' || part.term.kind === 'binary') && !part.isSize,
    );
  if (isOffset) return false;
  // A sorted copy has the length of its original.
  const size = array && relations.sizeOf(array);
  if (parts.some(([part]) => part.isSize && size?.factors.get(part) === 1)) return true;
  // A counter with steps of its own, or a difference, may well be kept even.
  const mayBeEven = (term: Term): boolean =>
    term.kind === 'merge' && term.loop !== undefined && stepsOf(relations, term)?.every((step) => step === 1) === false;
  return parts.length <= 2 && parts.every(([part, factor]) => factor === 0.5 && !mayBeEven(part.term));
}

/** For an index `n - 1`: what really is 0 at times, and then makes the index -1. */
function zeroBeforeStepBack(analysis: Analysis, read: ElementRead, site: Site): Stray | undefined {
  const index = resolve(site.term);
  const isStepBack =
    index.kind === 'binary' ? index.operator === '-' : index.kind === 'unary' && index.operator === '--';
  if (!isStepBack) return undefined;
  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const position = relations.formOf(index);
  const [[part, factor] = []] = position.factors;
  if (!part || part.isSize || factor !== 1 || position.factors.size > 1 || position.constant !== -1) return undefined;

  const { term } = part;
  const zero = reachesZero(analysis, read, term, path) ? term : shareInRank(term, path);
  if (!zero || path.isBlocked || path.isChecked(zero)) return undefined;
  if ([zero, term].some((each) => relations.excludes(relations.formOf(each), 0))) return undefined;
  const node = zero.kind === 'merge' ? counterIn(index) : zero.node;
  return node && { kind: 'belowZero', zero: node, isShare: zero !== term };
}

/** A counter's own node is its loop, so it is named by the expression that reads it. */
function counterIn({ node }: Term): Node | undefined {
  if (node.type === 'UpdateExpression') return node.argument;
  const left = operationOf(node)?.left;
  return left && lastName(left) !== undefined ? left : undefined;
}

function reachesZero(analysis: Analysis, read: ElementRead, term: Term, { relations }: Path): boolean {
  if (term.kind === 'call') {
    return does(calleeName(term), 'countsFromZero') || (globalName(term) === 'Math.floor' && isDrawnAtRandom(term));
  }
  if (term.kind !== 'merge' || !term.loop || !contains(term.loop, read.node)) return false;
  const countsDown = stepsOf(relations, term)?.every((step) => step === -1) === true;
  return countsDown && doesHarmInLoop(analysis, read, term.loop) && relations.lowest(relations.formOf(term)) === 0;
}

/** For the rank `Math.ceil(length * share)`: the input that the share is made from, if it may be 0. */
function shareInRank(rank: Term, path: Path): Term | undefined {
  const isRounded = rank.kind === 'call' && does(globalName(rank), 'rounds');
  const factors = isRounded && rank.args[0] ? factorsOf(rank.args[0]) : [];
  const { typing, belief } = path.file;
  const [share, ...others] = factors.filter((factor) => !typing.sizeOf(factor));
  if (!share || others.length > 0 || factors.length !== 2) return undefined;
  return isInput(share, path, false) && mayBe(belief.rangeOf(share), 0) ? share : undefined;
}

/** The factors of a product, leaving constant divisors aside. */
function factorsOf(outer: Term, depth = 0): Term[] {
  const term = resolve(outer);
  if (term.kind !== 'binary' || depth > 3) return [term];
  if (term.operator === '*') return [...factorsOf(term.left, depth + 1), ...factorsOf(term.right, depth + 1)];
  return term.operator === '/' && resolve(term.right).kind === 'constant' ? factorsOf(term.left, depth + 1) : [term];
}

/** Can the index be anything but a whole number from 0 up, by the syntax alone? The checker knows imported constants. */
export function mayBeOffGrid(analysis: Analysis, index: Node): boolean {
  if (index.type === 'Literal') return !Number.isInteger(index.value);
  return analysis.mayBeComputed(index) || (analysis.file.checker !== undefined && isNamedConstant(index));
}
