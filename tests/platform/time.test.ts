import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import timers from 'node:timers';
import promised from 'node:timers/promises';
import { afterAll, describe, expect, it } from 'vitest';
import {
  COMMON_DAYS,
  DATE_GETTERS,
  DATE_TIME,
  DATE_WRITERS,
  HRTIME_PARTS,
  LONGEST_DELAY,
  MONTHS,
  TIME_FUNCTIONS,
  TIME_PROPERTIES,
  TIME_TAKERS,
  TIMERS,
} from '../../src/platform/time';

type Callable = (...args: unknown[]) => unknown;

const ROOTS = {
  ...globalThis,
  AbortSignal,
  Date,
  process,
  performance,
  os,
  fs,
  timers,
  'timers/promises': promised,
  'fs/promises': fs.promises,
};

/** The function of that dotted name. */
function find(name = '') {
  let owner: unknown;
  let value: unknown = ROOTS;
  for (const step of name.split('.')) [owner, value] = [value, (value as Record<string, unknown> | undefined)?.[step]];
  return (value as Callable | undefined)?.bind(owner === ROOTS ? undefined : owner);
}

const on = (date: Date, name: string | undefined, ...args: unknown[]) =>
  (date as unknown as Record<string, Callable>)[name!](...args);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'time-'));
const file = path.join(folder, 'file');
fs.writeFileSync(file, '');
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Units are a thousand apart, so the nearest power tells them apart on any machine. */
const powerOf = (ratio: number) => 1000 ** Math.round(Math.log(ratio) / Math.log(1000));

describe('timers', () => {
  it.each([...TIMERS])('%s fires although its delay is past the longest', async (name, at) => {
    const start = find(name)!;
    let fired: unknown;
    if (at === 1) {
      const timer = await new Promise((done) => {
        const started = start(() => done(started), LONGEST_DELAY + 1);
      });
      clearInterval(timer as NodeJS.Timeout);
      fired = timer;
    } else if (name.startsWith('AbortSignal')) {
      const signal = start(LONGEST_DELAY + 1) as AbortSignal;
      await promised.setTimeout(20);
      fired = signal.aborted;
    } else if (name.endsWith('setInterval')) {
      for await (const tick of start(LONGEST_DELAY + 1, 'tick') as AsyncIterable<string>) if ((fired = tick)) break;
    } else fired = await (start(LONGEST_DELAY + 1) as Promise<void>).then(() => true);
    expect(fired).toBeTruthy();
  });

  it('keeps the longest delay', () => {
    const timer = setTimeout(() => {}, LONGEST_DELAY);
    expect(timer).toHaveProperty('_idleTimeout', LONGEST_DELAY);
    clearTimeout(timer);
  });
});

describe('units', () => {
  const SECONDS_OF: Record<string, [unknown[], () => number]> = {
    'Date.now': [[], () => Date.parse(new Date().toISOString()) / Date.UTC(1970, 0, 1, 0, 0, 1)],
    'Date.parse': [['1970-01-01T00:01:00Z'], () => 60],
    'Date.UTC': [[1970, 0, 1, 0, 1], () => 60],
    'performance.now': [[], () => (Date.now() - performance.timeOrigin) / 1000],
    'process.uptime': [[], () => (Date.now() - performance.timeOrigin) / 1000],
    'process.hrtime.bigint': [[], () => process.hrtime()[0] + 1],
    'os.uptime': [[], () => process.hrtime()[0] + 1],
  };

  it.each([...TIME_FUNCTIONS])('%s gives its unit', (name, { unit }) => {
    const [args, seconds] = SECONDS_OF[name!];
    expect(powerOf(Number(find(name)!(...args)) / seconds())).toBe(unit);
  });

  it('has the unit of `getTime`, and of the parts of `hrtime`', () => {
    expect(new Date('1970-01-01T00:00:01Z').getTime()).toBe(DATE_TIME.unit);
    const [before, parts, after] = [process.hrtime.bigint(), process.hrtime(), process.hrtime.bigint()];
    const nanos = parts.reduce((sum, part, at) => sum + BigInt(part) * (10n ** 9n / BigInt(HRTIME_PARTS[at].unit)), 0n);
    expect(before <= nanos && nanos <= after).toBe(true);
  });

  it.each([...TIME_PROPERTIES].filter(([name]) => /^[amc]time/.test(name!)))('%s of a file', (name, { unit }) => {
    fs.utimesSync(file, new Date(), new Date());
    const stats = fs.statSync(file, { bigint: true }) as unknown as Record<string, bigint>;
    expect(powerOf(Number(stats[name!]) / (Date.now() / 1000))).toBe(unit);
  });

  it.each([...TIME_TAKERS].filter(([name]) => name!.startsWith('fs')))(
    '%s takes its unit',
    async (name, { unit, at }) => {
      const handle = fs.openSync(file, 'r+');
      fs.utimesSync(file, new Date(), new Date());
      const args: unknown[] = [name!.includes('futimes') ? handle : file];
      for (const place of at) args[place] = 60 * unit;
      await new Promise((done) => {
        const result = find(name)!(...args, done);
        if (/Sync$|promises/.test(name!)) done(result);
      });
      fs.closeSync(handle);
      const { atime, mtime } = fs.statSync(file);
      expect([atime, mtime]).toEqual([new Date('1970-01-01T00:01:00Z'), new Date('1970-01-01T00:01:00Z')]);
    },
  );

  it('has the unit that a date takes', () => {
    expect(new Date(TIME_TAKERS.get('Date')!.unit).getUTCSeconds()).toBe(1);
    expect(new Date(new Date().setTime(TIME_TAKERS.get('.setTime')!.unit)).getUTCSeconds()).toBe(1);
  });
});

describe('dates', () => {
  /** Tuesday, 15 January 2030 */
  const FIELDS = { year: 2030, shortYear: 130, month: 0, day: 15, weekday: 2 };

  it.each([...DATE_GETTERS])('%s reads its field', (name, field) => {
    expect(on(new Date(`2030-01-15T12:00:00${name!.includes('UTC') ? 'Z' : ''}`), name)).toBe(FIELDS[field]);
  });

  it.each([...DATE_WRITERS])('%s writes its fields', (name, fields) => {
    const [year, month, day] = fields.length === 3 ? fields.map((field) => FIELDS[field]) : [];
    const args = fields.map((field) => FIELDS[field]);
    const made = { Date: () => new Date(year, month, day), UTC: () => Date.UTC(year, month, day) }[name!];
    const date = new Date(made ? made() : (on(new Date(2001, 5, 6), name, ...args) as number));
    const getters = [...DATE_GETTERS].filter(([getter]) => getter!.includes('UTC') === name!.includes('UTC'));
    expect(fields.map((field) => on(date, getters.find(([, read]) => read === field)![0]))).toEqual(args);
  });

  it('has the name and the length of each month', () => {
    const lastDays = (year: number) => MONTHS.map((_, month) => new Date(year, month + 1, 0));
    expect(lastDays(2028).map((last) => [last.toLocaleString('en', { month: 'long' }), last.getDate()])).toEqual(
      MONTHS,
    );
    expect(Math.min(...lastDays(2030).map((last) => last.getDate()))).toBe(COMMON_DAYS);
  });
});
