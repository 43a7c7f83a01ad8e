import { BUDGETS } from '../graph/budgets';
import { receiverTerm, strip, type Site, type Term } from '../graph/terms';
import { isKnown, solidNames } from '../types/type';
import { copiedBy } from './builtin-uses';
import type { Program } from './program';

/** TypeScript holds a variable, a field or an array to the type of its first value. JavaScript does not. */
export const isTypeChecked = ({ filename }: Pick<Program, 'filename'>): boolean => /\.[cm]?tsx?$/.test(filename);

/**
 * Does the type of the term come from a first value that a later one may contradict? `isContainer` asks about what is
 * read from the term.
 */
export function isGuessed(
  file: Pick<Program, 'filename' | 'annotations' | 'typing' | 'callees' | 'writers' | 'elements'>,
  start: Term,
  isContainer = false,
): boolean {
  if (isTypeChecked(file)) return false;
  const { annotations, callees, elements, typing, writers } = file;
  const seen = new Set<number>();

  function isContradicted(term: Term, stored: readonly Site[], isRead: boolean): boolean {
    const names = typing.of(term)?.names ?? [];
    return stored.some(({ term: value }) => {
      const type = typing.of(value);
      // A read from `null` or `undefined` throws.
      const agrees = isKnown(type) && (isRead ? solidNames(type) : type.names).every((name) => names.includes(name));
      return !agrees || visit(value, isRead);
    });
  }

  function inContents(container: Term): boolean {
    const { kind, node } = strip(container);
    const isLiteral = kind === 'array' || kind === 'object';
    return !(isLiteral && (node.parent?.type === 'ForOfStatement' || writers.isFrozen(node))) && visit(container, true);
  }

  function visit(term: Term, isRead: boolean): boolean {
    const key = isRead ? -term.id : term.id;
    if (seen.has(key)) return false;
    if (seen.add(key).size > BUDGETS.uses) return true;
    switch (term.kind) {
      case 'array':
      case 'object':
        return isRead;
      case 'alias':
        if (term.reason === 'cast') return false;
        return !(term.reason === 'declared' && annotations.ofDeclaration(term.node)) && visit(term.inner, isRead);
      case 'merge':
        return isContradicted(term, term.inputs, isRead);
      case 'cell': {
        const [id] = term.variable.identifiers;
        if (id && annotations.ofDeclaration(id)) return false;
        return isContradicted(term, writers.ofVariable(term.variable).all, isRead);
      }
      case 'member': {
        const owner = callees.ownerOf(term.object);
        if (!owner || term.key === undefined) return inContents(term.object);
        if (isKnown(typing.written(term.object)?.property?.(term.key))) return false;
        return isContradicted(term, writers.ofField(owner, term.key).all, isRead);
      }
      case 'item':
        return inContents(term.iterable);
      case 'parameter':
        return term.over?.role === 'element' && !annotations.ofDeclaration(term.node) && inContents(term.over.array);
      case 'call': {
        // What a list was mapped or copied from says nothing of what is put into it later.
        if (isRead && (elements.of(term) || copiedBy(term))) return true;
        const receiver = receiverTerm(term);
        const type = typing.builtinOf(term)?.builtin.type;
        if (receiver && type === 'element') return inContents(receiver);
        return receiver !== undefined && type === 'receiver' && visit(receiver, isRead);
      }
      default:
        return false;
    }
  }

  return visit(start, isContainer);
}
