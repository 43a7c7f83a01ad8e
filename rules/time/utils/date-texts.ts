import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, Tracer, type Traced } from '../../../src/analysis/tracer';
import { calleeName, globalName, receiverTerm, type Call, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround, wordsOf } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import { isCall, isFunction, lastName, type Node } from '../../../src/syntax/syntax';
import { nameOf } from './callees';
import { fieldReadBy, shiftedFieldOf, type Shifted } from './date-fields';

/** A field of a date in a text. `isPadded`: it is filled up with zeros, as only a number for people to read is. */
export interface Printed extends Shifted {
  readonly isPadded: boolean;
}

/** `TEXT` stands for any other part that is certainly a string. */
const TEXT = 'text';
type Piece = Printed | typeof TEXT;

const padded = (pieces: readonly Piece[]): Piece[] =>
  pieces.map((piece) => (piece === TEXT ? piece : { ...piece, isPadded: true }));

const isPadding = (term: Term): boolean => suggests(wordsOf(nameOf(term)).join(' '), 'padding');

class Pieces {
  constructor(private readonly tracer: Tracer) {}

  of(value: Traced): Piece[] {
    return this.tracer.read(value, (source) => this.ofSource(source));
  }

  private among(source: Traced, terms: readonly (Term | undefined)[]): Piece[] {
    return terms.flatMap((term) => (term ? this.of(partOf(source, term)) : []));
  }

  private ofSource(source: Traced): Piece[] {
    const { term } = source;
    if (term.kind === 'constant') return typeof term.value === 'string' ? [TEXT] : [];
    if (term.kind === 'template') return [TEXT, ...this.among(source, term.parts)];
    if (term.kind === 'call') return this.ofCall(source, term);
    if (term.kind === 'member' && term.index) {
      // The name of a month stands for the month, however that is counted.
      const month = shiftedFieldOf(this.tracer, partOf(source, term.index));
      return month?.field === 'month' ? [{ ...month, offset: undefined, isPadded: false }] : [];
    }
    if (term.kind !== 'binary') return [];
    const pieces = term.operator === '+' ? this.among(source, [term.left, term.right]) : [];
    if (pieces.includes(TEXT)) return pieces;
    const shifted = term.operator === '-' || pieces.length > 0 ? shiftedFieldOf(this.tracer, source) : undefined;
    return shifted ? [{ ...shifted, isPadded: false }] : [];
  }

  private ofCall(source: Traced, call: Call): Piece[] {
    const read = fieldReadBy(this.tracer.analysis, call);
    if (read) return [{ ...read, offset: 0, isPadded: false }];
    const receiver = receiverTerm(call);
    const name = calleeName(call) ?? '';
    if (globalName(call) === 'String') return [TEXT, ...this.among(source, call.args)];
    if (name === 'join') return [TEXT, ...(receiver ? this.ofElements(partOf(source, receiver)) : [])];
    if (/^(?:toString|toLocaleString|slice|substr|substring)$/.test(name))
      return [TEXT, ...this.among(source, [receiver])];
    return isPadding(call) ? [TEXT, ...padded(this.among(source, [receiver, call.args[0]]))] : [];
  }

  private ofElements(list: Traced): Piece[] {
    return this.tracer.read(list, (source) => {
      const { term } = source;
      if (term.kind === 'array') return this.among(source, term.elements ?? []);
      const receiver = term.kind === 'call' && calleeName(term) === 'map' ? receiverTerm(term) : undefined;
      const [callback] = isCall(term.node) ? term.node.arguments : [];
      return receiver && callback && this.onlyPads(callback) ? this.ofElements(partOf(source, receiver)) : [];
    });
  }

  /** A callback that is given the index as well may add 1 to the month alone. */
  private onlyPads(callback: Node): boolean {
    const words = wordsOf(this.tracer.analysis.file.source.getText(callback)).join(' ');
    return suggests(words, 'padding') && (!isFunction(callback) || callback.params.length === 1);
  }
}

/** The fields of dates that are printed into a text. */
export function fieldsPrintedIn(analysis: Analysis, text: Node): Printed[] {
  const tracer = new Tracer(analysis);
  const value = tracer.at(text);
  const pieces = value ? new Pieces(tracer).of(value) : [];
  return pieces.includes(TEXT) && !tracer.isSpent ? pieces.filter((piece) => piece !== TEXT) : [];
}

const isJoined = (use: Use): boolean => use.role === 'printed' || (use.role === 'operand' && use.operator === '+');

function looksUp(use: Use): boolean {
  if (use.role === 'argument')
    return use.index === 0 && /^(?:get|set|has|add|delete|includes)$/.test(lastName(use.call.callee) ?? '');
  if (use.parent.type === 'JSXExpressionContainer') {
    const attribute = use.parent.parent;
    return attribute.type === 'JSXAttribute' && attribute.name.name === 'key';
  }
  return use.role === 'index' || (use.role === 'operand' && /^[=!]=/.test(use.operator));
}

/** Is the text for a program to read: a key, which any numbering serves, or the code that makes a date? */
export function isForProgram(analysis: Analysis, text: Node): boolean {
  if (/\b(?:Date|UTC)\((?:\$\{|['"])/.test(analysis.file.source.getText(text))) return true;
  const uses = analysis.usesOf(text, isJoined);
  if (uses.length > 0 && uses.every(looksUp)) return true;
  return suggests(
    wordsAround(
      text,
      uses.flatMap(({ names }) => names),
    ),
    'lookupKey',
  );
}

/** Is the month tested for being 0? As last month counted from 1, it is right but for January. */
export function isTestedForJanuary(analysis: Analysis, month: Node): boolean {
  return analysis
    .usesOf(month)
    .some(
      (use) =>
        use.role === 'tested' ||
        (use.role === 'operand' && /^[=!<>]=*$/.test(use.operator) && analysis.constantOf(use.other) === 0),
    );
}
