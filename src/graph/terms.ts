import type { FunctionNode, Node, Variable } from '../syntax/syntax';
import type { ClassNode, ObjectMaker } from '../types/type';

/**
 * A term says how one value is computed. It never changes: an assignment makes a variable stand for another term,
 * and where paths meet, a `merge` lists the terms that each path brings.
 */
export type Term =
  | Constant
  | Unknown
  | Global
  | Parameter
  | This
  | Cell
  | Member
  | Item
  | Alias
  | Unary
  | Binary
  | Merge
  | Call
  | Literal;

interface Base {
  /** Unique in the file. */
  readonly id: number;
  readonly node: Node;
  readonly graph: Graph;
  /** Its place in `graph.terms`. Only a loop's merge refers to later terms. */
  readonly order: number;
  /** The longest chain of operands below it. */
  readonly depth: number;
  /** What was tested on the way to it. */
  readonly guard: Guard | undefined;
  /** The outermost loop around it. */
  readonly nest: Nest | undefined;
}

export type Fields<T> = T extends Term ? Omit<T, keyof Base> : never;

export interface Constant extends Base {
  readonly kind: 'constant';
  readonly value: number | bigint | string | boolean | null | undefined;
}

export interface Unknown extends Base {
  readonly kind: 'unknown';
  /** The imported or ambient variable that it is the value of. */
  readonly variable?: Variable;
}

/** A global, or a property of one, by its dotted name. */
interface Global extends Base {
  readonly kind: 'global';
  readonly name: string;
}

export interface Parameter extends Base {
  readonly kind: 'parameter';
  readonly index: number;
  /** In a callback of `map` and its kin: the array, and what this parameter is to it. */
  readonly over?: { readonly array: Term; readonly role: 'element' | 'index' };
  /** In the callback of `then`: the same value, as an `await` of the promise would give it. */
  readonly settled?: Term | undefined;
}

export interface This extends Base {
  readonly kind: 'this';
  readonly owner: ObjectMaker | undefined;
  readonly isStatic: boolean;
}

/** A read of something that other code can write. */
interface Read extends Base {
  /** Two reads in one epoch have no call, `await` or write between them. */
  readonly epoch: number;
  /** What this function last stored there. A call may have replaced it since. */
  readonly written: Term | undefined;
}

/** A variable that a closure shares. */
export interface Cell extends Read {
  readonly kind: 'cell';
  readonly variable: Variable;
}

/** `object.key` or `object[index]`. */
export interface Member extends Read {
  readonly kind: 'member';
  readonly object: Term;
  readonly key: string | undefined;
  readonly index: Term | undefined;
  /** For an element: the length of the object, if this function has changed it. */
  readonly extent?: Term | undefined;
}

/** The variable of a `for…of` loop. */
export interface Item extends Base {
  readonly kind: 'item';
  readonly iterable: Term;
}

/** The same value as `inner`, with something more that is known of it. */
export interface Alias extends Base {
  readonly kind: 'alias';
  readonly inner: Term;
  /**
   * - `declared`: it is stored in the typed variable at `node`.
   * - `cast`: `node` asserts a type.
   * - `named`: it is a constant with a name, which the author may tune.
   * - `optional`: `?.`, or a `var` that is read too early, may give `undefined` in its place.
   * - `awaited`: it is the value of the promise `inner`, and so not the same after all.
   */
  readonly reason: 'declared' | 'cast' | 'named' | 'optional' | 'awaited';
}

export interface Unary extends Base {
  readonly kind: 'unary';
  readonly operator: string;
  readonly operand: Term;
}

export interface Binary extends Base {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Term;
  readonly right: Term;
}

export interface Merge extends Base {
  readonly kind: 'merge';
  /** At the head of a loop, the first input is the value on entry and the rest come round the loop. */
  readonly inputs: Site[];
  readonly loop?: Node;
  /** For `left && right` and `left || right`. */
  readonly logic?: { readonly operator: '&&' | '||'; readonly left: Term; readonly right: Term };
}

export interface Call extends Base {
  readonly kind: 'call';
  readonly callee: Term;
  /** The arguments before the first spread. */
  readonly args: readonly Term[];
  /** What the first spread argument spreads. */
  readonly spread: Term | undefined;
  readonly isNew: boolean;
  /** The epoch in which it is made. */
  readonly epoch: number;
  /** For a built-in that is passed as a callback, as in `xs.map(Number)` or `p.then(Number)`: its call on one value. */
  readonly applied: Call | undefined;
}

type Literal = ArrayLiteral | ObjectLiteral | Template | FunctionLiteral | ClassLiteral;

