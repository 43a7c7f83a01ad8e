import type { Analysis } from '../../../src/analysis/analysis';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { has } from '../../../src/evidence/shapes';
import { globalName, resolve, type Call, type Term } from '../../../src/graph/terms';
import { does, TRAIT_MEMBERS } from '../../../src/platform/traits';
import { testsIn } from '../../../src/program/conditions';
import { isCall, type Node } from '../../../src/syntax/syntax';
import { mayBe } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';
import type { ElementRead } from './element-reads';

const isLogarithm = (term: Term): boolean => does(globalName(term), 'takesLogarithm');

/** The logarithm in `Math.floor(Math.log(size) / Math.log(1024))`, unless the result is clamped on the way. */
function logarithmIn(outer: Term, depth = 0): Call | undefined {
  const term = resolve(outer);
  if (term.kind === 'call' && isLogarithm(term)) return term;
  if (depth > 4) return undefined;
  if (term.kind === 'binary') return term.operator === '/' ? logarithmIn(term.left, depth + 1) : undefined;
  const passesOn = term.kind === 'call' && (does(globalName(term), 'rounds') || does(globalName(term), 'converts'));
  return passesOn && term.args[0] ? logarithmIn(term.args[0], depth + 1) : undefined;
}

/** For a table that is read at an order of magnitude: the amount, if it may be 0, whose logarithm is -Infinity. */
export function zeroUnderLogarithm(
  analysis: Analysis,
  { index }: ElementRead,
): (Finding & { amount: Node }) | undefined {
  const site = TRAIT_MEMBERS.takesLogarithm.some((name) => analysis.file.nodes.calls.has(name.slice('Math.'.length)))
    ? analysis.siteOf(index)
    : undefined;
  const logarithm = site && logarithmIn(site.term);
  const [amount] = logarithm && isCall(logarithm.node) ? logarithm.node.arguments : [];
  const term = logarithm?.args[0];
  if (!site || !amount || !term) return undefined;
  const path = Path.at(analysis.file, site.guard);
  const { relations, conditions } = path;
  const size = resolve(term);
  const subject = size.kind === 'call' && globalName(size) === 'Math.abs' ? (size.args[0] ?? term) : term;
  const isTested = [...testsIn(conditions)].some((each) =>
    has(each.term, (part) => [site.term, subject].some((own) => path.identities.same(part, own))),
  );
  if (
    isTested ||
    path.isChecked(subject) ||
    !mayBe(analysis.file.belief.at({ term, guard: site.guard }), 0) ||
    relations.excludes(relations.formOf(term), 0)
  )
    return undefined;
  // A size of 0 is as ordinary as any other.
  return isInput(subject, path, true) ? { amount } : undefined;
}
