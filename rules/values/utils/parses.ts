import type { Analysis } from '../../../src/analysis/analysis';
import { checksFinite, passedTo } from '../../../src/analysis/demands';
import { capturesOf } from '../../../src/evidence/captures';
import { shownBy } from '../../../src/evidence/grounds';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { sourcesOf } from '../../../src/evidence/sources';
import { ASSUMED, INPUT, type Ground } from '../../../src/evidence/witness';
import { globalName, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { lastStepOf } from '../../../src/platform/names';
import { does, TRAIT_MEMBERS } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { isCall, lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { hasAll } from '../../../src/types/type';
import { isComparison } from '../../../src/values/comparisons';
import { isBitOperator } from '../../../src/values/operators';
import { isNumber, mayBe } from '../../../src/values/questions';
import { Also, NULLISH } from '../../../src/values/value';

const MAX_OPERATIONS = 8;

/** The last names of the functions that make a number of a text, and of those that tell NaN from a number. */
export const PARSERS = [...new Set(TRAIT_MEMBERS.converts.map(lastStepOf))];
export const NAN_TESTS = [...new Set(TRAIT_MEMBERS.tellsNaN.map(lastStepOf))];

/** What the term makes a number of, if it is `Number(x)`, `parseInt(x)`, `parseFloat(x)` or `+x`. */
export function parsedBy(term: Term): Term | undefined {
  if (term.kind === 'unary') return term.operator === '+' ? term.operand : undefined;
  return term.kind === 'call' && !term.isNew && does(globalName(term), 'converts') ? term.args[0] : undefined;
}

/** A number that is made of a text, and all that is done with it while NaN stays NaN. */
export interface Parse {
  readonly node: Node;
  readonly text: Term;
  readonly uses: readonly Use[];
  /** The calls of `Math.min` and `Math.max` that hold it to a constant. */
  readonly clamps: readonly Node[];
}

/** Can the value get to a test, by the syntax alone? Most parsed numbers go straight into an object or a call. */
export function mayBeTested(inner: Node, depth = 0): boolean {
  if (depth > MAX_OPERATIONS) return false;
  const node = rewrap(inner);
  const { parent } = node;
  switch (parent?.type) {
    case 'BinaryExpression':
      return isComparison(parent.operator) || mayBeTested(parent, depth + 1);
    case 'LogicalExpression':
      return parent.left === node ? parent.operator === '??' : mayBeTested(parent, depth + 1);
    case 'ConditionalExpression':
      return mayBeTested(parent, depth + 1);
    case 'CallExpression':
      return parent.callee.type !== 'MemberExpression' || /^(?:Math)?$/.test(lastName(parent.callee.object) ?? '');
    default:
      return /^(?:VariableDeclarator|(?:Assignment|Unary|ArrowFunction)Expression|ReturnStatement)$/.test(
        parent?.type ?? '',
      );
  }
}

export const mayBeNaN = (analysis: Analysis, { node }: Use): boolean => mayBe(analysis.likelyRangeOf(node), NaN);

export function parseAt(analysis: Analysis, node: Node): Parse | undefined {
  const term = analysis.termOf(node);
  const text = term && parsedBy(term);
  if (!text) return undefined;
  const clamps: Node[] = [];
  const keepsNaN = (use: Use): boolean => {
    if (use.role === 'operand') return /^[-+*/]$/.test(use.operator) && analysis.constantOf(use.other) !== undefined;
    const name = passedTo(analysis, use);
    if (use.role !== 'argument' || !does(name, 'picksExtreme'))
      return does(name, 'keepsSign') || does(name, 'dropsSign');
    const hasLimit = use.call.arguments.some((each) => analysis.constantOf(each) !== undefined);
    if (hasLimit && mayBeNaN(analysis, use)) clamps.push(use.call);
    return true;
  };
  const uses = analysis.usesOf(node, keepsNaN);
  const goesOn =
    clamps.length > 0 &&
    uses.some((use) => !(use.role === 'operand' && isComparison(use.operator)) && mayBeNaN(analysis, use));
  return { node, text, uses, clamps: goesOn ? clamps : [] };
}

export const isNullishTest = ({ role, parent }: Use): boolean =>
  role === 'tested' && 'operator' in parent && parent.operator.startsWith('??');

/** Is the call part of a test, or a statement of its own that has a name like a check? Then it may look for NaN. */
function mayCheck(call: Node): boolean {
  const { parent } = rewrap(call);
  if (parent?.type === 'ExpressionStatement') return isCall(call) && suggests(lastName(call.callee), 'assertion');
  return parent !== undefined && (('test' in parent && parent.test === call) || /^(?:Unary|Logical)/.test(parent.type));
}

/** Does anything in the file tell NaN from a number, for this value or for the same text? */
export function isNaNMinded(analysis: Analysis, { node, text, uses }: Parse): boolean {
  const minds = (use: Use): boolean => {
    if (use.role === 'tested') return !isNullishTest(use);
    if (use.role === 'unary') return use.operator === '~';
    // As in `[width, height].some(Number.isNaN)`.
    if (use.parent.type === 'ArrayExpression')
      return analysis.usesOf(use.parent).some((next) => next.role === 'object' && does(next.key, 'testsElements'));
    if (use.role === 'operand')
      return isBitOperator(use.operator) || (isComparison(use.operator) && analysis.same(use.node, use.other));
    return use.role === 'argument' && (checksFinite(analysis, use) || mayCheck(use.call));
  };
  const { nodes, likelySame } = analysis.file;
  const testsText = ({ arguments: [first] }: { arguments: readonly Node[] }): boolean => {
    const tested = first && analysis.termOf(first);
    return tested !== undefined && likelySame.same(parsedBy(tested) ?? tested, text);
  };
  // NaN spreads through any arithmetic, so a test of a result tells as much.
  const results = analysis.usesOf(node, (use) => use.role === 'operand' && /^[-+*/]$/.test(use.operator));
  return (
    uses.some(minds) ||
    results.some((use) => checksFinite(analysis, use)) ||
    NAN_TESTS.some((name) => nodes.callsOf(name).some(testsText))
  );
}

/** Is the expression a number on every way here, and one that the code has computed, whatever its type says? */
export function isAlwaysComputed(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  const range = analysis.likelyRangeOf(node);
  if (!site || !isNumber(range) || range.also & NULLISH) return false;
  return sourcesOf(site.term, Path.at(analysis.file, site.guard)).every(
    ({ term }) =>
      (term.kind === 'constant' ? typeof term.value === 'number' : /^(?:unary|binary)$/.test(term.kind)) ||
      globalName(term) !== undefined,
  );
}

/** Why the text may be no number at `place`. None if it is one already, or a check may have seen to that. */
export function groundOfNaN(analysis: Analysis, { node, text }: Parse, place: Node): Ground | undefined {
  const { file } = analysis;
  const start = Path.at(file, analysis.siteOf(node)?.guard).under(analysis.siteOf(place)?.guard);
  const type = file.typing.of(text);
  if (!(file.belief.rangeOf(text).also & Also.String)) return undefined;
  if (start.isChecked(text)) return undefined;
  const shown = shownBy(text, start, { isBad: () => false, isOpen: () => true }, false);
  if (shown) return shown;
  // `Number` is also called on what is a number already.
  const isText = hasAll(type, ['string']) || does(globalName(analysis.termOf(node) ?? text), 'parses');
  const isForeign = (term: Term): boolean =>
    term.kind === 'alias' || (term.kind === 'call' && !file.typing.builtinOf(term));
  const comesIn = sourcesOf(text, start).some(
    ({ term, path }) =>
      (isInput(term, path, false) || isForeign(term)) && !path.isChecked(term) && capturesOf(term, path).length === 0,
  );
  return isText && comesIn ? INPUT : ASSUMED;
}
