import { BUDGETS } from '../graph/budgets';
import { globalName, strip, type Term } from '../graph/terms';
import type { Program } from './program';

/** The terms that may be constants. Asking here first spares the type checker the many that plainly vary. */
export class Constants {
  private readonly known = new Map<number, boolean>();

  constructor(private readonly file: Pick<Program, 'writers'>) {}

  has(outer: Term): boolean {
    const term = strip(outer);
    if (term.kind === 'constant' || term.depth > BUDGETS.termDepth) return term.kind === 'constant';
    let answer = this.known.get(term.id);
    if (answer === undefined) this.known.set(term.id, (answer = this.mayBeMadeOfConstants(term)));
    return answer;
  }

  private mayBeMadeOfConstants(term: Term): boolean {
    switch (term.kind) {
      case 'unary':
        return this.has(term.operand);
      case 'binary':
        return this.has(term.right) && this.has(term.left);
      case 'call':
        return globalName(term) !== undefined && term.args.every((argument) => this.has(argument));
      case 'member': {
        const { kind } = strip(term.object);
        if (kind === 'this') return this.file.writers.ofMember(term)?.closure === 'sure';
        return kind === 'object' || kind === 'array' || kind === 'class' || this.has(term.object);
      }
      case 'unknown':
        return term.variable !== undefined;
      default:
        return term.kind === 'cell';
    }
  }
}
