import parser from '@typescript-eslint/parser';
import type { TSESTree } from '@typescript-eslint/utils';
import { CONVENTIONS } from '../../src/platform/conventions';
import { wordsOf } from '../../src/platform/names';
import { outsideOfName } from '../../src/platform/outside';

export interface Source {
  code: string;
  filename?: string;
}

/** Gives the same program in other words, or nothing if it does not apply. */
type Rewrite = (source: Source) => Source | undefined;

const parse = (code: string) => parser.parseForESLint(code, { range: true, sourceType: 'module' });

function edit(code: string, edits: { range: readonly [number, number]; text: string }[]) {
  const lastFirst = edits.toSorted((a, b) => b.range[0] - a.range[0]);
  return lastFirst.reduce((text, { range, text: part }) => text.slice(0, range[0]) + part + text.slice(range[1]), code);
}

const meansSomething = (name: string) =>
  // A request is known by the name of its parameter.
  outsideOfName([name, 'query'], false) !== undefined ||
  Object.values(CONVENTIONS).some((pattern) => pattern.test(name) || pattern.test(wordsOf(name).join(' ')));

const renameLocals: Rewrite = ({ code, filename }) => {
  const locals = parse(code).scopeManager.scopes.flatMap(({ type, variables }) =>
    /^(?:global|module)$/.test(type) ? [] : variables,
  );
  const plain = locals.filter(
    ({ name, defs }) => /^(?:Variable|Parameter)$/.test(defs[0]?.type) && name !== 'this' && !meansSomething(name),
  );
  // A shorthand, a parameter property and a comment tie a name to something else.
  const isTied = (name: string) =>
    new RegExp(`[{,] ?${name} ?[,}=]|(?:private|readonly|public|\\}) ${name}\\b`).test(code);
  const edits = plain
    .filter(({ name }) => !isTied(name.replaceAll('$', '\\$')))
    .flatMap(({ name, identifiers, references }, at) =>
      [...new Set([...identifiers, ...references.map(({ identifier }) => identifier)])].map(({ range: [start] }) => ({
        range: [start, start + name.length] as const,
        text: `zq${at}`,
      })),
    );
  return edits.length > 0 ? { code: edit(code, edits), filename } : undefined;
};

/** For code that ends in a bare arrow function: what comes before it, and its parts. */
function arrowOf(code: string) {
  const last = parse(code).ast.body.at(-1);
  const arrow = last?.type === 'ExpressionStatement' ? last.expression : undefined;
  if (arrow?.type !== 'ArrowFunctionExpression' || arrow.returnType || arrow.typeParameters || arrow.async)
    return undefined;
  const text = ({ range }: TSESTree.Node) => code.slice(...range);
  const result = arrow.expression ? text(arrow.body) : undefined;
  return {
    before: code.slice(0, last!.range[0]),
    parameters: arrow.params.map(text).join(', '),
    names: arrow.params.map((param) => (param.type === 'Identifier' ? param.name : undefined)),
    result,
    body: result === undefined ? text(arrow.body) : `{ return (${result}); }`,
  };
}

const onArrow =
  (write: (arrow: NonNullable<ReturnType<typeof arrowOf>>) => string | undefined): Rewrite =>
  ({ code, filename }) => {
    const arrow = arrowOf(code);
    const text = arrow && write(arrow);
    return text === undefined ? undefined : { code: arrow!.before + text, filename };
  };

/** A `number` says nothing that arithmetic on it does not. */
const stripTypes: Rewrite = ({ code, filename }) => {
  const stripped = code.replaceAll(/(\w+): number(?=[,)])/g, (typed, name) =>
    new RegExp(`\\b${name} (?:[-*/%&|^]|<<|>>>?) | (?:[-*/%&|^]|<<|>>>?) ${name}\\b`).test(code) ? name : typed,
  );
  const isPlain =
    !filename &&
    stripped !== code &&
    !/\w\??: ?[A-Za-z[{(]|\b(?:as|type|enum|declare|interface|private)\b|\w!/.test(stripped);
  return isPlain ? { code: stripped, filename: 'script.js' } : undefined;
};

/**
 * Real code is always inside something. `around` uses only the parameter `zq`, which the case knows nothing of. A body
 * that `repeats` means the same only if it writes nothing.
 */
const within = (around: (body: string) => string, repeats = false): Rewrite =>
  onArrow(({ parameters, body }) =>
    parameters.includes('...') || (repeats && /[-+>]=|--|\+\+|(?<!const |let )\b\w+ = |push/.test(body))
      ? undefined
      : `(${parameters}${parameters && ', '}zq = zr()) => { ${around(body)} }`,
  );

export const REWRITES: Record<string, Rewrite> = {
  'renamed locals': renameLocals,
  'a function': onArrow(({ parameters, body }) => `export function zq(${parameters}) ${body}`),
  'a method': onArrow(({ parameters, body }) => `export class Zq { zq(${parameters}) ${body} }`),
  "an object's method": onArrow(({ parameters, body }) => `export const zq = { zq(${parameters}) ${body} };`),
  'a constant': onArrow(
    ({ parameters, result }) => result && `(${parameters}) => { const zq = (${result}); return zq; }`,
  ),
  'a helper': onArrow(({ parameters, names, body }) =>
    names.includes(undefined)
      ? undefined
      : `function zq(${parameters}) ${body}\nexport const zr = (${parameters}) => zq(${names.join(', ')});`,
  ),
  'no types': stripTypes,
  'after an await': onArrow(({ parameters, body }) => `async (${parameters}) => { await zq(); ${body} }`),
  'with a finally': within((body) => `try ${body} finally { zq(); }`),
  'under a test': within((body) => `if (zq.zs > 5) ${body}`),
  'after an early return': within((body) => `if (!zq) return; ${body}`),
  'in a loop': within((body) => `for (let zi = 0; zi < zq.length; zi++) if (zq[zi]) ${body}`, true),
  'in a case': within((body) => `switch (zq.zs) { case 'zt': ${body} }`),
  'in a callback': within((body) => `return zq.map(() => ${body});`, true),
};
