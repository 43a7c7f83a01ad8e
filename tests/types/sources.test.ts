import { describe, expect, it } from 'vitest';
import { lint, type LintOptions } from '../support/lint';

const count = (code: string, options?: LintOptions) => lint(code, options).length;

describe('a property of an imported object is a constant only in the literal that declares it', () => {
  it.each([
    ['EITHER', 0],
    ['MAPPED', 0],
    ['SPREAD', 0],
    ['PATCHED', 0],
    ['RENAMED', 1],
  ])('%s', (name, expected) => {
    const code = `import { ${name} } from './library/lookalikes'; (x: number) => x << ${name}.shift;`;
    expect(count(code, { typed: true })).toBe(expected);
  });
});

describe("a `Buffer` is Node's only if it is global or comes from Node", () => {
  it.each([
    ['', 1],
    ["import { Buffer } from 'node:buffer';", 1],
    ["import { Buffer } from './library/lookalikes';", 0],
  ])('%s', (head, expected) => {
    for (const typed of [true, false]) expect(count(`${head} (b: Buffer) => b[0] === 256;`, { typed })).toBe(expected);
    const documented = `${head}\n/** @param {Buffer} b */\nexport const f = (b) => b[0] === 256;`;
    expect(count(documented, { filename: 'script.js' })).toBe(expected);
  });
});

describe('JSDoc gives a type', () => {
  const BYTES = '@param {Uint8Array} b';
  const BODY = '(b) { return b[0] === 256; }';

  it.each([
    ['to a declaration', `/** ${BYTES} */ function f${BODY}`, 1],
    ['to a function that is assigned to a property', `/** ${BYTES} */ A.prototype.f = function ${BODY};`, 1],
    ['not from an overload', `/** @overload\n${BYTES}\n@overload\n@param {number[]} b */ function f${BODY}`, 0],
    ['not from a callback type', `/** @callback Visitor\n${BYTES} */ function f${BODY}`, 0],
  ])('%s', (_, code, expected) => {
    expect(count(code, { filename: 'script.js' })).toBe(expected);
  });

  it('not in TypeScript', () => {
    expect(count(`/** ${BYTES} */ function f${BODY}`)).toBe(0);
  });
});
