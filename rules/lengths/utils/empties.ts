import type { Analysis } from '../../../src/analysis/analysis';
import { checksFinite, exposedUses, passedTo, readsBitsOnly } from '../../../src/analysis/demands';
import { termsBefore } from '../../../src/analysis/nearby';
import { isInput } from '../../../src/evidence/inputs';
import { callGiven } from '../../../src/evidence/outside';
import { Path } from '../../../src/evidence/path';
import type { Wanted } from '../../../src/evidence/sought';
import { ASSUMED, INPUT, weaknessOf, type Ground, type Witness } from '../../../src/evidence/witness';
import { calleeName, receiverTerm, resolve, type Site, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import {
  contains,
  enclosing,
  isFunction,
  lastName,
  operationOf,
  operatorOf,
  receiverOf,
  rewrap,
  type Node,
  type Operation,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isComparison, isEquality } from '../../../src/values/comparisons';
import { difference, isConstant } from '../../../src/values/linear';
import { mayBe } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { isWrappingIdiom, negativeRemainderOf, readIndexedBy } from './remainders';

/** The list that must have an element for the term not to throw: the `xs` of `xs[0].name` or `xs.reduce(add)`. */
function neededNonEmptyBy(term: Term): Term | undefined {
  if (term.kind === 'call') {
    const hasNoStart = does(calleeName(term), 'reduces') && term.args.length === 1 && !term.spread;
    return hasNoStart ? receiverTerm(term) : undefined;
  }
  if (term.kind !== 'member' || (term.node.type === 'MemberExpression' && term.node.optional)) return undefined;
  const element = resolve(term.object);
  return element.kind === 'member' && element.index ? element.object : undefined;
}

/** Would an empty list have made the code throw before it gets to `place`? */
export function throwsEarlierIfEmpty(analysis: Analysis, place: Node, list: Term): boolean {
  const { relations } = Path.at(analysis.file, undefined);
  const size = relations.sizeOf(list);
  for (let node: Node | undefined = place; node; node = enclosing(node, isFunction)) {
    const throws = termsBefore(analysis, node).some((term) => {
      const needed = neededNonEmptyBy(term);
      const gap = needed && difference(relations.sizeOf(needed), size);
      return gap !== undefined && isConstant(gap) && gap.constant <= 0;
    });
    if (throws) return true;
  }
  return false;
}

/** Does an earlier `if` call something where the list is empty, as one does that fills it? */
export function isRefilledBefore(analysis: Analysis, place: Node, list: Term): boolean {
  const { likelySame, nodes } = analysis.file;
  const refills = ({ node }: Term): boolean => {
    const test = rewrap(node).parent;
    const isEmptiness =
      test?.type === 'UnaryExpression'
        ? test.operator === '!'
        : test?.type === 'BinaryExpression' && isEquality(test.operator) && analysis.constantOf(test.right) === 0;
    const branch =
      isEmptiness && test?.parent?.type === 'IfStatement' && test.parent.range[1] <= place.range[0]
        ? test.parent.consequent
        : undefined;
    return (
      branch !== undefined &&
      nodes
        .ofType('CallExpression')
        .some((call) => contains(branch, call) && lastName(receiverOf(call) ?? call) !== 'console')
    );
  };
  return termsBefore(analysis, place).some(
    (term) => term.kind === 'member' && term.key === 'length' && likelySame.same(term.object, list) && refills(term),
  );
}

/** Is the place never reached while the list has this length, as the body of a loop over it is not for 0? */
function isSpared(analysis: Analysis, place: Node, list: Term, length: number): boolean {
  const site = analysis.siteOf(place);
  if (!site) return false;
  const excludes = ({ guard }: Site): boolean => {
    const { relations } = Path.at(analysis.file, guard);
    return relations.excludes(relations.sizeOf(list), length);
  };
  // In `xs.length ? mean : 0` the test is made on the way to one branch of the value.
  const value = resolve(site.term);
  const branches = value.kind === 'merge' && !value.loop ? value.inputs : [site];
  return excludes(site) || branches.every((branch) => resolve(branch.term).kind === 'constant' || excludes(branch));
}

/** Where the result ends up, after any more arithmetic on it. */
function finalUses(analysis: Analysis, node: Node, list: Term, length: number): Use[] {
  const carriesOn = (use: Use): boolean =>
    (use.role === 'operand' && /^[-+*/]$/.test(use.operator)) ||
    /^Math\.(?!min|max)/.test(passedTo(analysis, use) ?? '');
  return exposedUses(analysis.usesOf(node, carriesOn), node, (use) => isSpared(analysis, use.node, list, length));
}

const isCompared = (use: Use): boolean => use.role === 'operand' && isComparison(use.operator);

/** A total that is tested not to be 0 was most likely added up from something. */
function isTestedNonZero(analysis: Analysis, dividend: Node): boolean {
  const site = analysis.siteOf(dividend);
  if (!site?.guard) return false;
  const excludesZero = ({ relations }: Path): boolean => relations.excludes(relations.formOf(site.term), 0);
  return excludesZero(Path.at(analysis.file, site.guard)) && !excludesZero(Path.at(analysis.file, undefined));
}

/** Does the `%` wrap a position that has just been moved? Hashes are spread over buckets that are known to exist. */
function wrapsCursor(analysis: Analysis, { left }: Operation): boolean {
  const dividend = analysis.termOf(left);
  if (dividend?.kind === 'unary') return dividend.operator === '++' || dividend.operator === '--';
  return dividend?.kind === 'binary' && (dividend.operator === '+' || dividend.operator === '-');
}

/** A constant or a setting that is shared out, as a step or an angle is, matters only where there are elements. */
function isSharedOut(analysis: Analysis, dividend: Node, uses: readonly Use[]): boolean {
  const isResult = ({ role, names }: Use): boolean =>
    names.length === 0 || role === 'returned' || role === 'printed' || role === 'object' || role === 'escaped';
  return (
    analysis.constantOf(dividend) !== undefined ||
    (analysis.termOf(dividend)?.kind === 'parameter' && !uses.some(isResult))
  );
}

/** Is the place in a callback that is handed over beside the list, as in `sumBy(xs, f)`? That runs once for each element. */
function isInCallbackOver(analysis: Analysis, place: Node, list: Term): boolean {
  const callback = enclosing(place, isFunction);
  const first = callback && callGiven(callback)?.arguments[0];
  const term = first && first !== callback ? analysis.termOf(first) : undefined;
  return term !== undefined && analysis.file.likelySame.same(term, list);
}

/** A list that may be too short, and the length that it then has. */
export interface ShortList extends Finding {
  readonly list: Term;
  readonly length: number;
}

/** The length that makes the divisor of a `/` or `%` 0, where nothing allows for the result. */
export function zeroDivisorOf(
  analysis: Analysis,
  judge: Judge,
  node: Node,
): (ShortList & { found: Witness }) | undefined {
  const operation = operationOf(node);
  const isZero = ({ value, ground }: Witness): boolean => Number(value) === 0 && judge.admits({ ground });
  // A length that has come through a store is latent at most.
  const causes: Wanted[] = judge.admits({ ground: INPUT }) ? ['short'] : ['short', 'unstored'];
  const found = operation && judge.witness(operation.right, causes, isZero);
  if (!operation || found?.input?.kind !== 'length' || found.origin.kind !== 'member') return undefined;
  const list = found.origin.object;
  const { of: named, length } = found.input;
  const isRemainder = operation.operator === '%';
  if (
    length === 0 &&
    (isInCallbackOver(analysis, node, list) ||
      throwsEarlierIfEmpty(analysis, operation.right, list) ||
      isRefilledBefore(analysis, node, list))
  )
    return undefined;
  // The sign of the remainder is the likelier harm, and `no-negative-remainder` reports it.
  if (isRemainder && negativeRemainderOf(analysis, judge, node, operation)) return undefined;
  if (isRemainder && isWrappingIdiom(analysis, node, operation)) return undefined;

  const uses = finalUses(analysis, node, list, length);
  // 0 / 0 is NaN, which is falsy, and which `| 0` and `~~` turn into 0.
  const isRepair = (use: Use): boolean =>
    checksFinite(analysis, use) ||
    (length === 0 && use.role === 'tested') ||
    ('operator' in use && /^(?:[|~]|>>>?)$/.test(use.operator));
  if (uses.length === 0 || uses.some(isRepair)) return undefined;
  // An empty array has no element at any index, NaN or not.
  const isOwnIndex = (use: Use): boolean => {
    const read = readIndexedBy(use);
    return read !== undefined && (isRemainder || analysis.same(read.array, named));
  };
  const doubt = (): boolean =>
    (length === 0 && isSharedOut(analysis, operation.left, uses)) ||
    (isRemainder ? !wrapsCursor(analysis, operation) : length === 0 && isTestedNonZero(analysis, operation.left)) ||
    uses.every((use) => isOwnIndex(use) || isCompared(use));
  return { found, list, length, ground: found.ground, doubt };
}

/** A 0 that stands in for a length, as in `xs?.length ?? 0`, or any count that the caller chooses, where the result is shown. */
export function otherZeroOf(
  analysis: Analysis,
  judge: Judge,
  node: OperationNode,
): (Finding & { found?: Witness }) | undefined {
  const { right } = node;
  const site = analysis.siteOf(right);
  const isOfLength = ({ value, origin }: Witness): boolean => {
    const choice = rewrap(origin.node).parent;
    const term = choice && analysis.termOf(choice);
    return (
      value === 0 &&
      term?.kind === 'merge' &&
      !term.loop &&
      term.inputs.some((input) => analysis.file.typing.sizeOf(resolve(input.term)))
    );
  };
  if (!site) return undefined;
  const found = analysis.witness(right, ['constant'], isOfLength);
  const isNamedTotal =
    !found && judge.admits({ ground: INPUT }) && suggests(wordsOf(lastName(right)).join(' '), 'total');
  if (!(found ?? isNamedTotal) || !mayBe(analysis.likelyRangeOf(right), 0)) return undefined;
  const uses = finalUses(analysis, node, site.term, 0);
  if (
    uses.length === 0 ||
    uses.some(
      (use) => checksFinite(analysis, use) || use.role === 'tested' || isCompared(use) || readsBitsOnly(analysis, use),
    )
  )
    return undefined;
  if (found) return { found };
  const isShown = (use: Use): boolean =>
    use.role === 'printed' ||
    use.parent.type === 'JSXExpressionContainer' ||
    (use.role === 'object' && /^to(?:Fixed|LocaleString)$/.test(use.key ?? ''));
  const path = Path.at(analysis.file, site.guard);
  if (!isInput(site.term, path, true) || operatorOf(node) !== '/' || !uses.some(isShown)) return undefined;
  const isGuarded =
    path.isChecked(site.term) ||
    path.relations.excludes(path.relations.formOf(site.term), 0) ||
    isTestedNonZero(analysis, node.left);
  return isGuarded ? undefined : { ground: INPUT };
}

/** Is an element added to the list on every path to `place`? */
function isAddedToBefore(analysis: Analysis, place: Node, list: Term): boolean {
  return termsBefore(analysis, place).some((term) => {
    const receiver = term.kind === 'call' && does(calleeName(term), 'grows') ? receiverTerm(term) : undefined;
    return receiver !== undefined && analysis.file.likelySame.same(receiver, list);
  });
}

/** Why the list may be empty, if nothing keeps it from that. */
export function groundOfEmpty(analysis: Analysis, judge: Judge, node: Node): Ground | undefined {
  const site = analysis.siteOf(node);
  const ground = site && analysis.evidence.ofLength(node, site, 0, judge.sought());
  if (!site || !ground || !judge.admits({ ground })) return undefined;
  const isFilled = [throwsEarlierIfEmpty, isRefilledBefore, isAddedToBefore].some((test) =>
    test(analysis, node, site.term),
  );
  if (isFilled) return undefined;
  // A function that passes its own arguments on is called with some.
  return resolve(site.term).node.type === 'RestElement' ? ASSUMED : ground;
}

/** Can the call of `Math.max` or `Math.min` over the lists give an infinity that nothing allows for? */
export function extremeOfNothing(
  analysis: Analysis,
  judge: Judge,
  call: Node,
  by: 'Math.min' | 'Math.max',
  lists: readonly Node[],
): ShortList | undefined {
  const list = lists[0] && analysis.termOf(lists[0]);
  const grounds = lists.map((each) => groundOfEmpty(analysis, judge, each));
  if (!list || !grounds.every((ground) => ground !== undefined)) return undefined;
  const uses = finalUses(analysis, call, list, 0);
  const isCheck = (use: Use): boolean => checksFinite(analysis, use) || (isCompared(use) && use.names.length > 0);
  // The infinity is the right answer for a comparison, for a search, and for more of the same extreme. In the other
  // extreme it wins: `Math.max(0, Math.min())` is Infinity.
  const isNeutral = (use: Use): boolean =>
    isCompared(use) ||
    passedTo(analysis, use) === by ||
    (use.role === 'argument' && analysis.builtinOf(use.call)?.yields === 'miss');
  // All the lists have to be empty at once.
  const [ground] = grounds.sort((a, b) => weaknessOf(b) - weaknessOf(a));
  return uses.some(isCheck) || uses.every(isNeutral) ? undefined : { list, length: 0, ground };
}
