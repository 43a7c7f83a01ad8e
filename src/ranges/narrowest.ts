import { calleeName, strip, type Call, type Member, type Merge, type Term } from '../graph/terms';
import { SIZES } from '../platform/containers';
import { METHODS } from '../platform/methods';
import { globalBuiltin } from '../program/builtin-uses';
import { ANYTHING, integers, intersect, UINT32, valueOf, type Value } from '../values/value';
import type { RangeBasis } from './outlooks';
import { Ranges } from './ranges';
import { operate } from './transfer';

export const ANY_INTEGER = integers(-Infinity, Infinity);
/** What the elements of every typed array have in common. */
export const ANY_ELEMENT_VALUE = integers(0, 127);
const MAX_RECURSION = 40;

/**
 * For each term, numbers that are in its proven range whatever numeric types its inputs have. They take no look at a
 * type and no settled loop, and a comparison that they leave open is open for the proven range too.
 */
export class Narrowest extends Ranges {
  private depth = 0;

  constructor(file: RangeBasis) {
    super(file, { trusts: 'nothing' });
  }

  override rangeOf(term: Term): Value {
    let value = this.known.get(term);
    if (value) return value;
    this.depth++;
    value = (this.depth < MAX_RECURSION ? this.withoutTypes(term) : undefined) ?? this.file.proof.rangeOf(term);
    this.depth--;
    this.known.set(term, value);
    return value;
  }

  private withoutTypes(term: Term): Value | undefined {
    const computed = operate(this, term, (operand) => this.at({ term: operand, guard: term.guard }));
    if (computed) return computed;
    switch (term.kind) {
      case 'alias':
        // What is awaited is known only by its type.
        return term.reason === 'awaited' ? ANY_INTEGER : this.at({ term: term.inner, guard: term.guard });
      case 'merge':
        return this.ofMerge(term);
      case 'parameter':
        if (!term.over) return ANY_INTEGER;
        return term.over.role === 'index' ? UINT32 : ANY_ELEMENT_VALUE;
      case 'item':
        return ANY_ELEMENT_VALUE;
      case 'member':
        return this.ofMember(term);
      case 'call':
        return this.ofCall(term);
      default:
        return undefined;
    }
  }

  /** Of a loop's variable, the values on entry and after one round. */
  private ofMerge(merge: Merge): Value {
    const [entry] = merge.inputs;
    if (merge.loop && entry) this.known.set(merge, this.at(entry));
    return this.joinOf(merge.inputs);
  }

  private ofMember(member: Member): Value | undefined {
    const { graphs, writers } = this.file;
    const { key, index } = member;
    let owner = strip(member.object);
    if (key !== undefined && (key.startsWith('#') || graphs.index.getters.has(key))) return undefined;
    if (owner.kind === 'this' && writers.ofMember(member)?.closure === 'sure') return undefined;
    if (SIZES.has(key) && owner.kind !== 'object') return UINT32;
    while (owner.kind === 'member' && !owner.key?.startsWith('#')) owner = strip(owner.object);
    const isTable = /^(?:object|array|class|unknown|global|member)$/.test(owner.kind);
    if (isTable) return undefined;
    return index ? ANY_ELEMENT_VALUE : ANY_INTEGER;
  }

  private ofCall(call: Call): Value | undefined {
    return globalBuiltin(call) || this.file.callees.of(call)?.isSure ? undefined : commonResultOf(calleeName(call));
  }
}

/** The numbers that every built-in method of this name can give. */
export function commonResultOf(name: string | undefined): Value {
  const rows = METHODS.get(name) ?? [];
  if (rows[0]?.type === 'element') return ANY_ELEMENT_VALUE;
  let common = ANYTHING;
  for (const { returns } of rows) if (typeof returns === 'object') common = intersect(common, returns);
  return common === ANYTHING ? ANY_INTEGER : intersect(valueOf(common.numbers), ANY_INTEGER);
}
