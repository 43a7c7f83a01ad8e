import { isDeepStrictEqual } from 'node:util';
import parser from '@typescript-eslint/parser';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { Analysis } from '../../src/analysis/analysis';
import plugin from '../../src/index';
import { lint, parserOptionsFor } from './lint';
import { movesOf } from './moves';
import { REWRITES, type Source } from './rewrites';
import { compile } from './run';

RuleTester.afterAll = afterAll;
RuleTester.describe = describe;
RuleTester.it = it;

interface Case {
  code: string;
  /** Run with `reportUnproven`. */
  strict?: boolean;
  /** The case is quiet under `recommended` only. Without this, a valid case is quiet under `defensive` too. */
  latent?: boolean;
  /** `script.js` for JavaScript. */
  filename?: string;
  settings?: Record<string, unknown>;
  /** The case depends on type information. Without it, an invalid case must be quiet. */
  needsTypes?: boolean;
}

interface Expected {
  /** The text that is reported. It is found in the code, as its `nth` occurrence counted from 0. */
  at: string;
  nth?: number;
  message: string;
  /** Each suggestion's description, and the whole code after it. */
  suggestions?: [string, string][];
}

interface InvalidCase extends Case {
  errors: Expected[];
  /** The whole code after the autofix. Absent if there is none. */
  output?: string;
  /** Other rules that rightly report another mistake in the same code. */
  also?: string[];
}

/** A repair that is executed: the autofix of the code's one report, or else one of its suggestions. */
interface Run {
  /** A function, or a module that exports one as `f`. */
  code: string;
  /** Which suggestion, counted from 0. */
  pick?: number;
  /** Arguments on which the code is right already, and must stay so. */
  right: unknown[][];
  /** Arguments on which it is wrong, and the right result. Absent for a repair that only tidies. */
  wrong?: [unknown[], unknown];
}

/** Executes the repairs before and after. `kinds` are the ids of all the suggestions, and `fix` for an autofix. */
function execute(name: string, runs: Run[], kinds: Set<string>) {
  const repairOf = ({ code, pick = 0 }: Run) => {
    const [report] = lint(code, { config: 'defensive' }).filter(({ ruleId }) => ruleId === `numeric-safety/${name}`);
    const { fix, messageId } = report.fix ? { fix: report.fix, messageId: 'fix' } : report.suggestions![pick];
    return { kind: messageId, output: code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]) };
  };
  describe(`${name}, executed`, () => {
    it('has a run for each kind of repair', () => {
      expect(new Set(runs.map((each) => repairOf(each).kind))).toEqual(kinds);
    });
    it.each(runs)('$code', (each) => {
      const [before, after] = [each.code, repairOf(each).output].map(compile);
      for (const args of each.right) expect(after(...args)).toEqual(before(...args));
      if (!each.wrong) return;
      const [args, expected] = each.wrong;
      expect(before(...args)).not.toEqual(expected);
      expect(after(...args)).toEqual(expected);
    });
  });
}

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TRIES = Number(process.env.FUZZ_SCALE ?? 1);

/** Puts each case in other words, by rewrites that the seed picks, and expects the same reports. */
function rewrite(name: string, cases: Case[]) {
  const untyped = cases.filter(({ needsTypes }) => !needsTypes);
  it(`${name} gives the same reports after a rewrite`, () => {
    const changes = untyped.flatMap(({ code, filename, settings, strict }, at) => {
      const config = strict ? 'strict' : 'defensive';
      const idsIn = (source: Source) =>
        lint(source.code, { config, filename: source.filename, settings })
          .filter(({ ruleId }) => ruleId === `numeric-safety/${name}`)
          .map(({ messageId }) => messageId)
          .join();
      const ways = Object.values(REWRITES).flatMap((way) => way({ code, filename }) ?? []);
      const picked = ways.filter((_, index) => (index + at + SEED) % ways.length < TRIES);
      const expected = picked.length > 0 ? idsIn({ code, filename }) : '';
      return picked
        .filter((source) => idsIn(source) !== expected)
        .map((source) => `[${expected}] became [${idsIn(source)}]: ${source.code}`);
    });
    expect(changes).toEqual([]);
  });
}

