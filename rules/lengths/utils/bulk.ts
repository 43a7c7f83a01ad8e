import { callGiven, outsideOf } from '../../../src/evidence/outside';
import type { Path } from '../../../src/evidence/path';
import { fixed } from '../../../src/evidence/shapes';
import { sourcesOf } from '../../../src/evidence/sources';
import { ASSUMED, INPUT, weaknessOf, type Ground } from '../../../src/evidence/witness';
import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  stringOf,
  type Call,
  type Term,
} from '../../../src/graph/terms';
import {
  SIZED_BY_ARGUMENT,
  SIZED_BY_RECEIVER,
  TOO_MANY_ARGUMENTS,
  WHOLE_BODIES,
  WHOLE_READS,
} from '../../../src/platform/bulk';
import { TYPED_ARRAYS } from '../../../src/platform/classes';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { isOutsideFile } from '../../../src/platform/outside';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, receiverOf, rewrap, type Node } from '../../../src/syntax/syntax';
import { hasAll, isKnown } from '../../../src/types/type';
import { difference, isConstant } from '../../../src/values/linear';
import { isNumber } from '../../../src/values/questions';

/** Why a list may be too long to spread: it has a known `count`, or holds all that is `read`, or comes in. */
export interface Bulk {
  readonly ground?: Ground;
  readonly count?: number;
  readonly read?: Node;
}

/** What the spread list has of the data: an element for each `byte`, for each `line`, or for one knows not what. */
type Grain = 'byte' | 'line' | 'unknown';

const MAX_STEPS = 24;
const BINARY = [...TYPED_ARRAYS, 'ArrayBuffer'];

/** Goes by its own name, that of the function which gives it, and that of the variable which takes it. */
function isNamed({ node }: Term, convention: 'amount' | 'fewBytes'): boolean {
  const value = rewrap(node.parent?.type === 'AwaitExpression' ? node.parent : node);
  const variable = value.parent?.type === 'VariableDeclarator' ? lastName(value.parent.id) : undefined;
  return suggests([lastName(isCall(node) ? node.callee : node), variable].flatMap(wordsOf).join(' '), convention);
}

const isCut = (term: Term | undefined): boolean => term?.kind === 'call' && does(calleeName(term), 'copiesPart');

/** The call whose promise gives the value, after `await` or in the callback of `then`. */
function promiseOf(term: Term, { file: { graphs } }: Path): Term | undefined {
  if (term.kind === 'alias') return resolve(term.inner);
  const then = term.kind === 'parameter' && term.index === 0 ? callGiven(term.graph.root) : undefined;
  const isThen = then && lastName(then.callee) === 'then' && then.arguments[0] === term.graph.root;
  const receiver = isThen ? receiverOf(then) : undefined;
  const outer = receiver && graphs.siteOf(receiver)?.term;
  const promise = outer && resolve(outer);
  const earlier = promise?.kind === 'call' && calleeName(promise) === 'then' ? promise.args[0] : undefined;
  const result = earlier?.kind === 'function' ? graphs.of(earlier.definition).returns[0]?.term : undefined;
  return result ? resolve(result) : promise;
}

/** The call or property that gives all of a file or a body, if the term is one. */
function wholeReadOf(term: Term, path: Path): Node | undefined {
  const { file } = path;
  const inner = promiseOf(term, path) ?? term;
  if (inner.kind !== 'call') {
    const isResult = inner.kind === 'member' && inner.key === 'result';
    const isWhole =
      (inner.kind === 'member' && WHOLE_READS.includes(inner.key)) ||
      (isResult && globalName(resolve(inner.object)) === 'FileReader') ||
      isOutsideFile(outsideOf(inner));
    return isWhole ? inner.node : undefined;
  }
  const name = calleeName(inner) ?? lastName(inner.callee.node);
  // A picture of a stated size is most often one pixel.
  if (name === 'getImageData' && inner.args.slice(2).some((side) => fixed(file, side) !== undefined)) return undefined;
  if (WHOLE_READS.includes(name)) return inner.node;
  const body = receiverTerm(inner);
  const isBody = term !== inner && body && inner.args.length === 0 && WHOLE_BODIES.includes(name);
  return isBody && !isCut(resolve(body)) ? inner.node : undefined;
}

/** Follows a list back through the copies and conversions that keep it long. */
class Trace {
  private steps = MAX_STEPS;

  from(outer: Term | undefined, start: Path, grain: Grain): Bulk | undefined {
    if (!outer || this.steps-- <= 0 || isKeptShort(outer, start)) return undefined;
    const known = grain === 'unknown' && hasAll(start.file.typing.of(outer), BINARY) ? 'byte' : grain;
    return sourcesOf(outer, start)
      .flatMap(({ term, path }) =>
        isKeptShort(term, path) || path.isBlocked ? [] : (this.at(term, path, known) ?? []),
      )
      .sort((a, b) => weaknessOf(a.ground) - weaknessOf(b.ground))[0];
  }

