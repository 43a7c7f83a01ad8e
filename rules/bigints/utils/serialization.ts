import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { has } from '../../../src/evidence/shapes';
import { resolve, stringOf, type Term } from '../../../src/graph/terms';
import { testsIn } from '../../../src/program/conditions';
import { isFunction, isWrapper, keyName, type Node } from '../../../src/syntax/syntax';
import { soleName, type Type } from '../../../src/types/type';
import { firstOf } from '../../../src/values/lists';
import { isBigint } from '../../../src/values/questions';

const MAX_DEPTH = 3;
const MAX_KEYS = 64;

/** Does the file replace or delete the property anywhere, or test it on the way? Then its type does not tell. */
type IsHandled = (key: string, isAlways: boolean) => boolean;

function inType(type: Type | undefined, depth: number, isHandled: IsHandled): string | undefined {
  const name = soleName(type);
  if (name === 'bigint') return '';
  if (depth >= MAX_DEPTH || !type) return undefined;
  if (name === 'Array') return prefixed('[…]', inType(type.element?.(), depth + 1, isHandled));
  // A class may keep its bigints in private fields or behind getters, which are not written.
  const keys = name === 'object' && !type.owner && !type.isInstance ? (type.keys?.() ?? []) : [];
  if (keys.includes('toJSON')) return undefined;
  return firstOf(keys.slice(0, MAX_KEYS), (key) => {
    const property = type.property?.(key);
    return isHandled(key, property?.names.join() === 'bigint')
      ? undefined
      : prefixed(`.${key}`, inType(property, depth + 1, isHandled));
  });
}

const prefixed = (step: string, rest: string | undefined): string | undefined =>
  rest === undefined ? undefined : step + rest;

/** The first field of the instance that always holds a bigint. A parent class in another file may have a `toJSON`. */
function inFields({ file }: Analysis, instance: Term): string | undefined {
  const owner = file.callees.ownerOf(instance);
  const definition = owner?.definition;
  if (!owner || (definition?.type !== 'ClassDeclaration' && definition?.type !== 'ClassExpression')) return undefined;
  if (definition.superClass || file.callees.memberOf(owner, 'toJSON')) return undefined;
  const declared = definition.body.body.flatMap((member) =>
    member.type === 'PropertyDefinition' && !member.static ? [keyName(member.key, member.computed)] : [],
  );
  const constructor = file.callees.memberOf(owner, 'constructor')?.value;
  const stores = constructor && isFunction(constructor) ? file.graphs.of(constructor).leftovers : [];
  const keys = [...declared, ...stores.map(({ target }) => target)].filter((key) => typeof key === 'string');
  const holdsBigint = (key: string): boolean => {
    const { all } = file.writers.ofField(owner, key);
    return !key.startsWith('#') && all.length > 0 && all.every((site) => isBigint(file.proof.at(site)));
  };
  return prefixed('.', keys.slice(0, MAX_KEYS).find(holdsBigint));
}

function inTerm(analysis: Analysis, outer: Term, depth: number, isHandled: IsHandled): string | undefined {
  const { typing, proof } = analysis.file;
  const term = resolve(outer);
  if (term.kind === 'this') return inFields(analysis, term);
  if (depth < MAX_DEPTH && term.kind === 'object') {
    if (term.properties.has('toJSON')) return undefined;
    const isKept = ([key]: [string, Term]): boolean => !analysis.file.graphs.index.isAssigned(key);
    return firstOf([...term.properties].slice(0, MAX_KEYS).filter(isKept), ([key, value]) =>
      prefixed(`.${key}`, inTerm(analysis, value, depth + 1, isHandled)),
    );
  }
  if (depth < MAX_DEPTH && term.kind === 'array' && term.elements) {
    return firstOf(term.elements.slice(0, MAX_KEYS).entries(), ([index, value]) =>
      prefixed(`[${index}]`, inTerm(analysis, value, depth + 1, isHandled)),
    );
  }
  return isBigint(proof.rangeOf(outer)) ? '' : inType(typing.of(outer), depth, isHandled);
}

/** The path to a bigint that `JSON.stringify` would meet in the value: `''` for the value itself. */
export function bigintInside(analysis: Analysis, node: Node): string | undefined {
  const term = analysis.siteOf(node)?.term;
  const { checker, graphs } = analysis.file;
  const isTaught =
    graphs.index.isAssigned('toJSON') ||
    /BigInt\.prototype/.test(analysis.file.source.text) ||
    checker?.bigintsHaveToJson === true;
  const isTested = (key: string): boolean => {
    const tests = [...testsIn(analysis.file.conditions.along(analysis.siteOf(node)?.guard))];
    const names = (part: Term): boolean => (part.kind === 'member' && part.key === key) || stringOf(part) === key;
    return tests.some((test) => has(test.term, names));
  };
  const isHandled: IsHandled = (key, isAlways) => {
    const { writes } = graphs.index.accessesOf(key);
    // Only `delete`, or a store that goes around the type, changes what is always a bigint.
    const changes = ({ parent, object }: TSESTree.MemberExpression): boolean =>
      parent.type === 'UnaryExpression' || isWrapper(object);
    return isAlways ? writes.some(changes) : writes.length > 0 || isTested(key);
  };
  return term && !isTaught ? inTerm(analysis, term, 0, isHandled) : undefined;
}
