import { spawnSync } from 'node:child_process';
import crypto from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { ARGUMENT_RANGES, DIGIT_OPTIONS, takes, type ArgumentRange } from '../../src/platform/argument-ranges';
import { lookUp } from './calls';

type Callable = (...args: unknown[]) => unknown;

const RECEIVERS: Record<string, () => unknown> = {
  number: () => 1.5,
  bigint: () => 15n,
  string: () => '',
  Buffer: () => Buffer.alloc(8),
};

/** Runs the built-in with the value in the row's place. */
function run({ name, on, at }: ArgumentRange, value: unknown, type = on?.[0]): unknown {
  const before = name.endsWith('parseInt') ? ['1'] : new Array(at === 'all' ? 1 : at).fill(0);
  const args = [...before, value, ...(name.startsWith('BigInt.') ? [1n] : [])];
  const owner = type ? RECEIVERS[type]() : name.startsWith('crypto.') ? crypto : undefined;
  if (owner !== undefined) return (owner as Record<string, Callable>)[name.replace('crypto.', '')](...args);
  const builtin = lookUp(name) as Callable;
  return /^\w*Array(?:Buffer)?$/.test(name) ? Reflect.construct(builtin, args) : builtin(...args);
}

function refuses(row: ArgumentRange, value: number, type?: string): boolean {
  if (row.otherwise === 'givesNaN') return Number.isNaN(run(row, value));
  if (row.otherwise === 'wraps') return (run(row, value) as string).charCodeAt(1) !== Math.trunc(value);
  try {
    run(row, value, type);
    return false;
  } catch (error) {
    // Node's own functions call a fraction a wrong type.
    return error instanceof RangeError || !Number.isInteger(value);
  }
}

// A newer typed array may be missing from the engine that runs the tests.
const rows = ARGUMENT_RANGES.filter(
  ({ name, role }) => role !== 'status' && (name !== 'Float16Array' || name in globalThis),
);

describe.each(rows)('the range of $name is what the engine takes', (row) => {
  const { min, max, role, on = [undefined] } = row;
  // The longest buffer would take more memory than a test may.
  const largest = role === 'length' && row.name !== 'Array' ? [] : [max];

  const endless = row.otherwise === 'throws' ? [Infinity] : [];

  it.each([min - 1, min, min + 0.5, min + 1, ...largest, max + 1, 0, ...endless])('at %d', (value) => {
    for (const type of on) expect(refuses(row, value, type)).toBe(!takes(row, value));
  });

  it('and so is what it does with a bigint', () => {
    const call = () => run(row, BigInt(min + 1));
    if (row.takesBigint) expect(call).not.toThrow();
    else expect(call).toThrow(TypeError);
  });
});

it('an exit status keeps 8 bits, and is no bigint', () => {
  const { max } = ARGUMENT_RANGES.find(({ role }) => role === 'status')!;
  const statusOf = (code: string) => spawnSync(process.execPath, ['-e', code]).status;
  // Windows keeps 32.
  const kept = process.platform === 'win32' ? max + 1 : 0;
  expect([`process.exit(${max})`, `process.exit(${max + 1})`, 'process.exit(7n)'].map(statusOf)).toEqual([
    max,
    kept,
    1,
  ]);
});

it.each(DIGIT_OPTIONS)('the option $name has that range', ({ name, min, max }) => {
  const format = (value: number) => () => new Intl.NumberFormat('en', { [name]: value });
  for (const value of [min - 1, max + 1]) expect(format(value)).toThrow(RangeError);
  for (const value of [min, max === 100 ? 20 : max]) expect(format(value)).not.toThrow();
});