  private at(term: Term, path: Path, grain: Grain): Bulk | undefined {
    const size = path.relations.sizeOf(term);
    if (isConstant(size)) return { count: size.constant };
    const read = wholeReadOf(term, path);
    if (read) return grain === 'line' ? { read, ground: INPUT } : { read };
    const inner = promiseOf(term, path) ?? term;
    if (inner.kind === 'call' && isResized(inner, path)) return this.behind(inner, path, grain);
    if (term.kind === 'array') return term.spreads.map((each) => this.from(each, path, grain)).find(Boolean);
    if (term.kind === 'member' && (term.key === 'buffer' || term.key === 'data')) {
      const whole = this.from(term.object, path, term.key === 'buffer' ? 'byte' : 'unknown');
      if (term.key === 'buffer' || whole?.read) return whole;
    }
    if (grain !== 'byte' || term.node.type === 'RestElement') return undefined;

    const isOneOfMany = term.kind === 'item' || (term.kind === 'member' && term.index !== undefined);
    const owner = inner.kind === 'call' ? receiverTerm(inner) : undefined;
    const isSized =
      inner.kind === 'call' &&
      (isCut(owner && resolve(owner)) || inner.args.some((each) => fixed(path.file, each) !== undefined));
    return { ground: isNamed(inner, 'fewBytes') || isOneOfMany || isSized ? ASSUMED : INPUT };
  }

  private behind(call: Call, path: Path, grain: Grain): Bulk | undefined {
    const { typing, belief } = path.file;
    const name = calleeName(call);
    const [first, second, third] = call.args;
    if (SIZED_BY_RECEIVER.includes(name)) {
      if (isCut(call) && name !== 'toString' && (second || (first && Number(fixed(path.file, first)) < 0)))
        return countOfPart(call, path);
      const thins = name === 'filter' || (name === 'split' && stringOf(first) !== '');
      return this.from(receiverTerm(call), path, thins ? 'line' : grain);
    }
    const makesBytes = name === 'encode' || hasAll(typing.of(call), BINARY);
    const place = SIZED_BY_ARGUMENT.get(name) ?? 0;
    const data = call.args[place];
    if (!data || isNumber(belief.rangeOf(data))) return undefined;
    const isSize = resolve(data).kind === 'binary' || isNamed(data, 'amount');
    if (call.isNew && !isKnown(typing.of(data)) && isSize) return undefined;
    // A view with a length is a part, unless it is laid over all of another view.
    const length = place === 0 && makesBytes && third ? resolve(third) : undefined;
    if (length && (length.kind !== 'member' || !typing.sizeOf(length))) return undefined;
    if (grain !== 'unknown') return this.from(data, path, grain);
    // Another library's `decode` may well give a short list of records.
    return this.from(data, path, makesBytes ? 'byte' : typing.builtinOf(call) ? grain : 'line');
  }
}

function isResized(call: Call, { file }: Path): boolean {
  const name = calleeName(call);
  if (SIZED_BY_ARGUMENT.has(name) || SIZED_BY_RECEIVER.includes(name)) return true;
  const builtin = file.typing.builtinOf(call)?.builtin;
  return builtin?.length === 'argument' && BINARY.includes(builtin.type ?? '');
}

/** A chunk is short, unless its stated size is itself too much. */
function countOfPart({ args: [start, end] }: Call, { relations }: Path): Bulk | undefined {
  const span = start && end && difference(relations.formOf(end), relations.formOf(start));
  return span && isConstant(span) && span.constant >= TOO_MANY_ARGUMENTS ? { count: span.constant } : undefined;
}

/** May a test on the path, or the way in which the list is made, keep it short enough? */
function isKeptShort(list: Term, path: Path): boolean {
  if (path.isChecked(list)) return true;
  const { relations } = path;
  const most = relations.highest(relations.sizeOf(list), { goal: TOO_MANY_ARGUMENTS - 1, hopeful: true });
  return (most ?? 0) < TOO_MANY_ARGUMENTS;
}

/** Why the list may have more elements than a call can take. `areCodes`: the call takes them as character codes. */
export const bulkOf = (list: Term, path: Path, areCodes: boolean): Bulk | undefined =>
  new Trace().from(list, path, areCodes ? 'byte' : 'unknown');

const BULK_WORDS = new RegExp(
  [...BINARY, ...WHOLE_READS, ...WHOLE_BODIES.map((name) => `\\.${name}\\(`), 'TextEncoder', 'FileReader'].join('|') +
    // A number from 100,000 up.
    String.raw`|\b\d[\d_]{5}|\de[5-9]\b`,
);

/** Does the text name anything that holds bulk data? Most files that spread a list into `push` do not. */
export const mayHaveBulk = (text: string): boolean => BULK_WORDS.test(text);
