/** A unit of time, as the number of its steps in a second. */
export const SECONDS = 1;
export const MILLISECONDS = 1e3;
const NANOSECONDS = 1e9;

export const UNIT_NAMES: ReadonlyMap<number, string> = new Map([
  [SECONDS, 'seconds'],
  [MILLISECONDS, 'milliseconds'],
  [1e6, 'microseconds'],
  [NANOSECONDS, 'nanoseconds'],
]);

export const DAY = 86_400_000;

/** A timer keeps its delay in a signed 32-bit word. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Where each timer takes its delay: as a global, and as an export of Node's modules. */
export const TIMERS: ReadonlyMap<string, number> = new Map([
  ['setTimeout', 1],
  ['setInterval', 1],
  ['AbortSignal.timeout', 0],
  ['timers.setTimeout', 1],
  ['timers.setInterval', 1],
  ['timers/promises.setTimeout', 0],
  ['timers/promises.setInterval', 0],
  ['timers/promises.scheduler.wait', 0],
]);

/** What gives a time. `isClock`: it is a point in time, and not a duration. */
export interface TimeSource {
  readonly unit: number;
  readonly isClock: boolean;
  /** Until it is made a number, it may be a `Date`, or the text of one. */
  readonly mayBeDate?: boolean;
}

const rows = <T>(...groups: (readonly [T, string])[]): ReadonlyMap<string | undefined, T> =>
  new Map(groups.flatMap(([row, names]) => names.split(' ').map((name) => [name, row] as const)));

const clock = (unit: number): TimeSource => ({ unit, isClock: true });
const duration = (unit: number): TimeSource => ({ unit, isClock: false });

/** Functions, by the dotted name of the global or of the module's export. */
export const TIME_FUNCTIONS = rows(
  [clock(MILLISECONDS), 'Date.now Date.parse Date.UTC performance.now'],
  [clock(NANOSECONDS), 'process.hrtime.bigint'],
  [duration(SECONDS), 'process.uptime os.uptime'],
);

/** What a `Date` holds. */
export const DATE_TIME = clock(MILLISECONDS);

/** Properties of any object: the times of a file, and the lifetime in an OAuth response. */
export const TIME_PROPERTIES = rows(
  [clock(MILLISECONDS), 'atimeMs mtimeMs ctimeMs birthtimeMs timeOrigin epochMilliseconds'],
  [clock(NANOSECONDS), 'atimeNs mtimeNs ctimeNs birthtimeNs epochNanoseconds'],
  [duration(SECONDS), 'expires_in'],
);

/** The claims of a JSON Web Token that are times. */
export const TOKEN_CLAIMS = rows([clock(SECONDS), 'exp iat nbf']);

/** HTTP headers, in lower case. */
export const TIME_HEADERS = rows<TimeSource>([{ ...duration(SECONDS), mayBeDate: true }, 'retry-after']);

/** The two elements of `process.hrtime()`. */
export const HRTIME_PARTS: readonly TimeSource[] = [duration(SECONDS), duration(NANOSECONDS)];

/** What takes a time, besides the timers: its unit, and the arguments that have it. */
interface TimeTaker {
  readonly unit: number;
  readonly at: readonly number[];
  /** With more arguments than this, they mean something else. */
  readonly most?: number;
}

/** By dotted name, as above. A method of `Date` starts with a dot. */
export const TIME_TAKERS = rows<TimeTaker>(
  [{ unit: MILLISECONDS, at: [0], most: 1 }, 'Date .setTime'],
  [
    { unit: SECONDS, at: [1, 2] },
    'fs.utimes fs.utimesSync fs.futimes fs.futimesSync fs.lutimes fs.lutimesSync fs/promises.utimes fs.promises.utimes',
  ],
);

/** The keys that `sign` of jsonwebtoken takes in seconds. */
export const SIGNED_SECONDS: readonly (string | undefined)[] = ['exp', 'iat', 'nbf', 'expiresIn', 'notBefore'];

/** The text before a number of seconds in a `Cache-Control` or `Set-Cookie` header. */
export const BEFORE_SECONDS = /\b(?:max-age|s-maxage)=$/i;

/** `month` counts from 0, `weekday` from 0 for Sunday, and `shortYear` from 1900. */
export type DateField = 'year' | 'shortYear' | 'month' | 'day' | 'weekday';

export const DATE_GETTERS = rows<DateField>(
  ['year', 'getFullYear getUTCFullYear'],
  ['shortYear', 'getYear'],
  ['month', 'getMonth getUTCMonth'],
  ['day', 'getDate getUTCDate'],
  ['weekday', 'getDay getUTCDay'],
);

/** The fields that the arguments stand for, by the last name of the callee. */
export const DATE_WRITERS = rows<readonly DateField[]>(
  [['year', 'month', 'day'], 'Date UTC setFullYear setUTCFullYear'],
  [['month', 'day'], 'setMonth setUTCMonth'],
  [['day'], 'setDate setUTCDate'],
);

/** The name of each month, and the most days that it has. */
export const MONTHS: readonly (readonly [string, number])[] = [
  ['January', 31],
  ['February', 29],
  ['March', 31],
  ['April', 30],
  ['May', 31],
  ['June', 30],
  ['July', 31],
  ['August', 31],
  ['September', 30],
  ['October', 31],
  ['November', 30],
  ['December', 31],
];

/** The last day that every month has. */
export const COMMON_DAYS = 28;
