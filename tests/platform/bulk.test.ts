import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  SIZED_BY_ARGUMENT,
  SIZED_BY_RECEIVER,
  TOO_MANY_ARGUMENTS,
  VARIADICS,
  WHOLE_BODIES,
  WHOLE_READS,
} from '../../src/platform/bulk';
import { lookUp } from './calls';

type Methods = Record<string, (...args: unknown[]) => unknown>;

const SIZE = 4000;
const noise = crypto.getRandomValues(new Uint8Array(SIZE));
const text = 'abcd'.repeat(SIZE / 4);
const sizeOf = (value: unknown) => (value instanceof ArrayBuffer ? value.byteLength : [...(value as unknown[])].length);

it.each([...VARIADICS.keys()].map(String))('%s takes some thousand arguments, and not any number', (name) => {
  const owner = () => [String, Math, [], Array].find((each) => name in each) as unknown as Methods;
  expect(() => owner()[name](...noise)).not.toThrow();
  // The thread that runs a test may have a larger stack than a program has.
  expect(() => owner()[name](...new Uint8Array(TOO_MANY_ARGUMENTS * 16))).toThrow(RangeError);
});

it('the usual stack holds half of too many arguments, and not all', () => {
  const script = `const fits = (n) => { try { Math.max(...new Uint8Array(n)); return true; } catch { return false; } };
    process.stdout.write([${TOO_MANY_ARGUMENTS / 2}, ${TOO_MANY_ARGUMENTS}].map(fits).join());`;
  expect(String(execFileSync(process.execPath, ['-e', script]))).toBe('true,false');
});

describe('a whole read gives all there is', () => {
  const script = `process.stdout.write('a'.repeat(${SIZE}))`;
  const { size } = fs.statSync(import.meta.filename);
  // The other rows are those of browsers and of Deno.
  const reads: Record<string, () => Promise<boolean> | boolean> = {
    readFile: async () => (await fs.promises.readFile(import.meta.filename)).length === size,
    readFileSync: () => fs.readFileSync(import.meta.filename).length === size,
    execSync: () => execSync(`"${process.execPath}" -e "${script}"`).length === SIZE,
    execFileSync: () => execFileSync(process.execPath, ['-e', script]).length === SIZE,
  };
  it.each(WHOLE_READS.map(String).filter((name) => name in reads))('%s', async (name) => {
    expect(await reads[name]()).toBe(true);
  });

  it.each(WHOLE_BODIES.map(String).filter((name) => name in Response.prototype))('%s', async (name) => {
    expect(sizeOf(await (new Response(text) as unknown as Methods)[name]())).toBe(SIZE);
  });
});

it.each([...SIZED_BY_ARGUMENT])('the result of %s grows with its argument %d', async (row, place) => {
  const name = String(row);
  const packers = zlib as unknown as Methods;
  let result: unknown;
  if (name.endsWith('crypt')) {
    const key = await crypto.subtle.generateKey({ name: 'AES-CTR', length: 128 }, false, ['encrypt', 'decrypt']);
    const args: unknown[] = [{ name: 'AES-CTR', counter: new Uint8Array(16), length: 64 }, key];
    result = await (crypto.subtle as unknown as Methods)[name](...args.toSpliced(place, 0, noise));
  } else if (name in zlib) {
    const unpacker = name.replace(/(?:Sync)?$/, 'Sync');
    const packer = unpacker.replace('gun', 'g').replace('in', 'de');
    result = packers[unpacker](packer === unpacker ? noise : packers[packer](noise));
  } else if (name === 'encode') result = new TextEncoder().encode(text);
  else if (name === 'decode') result = new TextDecoder().decode(Buffer.from(text));
  else {
    const owner = name.includes('.') ? lookUp(name.replace(/\.\w+$/, '')) : undefined;
    result = (lookUp(name) as Methods[string]).call(owner, name === 'Buffer.concat' ? [noise] : text);
  }
  expect(sizeOf(result)).toBeGreaterThan(SIZE / 2);
});

it.each(SIZED_BY_RECEIVER.map(String))('the result of %s grows with its receiver', (name) => {
  const receiver = [[...noise], noise, text].find((each) => name in Object(each)) as unknown as Methods;
  const args = /^(?:map|filter|flatMap)$/.test(name) ? [() => 1] : /^(?:replace|split)/.test(name) ? [''] : [];
  expect(sizeOf(receiver[name](...args))).toBeGreaterThan(SIZE / 2);
});
