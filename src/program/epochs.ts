import { strip, type Call } from '../graph/terms';
import { does } from '../platform/traits';
import { lastName } from '../syntax/syntax';
import { FOREIGN } from '../types/type';
import { methodOf } from './builtin-uses';
import type { Program } from './program';

/** Joins the epochs on both sides of a call that changes nothing. The graph cannot, since that takes a type. */
export class Epochs {
  private readonly firsts = new Map<number, number>();

  constructor(private readonly file: Pick<Program, 'graphs' | 'typing'>) {}

  /** The earliest epoch since which nothing has changed. */
  firstOf(epoch: number): number {
    const { afterLooks } = this.file.graphs;
    if (!afterLooks.has(epoch)) return epoch;
    const passed: number[] = [];
    let first = epoch;
    for (
      let step = afterLooks.get(first);
      step && !this.firsts.has(first) && this.onlyLooks(step.call);
      step = afterLooks.get(first)
    ) {
      passed.push(first);
      first = step.before;
    }
    first = this.firsts.get(first) ?? first;
    for (const each of [epoch, ...passed]) this.firsts.set(each, first);
    return first;
  }

  /** Is it a built-in method that changes nothing, and gives the same each time? A stream has a `getUint16` too. */
  onlyLooks(call: Call): boolean {
    const name = call.node.type === 'CallExpression' && !call.spread ? lastName(call.node.callee) : undefined;
    const callee = strip(call.callee);
    if (callee.kind !== 'member' || !does(name, 'onlyLooks')) return false;
    return methodOf(this.file, name, this.file.typing.of(callee.object) ?? FOREIGN)?.isSure === true;
  }
}
