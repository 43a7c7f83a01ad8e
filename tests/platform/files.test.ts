import fs from 'node:fs';
import os from 'node:os';
import { expect, it } from 'vitest';
import { FILE_TIMES, MEMORY_SIZES, STATS } from '../../src/platform/files';

it('names functions that Node has', () => {
  expect(STATS.filter((name) => typeof fs[name as never] !== 'function')).toEqual([]);
  expect(MEMORY_SIZES.filter((name) => !Number.isInteger((os[name as never] as () => number)()))).toEqual([]);
});

it('gives the times of a file as numbers, and as bigints only when it is asked to', () => {
  const kindsOf = (stats: object) => new Set(FILE_TIMES.map((key) => typeof stats[key as never]));
  expect(kindsOf(fs.statSync(import.meta.filename))).toEqual(new Set(['number']));
  expect(kindsOf(fs.statSync(import.meta.filename, { bigint: true }))).toEqual(new Set(['bigint']));
});

it('reads a small file into the shared pool', () => {
  const bytes = fs.readFileSync(import.meta.filename);
  expect(bytes.buffer.byteLength).toBeGreaterThan(bytes.byteLength);
});
