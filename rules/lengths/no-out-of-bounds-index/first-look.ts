import type { Analysis } from '../../../src/analysis/analysis';
import { spellingsOf } from '../../../src/analysis/spellings';
import type { Traced } from '../../../src/analysis/traced';
import { SIZES } from '../../../src/platform/containers';
import { does } from '../../../src/platform/traits';
import {
  contains,
  enclosing,
  isCall,
  isFunction,
  lastName,
  operationOf,
  receiverOf,
  unwrap,
  type Node,
} from '../../../src/syntax/syntax';
import { isLengthOf, isMadeFrom } from './limits';
import type { Access } from './reads';

const MAX_MENTIONS = 120;

/** The last name in `rows[i]` or `getRows()` too. */
function nameOfList(outer: Node): string | undefined {
  let node = unwrap(outer);
  while (isCall(node) || (node.type === 'MemberExpression' && lastName(node) === undefined))
    node = unwrap(isCall(node) ? node.callee : node.object);
  return lastName(node);
}

/** A key, an id or a callback's own index, which nothing orders or computes. */
function isKey(analysis: Analysis, index: Node): boolean {
  const name = lastName(index);
  if (name === undefined || (index.type === 'MemberExpression' && (analysis.defines(name) || analysis.assigns(name))))
    return false;
  const references = analysis.variableOf(index)?.references;
  const mentions = references?.map(({ identifier }) => identifier) ?? analysis.nodes.membersOf(name);
  const isCounted = ({ parent }: Node): boolean => /^(?:Binary|Update|Assignment)Expression$/.test(parent?.type ?? '');
  const isRead = (value: Node): boolean => value.type === 'MemberExpression' && !SIZES.has(lastName(value));
  return mentions.length <= MAX_MENTIONS && !mentions.some(isCounted) && spellingsOf(analysis, index).every(isRead);
}

/** Is it the `xs[i]` of `for (let i = 0; i < xs.length; i++)`, where nothing else changes `i`? Most indexes are. */
export function isPlainlyInRange(analysis: Analysis, { list, index }: Access): boolean {
  const { references = [], defs = [] } = analysis.variableOf(index) ?? {};
  const loop = defs[0]?.parent?.parent;
  if (loop?.type !== 'ForStatement' || references.length > MAX_MENTIONS || !contains(loop.body, index)) return false;
  const [start, step, other] = references.filter((reference) => reference.isWrite());
  const { test, update } = loop;
  const countsUp =
    update?.type === 'UpdateExpression' && update.operator === '++' && update.argument === step?.identifier;
  const first = start?.writeExpr;
  if (!countsUp || other || first?.type !== 'Literal' || !Number.isInteger(first.value) || !test) return false;
  const { source } = analysis;
  return source.getText(test) === `${source.getText(index)} < ${source.getText(list)}.length`;
}

/** Tells by the syntax alone whether anything can tie an index to the length of its list. */
export function tiesIn(analysis: Analysis): (access: Access) => boolean {
  const { nodes } = analysis;
  const namesOf = (list: Node): (string | undefined)[] => [list, ...spellingsOf(analysis, list)].map(nameOfList);
  let measured: Set<string | undefined> | undefined;

  function isMeasured(list: Node): boolean {
    measured ??= new Set(
      [...nodes.membersOf('length'), ...nodes.membersOf('byteLength')].flatMap(({ object }) => namesOf(object)),
    );
    return namesOf(list).some((name) => measured?.has(name)) || nodes.destructured('length').length > 0;
  }

  function mayStateLength(list: Node): boolean {
    if (list.type === 'MemberExpression') return analysis.assigns(lastName(list) ?? '');
    if (list.type !== 'CallExpression') return list.type !== 'ObjectExpression' && list.type !== 'AwaitExpression';
    const owner = lastName(receiverOf(list) ?? list.callee) ?? '';
    return /Array|^Buffer$|^Object$/.test(owner) || does(lastName(list.callee), 'keepsLength');
  }

  return ({ list, index }) =>
    analysis.firstLook(() => {
      if ((index.type === 'Literal' && index.value === 0) || isKey(analysis, index)) return false;
      // The index of a callback is tied to its list without any length being read.
      const isInCallback = isCall(enclosing(index, isFunction)?.parent ?? index);
      const isNeighbour = isInCallback && spellingsOf(analysis, index).some(operationOf);
      return isNeighbour || spellingsOf(analysis, list).some(mayStateLength) || isMeasured(list);
    });
}

/** The same by the values, before any relation among them is worked out. */
export function isTiedToLength(index: Traced, list: Traced): boolean {
  const isLength = (part: Traced): boolean => isLengthOf(part, list);
  // A callback may be given its position in the list.
  const isTie = (part: Traced): boolean => isLength(part) || (part !== index && part.isParameter);
  const hasStatedLength = list.node.type === 'ArrayExpression' || list.text !== undefined || !!list.builtin?.length;
  // A test that resets the index lies on the way to one of its values, and not on the way to the read.
  const isTested = ({ facts }: Traced): boolean =>
    facts.tests.some(({ value }) => value.operation && isMadeFrom(value, isLength));
  return hasStatedLength || isMadeFrom(index, isTie) || [index, ...(index.choices ?? [])].some(isTested);
}