export interface ArrayLiteral extends Base {
  readonly kind: 'array';
  /** Absent for an array with holes or spreads, and for a very long one. */
  readonly elements: readonly Term[] | undefined;
  readonly spreads: readonly Term[];
  /** The number of elements, spreads aside. */
  readonly count: number;
}

/** An object literal or an enum. */
export interface ObjectLiteral extends Base {
  readonly kind: 'object';
  readonly properties: ReadonlyMap<string, Term>;
  /** The objects that are spread into it, before those properties. */
  readonly spreads: readonly Term[];
  /** It has no properties besides those. */
  readonly isComplete: boolean;
}

interface Template extends Base {
  readonly kind: 'template';
  readonly parts: readonly Term[];
  readonly fixedLength: number;
}

interface FunctionLiteral extends Base {
  readonly kind: 'function';
  readonly definition: FunctionNode;
}

interface ClassLiteral extends Base {
  readonly kind: 'class';
  readonly definition: ClassNode;
}

/** A value at one place in the code. */
export interface Site {
  readonly term: Term;
  readonly guard: Guard | undefined;
}

type GuardStep =
  | { readonly kind: 'test'; readonly term: Term; readonly outcome: boolean }
  /** Paths have met. Each branch leads back to this guard's parent. */
  | { readonly kind: 'either'; readonly branches: readonly Guard[] }
  /** The body of a loop or callback over the elements of `term` is running. `element` is set once that has a term. */
  | { readonly kind: 'iterating'; readonly term: Term; element: Term | undefined }
  /** A call that may be an assertion has returned. */
  | { readonly kind: 'survived'; readonly term: Call };

/** The last step of the path to a point, linked to the steps before it. */
export type Guard = GuardStep & { readonly parent: Guard | undefined; readonly size: number };

export interface Nest {
  /** The `order` of its first term. */
  readonly start: number;
  readonly merges: Merge[];
}

/** A store to a property, or to a variable that closures see. */
export interface Store extends Site {
  readonly target: Variable | string;
  /** The object that has the property. */
  readonly object: Term | undefined;
}

/** One function, or the top level of a file, or the initialiser of a class field. */
export interface Graph {
  readonly root: Node;
  /** The epoch in which it starts. */
  readonly epoch: number;
  readonly terms: Term[];

  /** The value of each expression that can be reached. */
  readonly sites: Map<Node, Site>;
  readonly returns: Site[];
  readonly stores: Store[];
  /** What the stores leave behind when the function returns. */
  readonly leftovers: Store[];
  /** The offsets in the source at which other code gets to run: after a call, an `await`, a `return`. */
  readonly handovers: number[];
  /** False if the function was too large or too deep to follow, and nothing is known of it. */
  isComplete: boolean;
}

/** Looks through the aliases that are the same value. */
export function strip(term: Term): Term {
  let inner = term;
  while (inner.kind === 'alias' && inner.reason !== 'optional' && inner.reason !== 'awaited') inner = inner.inner;
  return inner;
}

/** Looks through aliases, and through reads to what was last stored: what the value most likely is. */
export function resolve(term: Term): Term {
  let inner = term;
  for (;;) {
    if (inner.kind === 'alias' && inner.reason !== 'awaited') inner = inner.inner;
    else if ((inner.kind === 'member' || inner.kind === 'cell') && inner.written) inner = inner.written;
    else return inner;
  }
}

export function operandsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'member':
      return term.index ? [term.object, term.index] : [term.object];
    case 'item':
      return [term.iterable];
    case 'alias':
      return [term.inner];
    case 'unary':
      return [term.operand];
    case 'binary':
      return [term.left, term.right];
    case 'merge':
      return (term.loop ? term.inputs.slice(0, 1) : term.inputs).map((input) => input.term);
    case 'call':
      return term.spread ? [term.callee, ...term.args, term.spread] : [term.callee, ...term.args];
    case 'template':
      return term.parts;
    default:
      return NO_TERMS;
  }
}

const NO_TERMS: readonly Term[] = [];

/** The `a` of `a.method()`. */
export function receiverTerm(call: Call): Term | undefined {
  const callee = strip(call.callee);
  return callee.kind === 'member' ? callee.object : undefined;
}

/** The name of the method, or the dotted name of the global function. */
export function calleeName(call: Call): string | undefined {
  const callee = strip(call.callee);
  if (callee.kind === 'global') return callee.name;
  return callee.kind === 'member' ? callee.key : undefined;
}

export function globalName(term: Term): string | undefined {
  const callee = term.kind === 'call' ? strip(term.callee) : undefined;
  return callee?.kind === 'global' ? callee.name : undefined;
}

export function stringOf(term: Term | undefined): string | undefined {
  const inner = term && strip(term);
  return inner?.kind === 'constant' && typeof inner.value === 'string' ? inner.value : undefined;
}
