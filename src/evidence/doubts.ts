import { globalName, operandsOf, receiverTerm, resolve, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { testsIn, type Condition } from '../program/conditions';
import type { Identities } from '../program/identities';
import { isBitOperator } from '../values/operators';
import type { Basis } from './basis';

/** The terms that tests look at in ways that the analysis cannot read. Such a test may be the guard that is needed. */
export interface Doubts {
  /** Passed to a function that is not a built-in, or tested by a regular expression. */
  readonly called: Set<number>;
  /** Tested through a bit operator or `%`. */
  readonly masked: Set<number>;
  /** Tested in its rounded form. */
  readonly rounded: Set<number>;
}

const MAX_DEPTH = 6;

export function doubtsOf(file: Basis, identities: Identities, conditions: readonly Condition[]): Doubts {
  const doubts: Doubts = { called: new Set(), masked: new Set(), rounded: new Set() };

  const mention = (outer: Term, into: Set<number>, depth: number): void => {
    const term = identities.resolve(outer);
    into.add(identities.of(term));
    if (depth >= MAX_DEPTH) return;
    if (term.kind === 'binary' || term.kind === 'unary' || (term.kind === 'call' && file.typing.builtinOf(term))) {
      for (const operand of term.kind === 'call' ? term.args : operandsOf(term)) mention(operand, into, depth + 1);
    } else if (term.kind === 'member' && term.key?.endsWith('ength')) mention(term.object, into, MAX_DEPTH);
  };

  const inspect = (outer: Term, depth: number): void => {
    const term = resolve(outer);
    if (depth >= MAX_DEPTH) return;
    if (term.kind === 'call' && !file.typing.builtinOf(term)) {
      for (const part of [...term.args, receiverTerm(term)]) if (part) mention(part, doubts.called, depth);
    } else if (term.kind === 'call' && does(globalName(term), 'rounds')) {
      for (const operand of term.args) doubts.rounded.add(identities.of(operand));
    } else if (term.kind === 'member' && file.callees.of(term)) doubts.called.add(identities.of(term.object));
    else if (term.kind === 'binary' && (term.operator === '%' || isBitOperator(term.operator))) {
      for (const operand of operandsOf(term)) mention(operand, doubts.masked, depth);
    } else if (term.kind !== 'merge' || !term.loop) {
      if (term.kind === 'member' && term.index) return inspect(term.object, depth + 1);
      for (const operand of operandsOf(term).slice(0, 4)) inspect(operand, depth + 1);
    }
  };

  for (const condition of testsIn(conditions)) {
    if (condition.kind === 'checked') mention(condition.term, doubts.called, 0);
    else if (condition.kind === 'test') inspect(condition.term, 0);
  }
  return doubts;
}

/** Has a function checked the term, or an object that it is a property of? */
export function isChecked(doubts: Doubts, identities: Identities, outer: Term): boolean {
  for (let term = identities.resolve(outer), steps = 0; steps < MAX_DEPTH; steps++) {
    if (doubts.called.has(identities.of(term))) return true;
    if (term.kind !== 'member') return false;
    term = identities.resolve(term.object);
  }
  return false;
}