/** Moves the value of each case through each kind of storage, and reorders its sums. The report has to stay. */
function move(name: string, cases: InvalidCase[], asWritten: string[]) {
  const messages = plugin.rules[name].meta!.messages!;
  const moved = cases.filter(({ needsTypes, errors }) => !needsTypes && errors.length === 1);
  it(`${name} follows the value through storage, and reads a sum in any order`, () => {
    const lost = moved.flatMap(({ code, filename, settings, strict, errors: [error] }) => {
      const { messageId } = identify(messages, error.message);
      const start = offsetOf(code, error);
      const isReported = (text: string) =>
        lint(text, { config: strict ? 'strict' : 'defensive', filename, settings }).some(
          ({ ruleId }) => ruleId === `numeric-safety/${name}`,
        );
      return movesOf(
        code,
        [start, start + error.at.length],
        !asWritten.some((each) => each === messageId || each === code),
      )
        .filter(({ text }) => !isReported(text))
        .map(({ way, value }) => `${messageId}, ${way}, ${value}: ${code}`);
    });
    expect(lost).toEqual([]);
  });
}

/** The look at the syntax that spares the graph must change no report. */
function withoutFirstLook(name: string, cases: Case[]) {
  it(`${name} gives the same reports without the first look`, () => {
    const reportsOf = ({ code, filename, settings, strict, needsTypes }: Case) => ({
      code,
      reports: lint(code, { config: strict ? 'strict' : 'defensive', filename, settings, typed: needsTypes }),
    });
    const expected = cases.map(reportsOf);
    const look = vi.spyOn(Analysis.prototype, 'firstLook').mockReturnValue(true);
    const found = cases.map(reportsOf);
    look.mockRestore();
    expect(found.filter((each, at) => !isDeepStrictEqual(each, expected[at]))).toEqual([]);
  });
}

