import { BUDGETS } from '../graph/budgets';
import {
  calleeName,
  resolve,
  strip,
  type Call,
  type Graph,
  type Member,
  type Merge,
  type Site,
  type Term,
} from '../graph/terms';
import { SIZES } from '../platform/containers';
import { does } from '../platform/traits';
import { rewrap } from '../syntax/syntax';
import { isKnown, soleName } from '../types/type';
import { globalBuiltin } from './builtin-uses';
import type { Program } from './program';

/** The call that each function is being read for: its parameters stand for that call's arguments. */
export type Bindings = ReadonlyMap<Graph, Call>;

const UNBOUND: Bindings = new Map();

/** Numbers terms so that two with one number are the same value: `xs.length` here and `xs.length` there. */
export class Identities {
  /** Most numberings under bindings are never asked anything. */
  private numbered: Map<Term, number> | undefined;

  constructor(
    private readonly file: Pick<Program, 'graphs' | 'typing' | 'epochs'>,
    private readonly isSure: boolean,
    readonly bindings = UNBOUND,
    private readonly numbers = new Map<unknown, number>(),
  ) {}

  /** The same numbering, with more functions bound to calls. */
  under(bindings: Bindings): Identities {
    return bindings === this.bindings ? this : new Identities(this.file, this.isSure, bindings, this.numbers);
  }

  /** What the term stands for, looking through aliases, stores and bound parameters. */
  resolve(term: Term): Term {
    if (this.isSure) return strip(term);
    let inner = resolve(term);
    for (let hops = this.bindings.size; hops > 0 && inner.kind === 'parameter'; hops--) {
      const argument =
        inner.node.type === 'RestElement' ? undefined : this.bindings.get(inner.graph)?.args[inner.index];
      if (!argument) break;
      inner = resolve(argument);
    }
    return inner;
  }

  of(term: Term): number {
    const known = (this.numbered ??= new Map<Term, number>());
    let id = known.get(term);
    if (id === undefined) {
      const inner = this.resolve(term);
      // Under bindings a recursive call can lead back here.
      if (this.bindings.size > 0) known.set(term, inner.id);
      const key = inner.depth > BUDGETS.termDepth ? undefined : this.keyOf(inner);
      known.set(term, (id = key === undefined ? inner.id : this.number(key)));
    }
    return id;
  }

  same(a: Term, b: Term): boolean {
    return a === b || this.of(a) === this.of(b);
  }

  private number(key: unknown): number {
    let id = this.numbers.get(key);
    if (id === undefined) this.numbers.set(key, (id = -1 - this.numbers.size));
    return id;
  }

  /** One `Date` converts to another number once it has been set. */
  private mayMove(operand: Term): boolean {
    return this.isSure && soleName(this.file.typing.written(operand)) === 'Date';
  }

  /** A property of unknown type that is kept in a variable may be a getter that moves on, as a parser's `uint16` does. */
  private mayBeGetter({ node, key, object }: Member): boolean {
    const isKept = rewrap(node).parent?.type === 'VariableDeclarator';
    return isKept && key !== undefined && !SIZES.has(key) && !isKnown(this.file.typing.written(object));
  }

  private keyOfSureCall(call: Call): string | undefined {
    const { epochs } = this.file;
    const builtin = call.spread ? undefined : globalBuiltin(call);
    if (!builtin?.isPure && !epochs.onlyLooks(call)) return undefined;
    const name = builtin?.name ?? this.of(call.callee);
    return `${name}(${call.args.map((argument) => this.of(argument)).join()})@${epochs.firstOf(call.epoch)}`;
  }

  /** `xs ?? []` is one list wherever it is written. */
  private keyOfDefault({ node, inputs, loop }: Merge): string | undefined {
    if (loop || node.type !== 'LogicalExpression') return undefined;
    const keyOf = ({ term }: Site): string | number =>
      term.kind === 'array' && term.elements?.length === 0 ? '[]' : this.of(term);
    return `${node.operator}(${inputs.map(keyOf).join()})`;
  }

  private keyOf(term: Term): unknown {
    const { isSure } = this;
    switch (term.kind) {
      case 'constant':
        // -0 prints as 0, but divides differently.
        return isSure && Object.is(term.value, -0) ? 'number -0' : `${typeof term.value} ${term.value}`;
      case 'global':
        return isSure ? undefined : `global ${term.name}`;
      case 'this':
        return term.owner ?? (isSure ? term.graph : 'this');
      case 'object':
        // In its own methods, a literal is `this`.
        return isSure ? undefined : term.node;
      case 'unknown':
        return isSure ? undefined : term.variable;
      case 'function':
      case 'class':
        return isSure ? undefined : term.definition;
      case 'cell':
        return isSure ? `${this.number(term.variable)}@${this.file.epochs.firstOf(term.epoch)}` : term.variable;
      case 'member': {
        if (isSure && term.key !== undefined && this.file.graphs.index.getters.has(term.key)) return undefined;
        if (isSure && this.mayBeGetter(term)) return undefined;
        const key = term.index ? `[${this.of(term.index)}]` : `.${term.key}`;
        return `${this.of(term.object)}${key}@${isSure ? this.file.epochs.firstOf(term.epoch) : ''}`;
      }
      case 'unary':
        if (this.mayMove(term.operand)) return undefined;
        return term.operator === 'numeric' && !isSure ? undefined : `${term.operator} ${this.of(term.operand)}`;
      case 'binary':
        if (this.mayMove(term.left) || this.mayMove(term.right)) return undefined;
        return `${this.of(term.left)} ${term.operator} ${this.of(term.right)}`;
      case 'merge':
        return isSure ? undefined : this.keyOfDefault(term);
      case 'call':
        if (isSure) return this.keyOfSureCall(term);
        if (term.isNew || term.spread || does(calleeName(term), 'changesEachCall')) return undefined;
        return `${this.of(term.callee)}(${term.args.map((argument) => this.of(argument)).join()})`;
      default:
        return undefined;
    }
  }
}
