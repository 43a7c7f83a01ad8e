import { calleeName, receiverTerm, resolve, type Member, type Parameter, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { groupsOf, patternOf } from '../syntax/regex';
import { lastName, receiverOf } from '../syntax/syntax';
import { callGiven } from './outside';
import type { Path } from './path';
import { sourcesOf } from './sources';

/** A text that a regular expression of this file has matched. */
interface Capture {
  readonly pattern: string;
  /** The part of the pattern that matched it. */
  readonly source: string;
  /** The text that was searched. */
  readonly subject: Term | undefined;
}

const patternsOf = (regex: Term | undefined, path: Path): string[] =>
  regex ? sourcesOf(regex, path).flatMap(({ term }) => patternOf(term.node) ?? []) : [];

function capturesBy(regex: Term | undefined, group: number | string, subject: Term | undefined, path: Path): Capture[] {
  return patternsOf(regex, path).flatMap((pattern) => {
    const groups = groupsOf(pattern);
    const found = typeof group === 'number' ? groups[group] : groups.find(({ name }) => name === group);
    return found ? [{ pattern, source: found.source, subject }] : [];
  });
}

function ofReplacer({ graph, index }: Parameter, path: Path): Capture[] {
  const call = callGiven(graph.root);
  const [regex, replacer] = call?.arguments ?? [];
  const text = call && does(lastName(call.callee), 'replaces') ? receiverOf(call) : undefined;
  if (!regex || !replacer || !text) return [];
  const { graphs } = path.file;
  return capturesBy(graphs.siteOf(regex)?.term, index, graphs.siteOf(text)?.term, path);
}

function ofMatch({ object, key, index }: Member, path: Path): Capture[] {
  const [position, owner] = [index && resolve(index), resolve(object)];
  const isNamed = key !== undefined && owner.kind === 'member' && owner.key === 'groups';
  const group = isNamed ? key : position?.kind === 'constant' ? position.value : undefined;
  if (typeof group !== 'number' && typeof group !== 'string') return [];
  return sourcesOf(isNamed ? owner.object : owner, path).flatMap(({ term }) => {
    const call = term.kind === 'item' ? resolve(term.iterable) : term;
    if (call.kind !== 'call' || !does(calleeName(call), 'matches')) return [];
    const name = calleeName(call);
    if ((name === 'matchAll') !== (term.kind === 'item')) return [];
    const [regex, subject] = name === 'exec' ? [receiverTerm(call), call.args[0]] : [call.args[0], receiverTerm(call)];
    // With the flag `g`, `match` lists whole matches.
    const literal = regex && resolve(regex).node;
    const listsAll = name === 'match' && literal && 'regex' in literal && literal.regex.flags.includes('g');
    return capturesBy(regex, listsAll ? 0 : group, subject, path);
  });
}

/** What the term holds, if it is an element of a match or a parameter of the callback of `replace`. */
export function capturesOf(term: Term, path: Path): Capture[] {
  if (term.kind === 'parameter') return ofReplacer(term, path);
  return term.kind === 'member' ? ofMatch(term, path) : [];
}