function positionOf(code: string, offset: number) {
  const lines = code.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function offsetOf(code: string, { at, nth = 0 }: Expected) {
  let start = -1;
  for (let seen = 0; seen <= nth; seen++) {
    start = code.indexOf(at, start + 1);
    if (start === -1) throw new Error(`The code has no occurrence ${nth} of ${at}`);
  }
  return start;
}

function locate(code: string, expected: Expected) {
  const start = offsetOf(code, expected);
  const end = positionOf(code, start + expected.at.length);
  return { ...positionOf(code, start), endLine: end.line, endColumn: end.column };
}

/** The id and the data that give `text`, since RuleTester pins a message only through those. */
function identify(messages: Record<string, string>, text: string) {
  const candidates = Object.entries(messages).flatMap(([messageId, template]) => {
    const parts = template.split(/\{\{(\w+)\}\}/);
    const pattern = parts.map((part, index) => (index % 2 ? '(.*)' : part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')));
    const values = new RegExp(`^${pattern.join('')}$`, 's').exec(text)?.slice(1);
    if (!values) return [];
    const data = Object.fromEntries(values.map((value, index) => [parts[2 * index + 1], value]));
    return [{ messageId, data, open: values.join('').length }];
  });
  const [best] = candidates.sort((a, b) => a.open - b.open);
  if (!best) throw new Error(`The rule has no message that reads: ${text}`);
  return { messageId: best.messageId, data: best.data };
}

/** No other rule reports the same mistake, and no fix or suggestion is reported again. */
function amongOthers(name: string, invalid: InvalidCase[]) {
  describe(`${name}, among the other rules`, () => {
    it.each(invalid)('$code', ({ code, strict, latent, filename, settings, needsTypes, errors, output, also = [] }) => {
      const id = `numeric-safety/${name}`;
      const rules = strict ? { [id]: ['error', { reportUnproven: true }] } : {};
      const reportsOn = (text: string) =>
        lint(text, {
          typed: needsTypes,
          config: latent ? 'defensive' : 'recommended',
          filename,
          settings,
          rules: rules as never,
        });
      const before = reportsOn(code);
      const others = before.filter(({ ruleId }) => ruleId !== id).map(({ ruleId }) => ruleId!.split('/')[1]);
      expect([...new Set(others)]).toEqual(also);
      const edited = errors.flatMap(({ suggestions = [] }) => suggestions.map(([, text]) => text));
      for (const text of output === undefined ? edited : [output, ...edited]) {
        expect(reportsOn(text).length, text).toBeLessThan(before.length);
      }
    });
  });
}

/**
 * Runs a rule's cases through RuleTester, with and without type information. Each kind of repair is executed.
 * `npm run test:slow` instead holds the cases to the policy among all rules, and rewrites them.
 */
export function suite(
  name: string,
  {
    valid,
    invalid,
    runs,
    testedElsewhere = [],
    asWritten = [],
  }: {
    valid: (string | Case)[];
    invalid: InvalidCase[];
    runs: Run[];
    testedElsewhere?: string[];
    /** The messages, or the code of single cases, that are reported only where the value is written in place. */
    asWritten?: string[];
  },
) {
  const rule = plugin.rules[name];
  const messages = rule.meta!.messages!;
  const base = ({ code, strict, filename = 'file.ts', settings = {} }: Case, reportLatent: boolean) => ({
    code,
    filename,
    options: [strict ? { reportUnproven: true } : { reportLatent }],
    settings,
  });
  const withErrors = (each: InvalidCase) => ({
    ...base(each, each.latent === true),
    output: each.output ?? null,
    errors: each.errors.map((error) => ({
      ...identify(messages, error.message),
      ...locate(each.code, error),
      suggestions: (error.suggestions ?? []).map(([text, output]) => ({ ...identify(messages, text), output })),
    })),
  });
  const quiet = valid.map((each) => (typeof each === 'string' ? { code: each } : each));
  if (process.env.MODE === 'slow') {
    rewrite(name, [...quiet, ...invalid]);
    move(name, invalid, asWritten);
    withoutFirstLook(name, [...quiet, ...invalid]);
    return amongOthers(name, invalid);
  }

  for (const typed of [true, false]) {
    const applies = ({ needsTypes }: Case) => typed || !needsTypes;
    const tester = new RuleTester({ languageOptions: { parser, parserOptions: parserOptionsFor(typed) } });
    tester.run(`${name}, ${typed ? 'with' : 'without'} types`, rule as never, {
      valid: [
        ...quiet.filter(applies).map((each) => base(each, !each.latent)),
        ...invalid.filter((each) => !applies(each) || each.latent).map((each) => base(each, !applies(each))),
      ],
      invalid: invalid.filter(applies).map(withErrors) as never,
    });
  }

  it(`${name} has a case for each of its messages`, () => {
    const texts = invalid.flatMap(({ errors }) =>
      errors.flatMap(({ message, suggestions = [] }) => [message, ...suggestions.map(([text]) => text)]),
    );
    const pinned = new Set([
      ...texts.map((text) => identify(messages, text).messageId),
      ...testedElsewhere,
      'badSetting',
      'tooLarge',
    ]);
    expect(Object.keys(messages).filter((id) => !pinned.has(id))).toEqual([]);
  });

  const suggested = invalid.flatMap(({ errors }) => errors.flatMap(({ suggestions = [] }) => suggestions));
  const kinds = suggested.map(([text]) => identify(messages, text).messageId);
  execute(name, runs, new Set(invalid.some(({ output }) => output !== undefined) ? ['fix', ...kinds] : kinds));
}
