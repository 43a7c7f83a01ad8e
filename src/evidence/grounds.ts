import { calleeName, globalName, operandsOf, receiverTerm, resolve, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { contains, isCall, type Node } from '../syntax/syntax';
import { firstOf } from '../values/lists';
import { outsideOf } from './outside';
import type { Path } from './path';
import { staysAsMade } from './starts';
import { Walk, type Question } from './walk';
import type { Shown } from './witness';

/** What makes a list or a text a bad one. */
export interface Badness {
  /** Is it bad where it is this literal, of this length? */
  isBad(literal: Term, length: number): boolean;
  /** Do the tests on the path let the term be a bad one? */
  isOpen(term: Term, path: Path): boolean;
  /** Where it is read. */
  readonly place?: Node;
}

/** The length that a literal, or an empty collection, is made with. */
function madeLengthOf(term: Term): number | undefined {
  switch (term.kind) {
    case 'constant':
      return typeof term.value === 'string' ? term.value.length : undefined;
    case 'array':
      return term.spreads.length === 0 ? term.count : undefined;
    case 'object':
      return term.isComplete && term.properties.size === 0 ? 0 : undefined;
    case 'call':
      return term.isNew && term.args.length === 0 && !term.spread && does(globalName(term), 'startsEmpty')
        ? 0
        : undefined;
    default:
      return undefined;
  }
}

/** The data that a term is made of, and whether the term is no longer than that. */
function partsOf(term: Term): { parts: readonly (Term | undefined)[]; keepsShort?: boolean } {
  switch (term.kind) {
    case 'parameter':
      return { parts: term.over?.role === 'element' ? [term.over.array] : [] };
    case 'member':
      return { parts: term.written ? [] : [term.object] };
    case 'alias':
      return { parts: term.reason === 'awaited' ? [term.inner] : [], keepsShort: true };
    case 'merge':
      return { parts: [] };
    case 'array':
      // One empty part does not make the whole empty.
      return { parts: term.spreads, keepsShort: term.count === 0 && term.spreads.length === 1 };
    case 'call': {
      const name = calleeName(term);
      // What a regular expression has matched has the shape of that expression.
      if (does(name, 'matches')) return { parts: [] };
      const passesOn = does(name, 'followsInput') || does(name, 'converts') || does(name, 'decodes');
      const keepsShort = does(name, 'keepsLength') || does(name, 'shortens') || does(name, 'listsEntries');
      return { parts: [receiverTerm(term) ?? (passesOn ? term.args[0] : undefined)], keepsShort };
    }
    default:
      return { parts: operandsOf(term) };
  }
}

/**
 * What in the program shows that the term takes a bad value: a literal that it makes or passes, or a read from outside.
 * `isWhole`: the value in question is this term, or no longer than it, so that a literal speaks of it.
 */
export function shownBy(start: Term, from: Path, badness: Badness, isWhole = true): Shown | undefined {
  const walk = new Walk();
  /** An object has a length only as the list of its entries. */
  let isListed = false;

  function sourceAt(term: Term, path: Path, behind: Shown | undefined, isWhole: boolean): Shown | undefined {
    const outside = outsideOf(term);
    if (outside !== undefined) return { kind: 'outside', from: outside };
    const length = madeLengthOf(term);
    if (length !== undefined) {
      const isBad = isWhole && (term.kind !== 'object' || isListed) && badness.isBad(term, length);
      return isBad && staysAsMade(path.file, term, badness.place)
        ? { kind: 'made', literal: term.node, length }
        : undefined;
    }
    if (behind ?? walk.isSpent) return behind;
    if (term.kind === 'call' && path.file.callees.of(term)) return undefined;
    isListed ||= term.kind === 'call' && does(calleeName(term), 'listsEntries');
    const { parts, keepsShort = false } = partsOf(term);
    return firstOf(parts, (part) => part && walk.from(part, path, ask(isWhole && keepsShort))[0]);
  }

  const ask = (isWhole: boolean): Question<Shown> => ({
    at(term, path, [behind]) {
      const shown = sourceAt(term, path, behind, isWhole);
      return shown ? [shown] : [];
    },
    across([shown], { via, term, path, keys, call }) {
      // What a loop builds up is as long as the loop runs, and a list in a table is made to be filled.
      if (!shown || (shown.kind !== 'outside' && (via === 'start' || via === 'round' || via === 'addition'))) return [];
      const isOnTheWay = via !== 'same' || call !== undefined;
      const isStopped = (): boolean =>
        path.isBlocked ||
        path.isChecked(term) ||
        (isWhole && keys.length === 0 && !badness.isOpen(resolve(term), path));
      if (isOnTheWay && isStopped()) return [];
      const isPassed = shown.kind === 'made' && call && isCall(call.node) && contains(call.node, shown.literal);
      return [isPassed && isCall(call.node) ? { kind: 'passed', call: call.node, length: shown.length } : shown];
    },
  });

  return walk.from(start, from, ask(isWhole))[0];
}
