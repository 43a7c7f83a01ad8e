import type { Numeric } from '../values/value';
import { customaryRange, isEmptyRange, parseBound, type Bounds } from './declared-range';

interface SettingProblem {
  readonly key: string;
  readonly expected: string;
}

export interface Settings {
  readonly ranges: ReadonlyMap<string, Bounds>;
  readonly customaryNames: boolean;
  /** The malformed entries, which are left out. */
  readonly problems: readonly SettingProblem[];
}

type Complain = (key: string, expected: string) => void;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function readBound(value: unknown): Numeric | undefined {
  if (typeof value === 'string') return parseBound(value);

  // A number past 2^53 has lost digits before it gets here.
  const isExact = typeof value === 'number' && (Math.abs(value) <= 2 ** 53 || Math.abs(value) === Infinity);
  return isExact ? value : undefined;
}

function readRange(key: string, value: unknown, complain: Complain): Bounds | undefined {
  const customary = typeof value === 'string' ? customaryRange(value) : undefined;
  if (customary) return customary;
  if (!isRecord(value) || Object.keys(value).length === 0) {
    complain(key, "a name such as 'u32', or an object with `minimum`, `maximum` or `integer`");
    return undefined;
  }
  const bounds: { minimum?: Numeric; maximum?: Numeric; integer?: boolean } = {};
  for (const [part, given] of Object.entries(value)) {
    if (part === 'minimum' || part === 'maximum') {
      bounds[part] = readBound(given);
      // ESLint writes the settings as JSON for `--cache`, which throws on a bigint.
      const expected =
        typeof given === 'bigint'
          ? `the string '${given}', since \`eslint --cache\` cannot store a bigint`
          : 'a number up to 2^53, or a string of digits';
      if (bounds[part] === undefined) complain(`${key}.${part}`, expected);
    } else if (part !== 'integer') complain(`${key}.${part}`, 'one of the keys `minimum`, `maximum` and `integer`');
    else if (typeof given === 'boolean') bounds.integer = given;
    else complain(`${key}.${part}`, '`true` or `false`');
  }
  if (!isEmptyRange(bounds)) return bounds;
  complain(`${key}.minimum`, 'a number that is not above `maximum`');
  return undefined;
}

/** Reads `settings['numeric-safety']`. */
export function readSettings(given: unknown = {}): Settings {
  const ranges = new Map<string, Bounds>();
  const problems: SettingProblem[] = [];
  const complain: Complain = (key, expected) => problems.push({ key: `settings['numeric-safety']${key}`, expected });
  let customaryNames = true;
  if (!isRecord(given)) complain('', 'an object');
  for (const [key, value] of Object.entries(isRecord(given) ? given : {})) {
    if (key === 'customaryNames') {
      if (typeof value === 'boolean') customaryNames = value;
      else complain('.customaryNames', '`true` or `false`');
    } else if (key !== 'ranges') complain(`.${key}`, 'one of the keys `ranges` and `customaryNames`');
    else if (!isRecord(value)) complain('.ranges', 'an object that maps type names to ranges');
    else {
      for (const [name, range] of Object.entries(value)) {
        const bounds = readRange(`.ranges.${name}`, range, complain);
        if (bounds) ranges.set(name, bounds);
      }
    }
  }
  return { ranges, customaryNames, problems };
}

/** The range that a type alias has by its name alone. */
export function rangeByName(settings: Settings, name: string): Bounds | undefined {
  return settings.ranges.get(name) ?? (settings.customaryNames ? customaryRange(name) : undefined);
}
