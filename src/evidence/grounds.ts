import { BUDGETS } from '../graph/budgets';
import {
  calleeName,
  globalName,
  operandsOf,
  receiverTerm,
  resolve,
  type Call,
  type Parameter,
  type Site,
  type Term,
} from '../graph/terms';
import { does } from '../platform/traits';
import { contains, isCall } from '../syntax/syntax';
import { firstOf } from '../values/lists';
import { outsideOf } from './outside';
import type { Path } from './path';
import { initialStateOf, staysAsMade } from './starts';
import type { Shown } from './witness';

/** What is asked of the sources of a value. */
export interface Question {
  /** Is the value a bad one where it is this literal, of this length? */
  isBad(literal: Term, length: number): boolean;
  /** Do the tests on the path let the term be a bad one? */
  isOpen(term: Term, path: Path): boolean;
}

const MAX_STEPS = 60;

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

/** Follows data back to what the program shows of it: a literal that it makes or passes, or a read from outside. */
class Trace {
  private steps = MAX_STEPS;
  private readonly seen = new Set<Term>();
  /** An object has a length only as the list of its entries. */
  private isListed = false;

  constructor(private readonly question: Question) {}

  /** `isWhole`: the value in question is this term, or no longer than it, so that a literal speaks of it. */
  from(outer: Term | undefined, path: Path, isWhole: boolean): Shown | undefined {
    const term = outer && resolve(outer);
    if (!term || this.steps-- <= 0 || this.seen.has(term)) return undefined;
    this.seen.add(term);
    const from = outsideOf(term);
    if (from !== undefined) return { kind: 'outside', from };
    const length = madeLengthOf(term);
    if (length === undefined) return this.behind(term, path, isWhole);
    const isShown =
      isWhole &&
      (term.kind !== 'object' || this.isListed) &&
      this.question.isBad(term, length) &&
      staysAsMade(path.file, term);
    return isShown ? { kind: 'made', literal: term.node, length } : undefined;
  }

  /** Like `from`, where the way leads past more tests. */
  private across(term: Term | undefined, path: Path, isWhole: boolean): Shown | undefined {
    const shown = this.from(term, path, isWhole);
    if (!term || !shown || path.isBlocked || path.isChecked(term)) return undefined;
    return !isWhole || this.question.isOpen(term, path) ? shown : undefined;
  }

  private among(sites: readonly Site[], path: Path, isWhole: boolean): Shown | undefined {
    return firstOf(sites.slice(0, BUDGETS.fanIn), ({ term, guard }) => this.across(term, path.under(guard), isWhole));
  }

  private behind(term: Term, path: Path, isWhole: boolean): Shown | undefined {
    const { callees, writers } = path.file;
    const results = callees.resultsOf(term);
    if (results) {
      const { graph, call, returns } = results;
      if (path.identities.bindings.has(graph)) return undefined;
      return this.among(returns, path.through(graph, call.kind === 'call' ? call : undefined), isWhole);
    }
    const initial = initialStateOf(term);
    if (initial) return this.from(initial, path, isWhole);
    switch (term.kind) {
      case 'alias':
        return this.from(term.inner, path, isWhole);
      case 'merge':
        // What a loop builds up is as long as the loop runs.
        return this.among(term.inputs, path, isWhole && !term.loop);
      case 'parameter':
        return this.ofParameter(term, path, isWhole);
      case 'cell':
        return this.among(writers.ofVariable(term.variable).lasting, path, isWhole);
      case 'member':
        return this.among(writers.ofMember(term)?.lasting ?? [], path, isWhole) ?? this.from(term.object, path, false);
      case 'item':
        return this.from(term.iterable, path, false);
      case 'unary':
      case 'binary':
      case 'template':
        return firstOf(operandsOf(term), (operand) => this.from(operand, path, false));
      case 'array':
        // One empty part does not make the whole empty.
        return firstOf(term.spreads, (spread) =>
          this.from(spread, path, isWhole && term.count === 0 && term.spreads.length === 1),
        );
      case 'call':
        return this.ofCall(term, path, isWhole);
      default:
        return undefined;
    }
  }

  private ofCall(call: Call, path: Path, isWhole: boolean): Shown | undefined {
    const name = calleeName(call);
    // What a regular expression has matched has the shape of that expression.
    if (does(name, 'matches')) return undefined;
    const keepsShort = does(name, 'keepsLength') || does(name, 'shortens') || does(name, 'listsEntries');
    this.isListed ||= does(name, 'listsEntries');
    const receiver = receiverTerm(call);
    if (receiver) return this.from(receiver, path, isWhole && keepsShort);
    const passesOn = does(name, 'followsInput') || does(name, 'converts') || does(name, 'decodes');
    return passesOn ? this.from(call.args[0], path, isWhole && keepsShort) : undefined;
  }

  private ofParameter(parameter: Parameter, path: Path, isWhole: boolean): Shown | undefined {
    const { graph, index, over, node, settled } = parameter;
    if (over) return over.role === 'element' ? this.from(over.array, path, false) : undefined;
    if (node.type === 'RestElement') return undefined;
    if (settled) return this.from(settled, path, isWhole);
    const bound = path.identities.bindings.get(graph);
    return firstOf(bound ? [bound] : path.file.callees.callersOf(graph.root).calls, (call): Shown | undefined => {
      const shown = this.across(call.args[index], bound ? path : path.through(graph, call), isWhole);
      return shown?.kind === 'made' && contains(call.node, shown.literal) && isCall(call.node)
        ? { kind: 'passed', call: call.node, length: shown.length }
        : shown;
    });
  }
}

/** What in the program shows that the term takes a bad value. */
export const shownBy = (term: Term, path: Path, question: Question, isWhole = true): Shown | undefined =>
  new Trace(question).from(term, path, isWhole);
