/** Where data comes from that the program does not control, in the words that a report uses. */
const FILE = 'a file';
const RESPONSE = 'the response';
const REQUEST = 'the request';
const STREAM = 'a stream';
const MESSAGE = 'a message';
const COMMAND = 'the output of a command';
const TERMINAL = 'the terminal';
const ADDRESS = 'the URL';
const FIELD = 'a form field';
const STORAGE = 'storage';

const rows = (...groups: (readonly [string, string])[]): ReadonlyMap<string | undefined, string> =>
  new Map(groups.flatMap(([from, names]) => names.split(', ').map((name) => [name, from] as const)));

/** Globals by their whole dotted name. A call ends in `()`. */
const GLOBALS = rows(
  ['the command line', 'process.argv, Deno.args, Bun.argv'],
  ['the environment', 'process.env, Deno.env, Bun.env'],
  [TERMINAL, 'process.stdin, process.stdout.columns, process.stdout.rows, process.stderr.columns, process.stderr.rows'],
  [RESPONSE, 'fetch()'],
  [ADDRESS, 'location, document.location, document.URL, document.referrer, URL(), URLSearchParams()'],
  [FIELD, 'prompt(), FormData()'],
  ['the clipboard', 'navigator.clipboard'],
  [STORAGE, 'localStorage, sessionStorage, document.cookie'],
);

/** The last one or two steps of a name, on any object: these are hardly used in another sense. */
const ENDINGS = rows(
  [FILE, 'readFile(), readFileSync(), readTextFile(), readTextFileSync(), createReadStream(), target.result'],
  ['a directory', 'readdir(), readdirSync()'],
  [COMMAND, 'execSync(), execFileSync(), spawnSync()'],
  [TERMINAL, 'question(), stdout.columns, stdout.rows'],
  [RESPONSE, 'json(), responseText, getResponseHeader()'],
  [ADDRESS, 'searchParams, useSearchParams()'],
  [FIELD, 'target.value, currentTarget.value, target.files, dataTransfer.files'],
  [FIELD, 'querySelector().value, getElementById().value'],
  ['the clipboard', 'clipboardData'],
  [REQUEST, 'req.body, req.query, req.params, req.headers, req.url, req.cookies'],
  [REQUEST, 'request.body, request.query, request.params, request.headers, request.url, request.cookies'],
);

/** What the steps of a name, such as `['process', 'env']`, read from outside. `isGlobal`: the first is a global. */
export function outsideOfName(steps: readonly string[], isGlobal: boolean): string | undefined {
  return (
    (isGlobal ? GLOBALS.get(steps.join('.')) : undefined) ??
    ENDINGS.get(steps.slice(-2).join('.')) ??
    ENDINGS.get(steps.at(-1))
  );
}

/** The methods of a body, which are outside data once they are awaited. */
export const BODY_READERS = rows([RESPONSE, 'text, arrayBuffer, bytes, formData']);

/** The events whose first argument is outside data. */
export const OUTSIDE_EVENTS = rows([STREAM, 'data, line'], [MESSAGE, 'message'], [REQUEST, 'request']);

export const SUBSCRIBERS: readonly (string | undefined)[] = ['on', 'once', 'addListener', 'addEventListener'];

/** The functions that call back with outside data, and where that is among the callback's parameters. */
export const OUTSIDE_CALLBACKS: ReadonlyMap<string | undefined, readonly [number, string]> = new Map([
  ['readFile', [1, FILE]],
  ['readdir', [1, 'a directory']],
  ['exec', [1, COMMAND]],
  ['execFile', [1, COMMAND]],
  ['question', [0, TERMINAL]],
  ['createServer', [0, REQUEST]],
  ['onmessage', [0, MESSAGE]],
]);

export const isOutsideFile = (from: string | undefined): boolean => from === FILE;

/** Does whoever uses a site or a service decide the text? */
const isSentByAnyone = (from: string): boolean => from === REQUEST || from === ADDRESS;

/** Does a person write the text, with nothing to keep it a number? A form field may be a slider. */
export const isFreeText = (from: string): boolean =>
  isSentByAnyone(from) ||
  from === TERMINAL ||
  from === GLOBALS.get('process.env') ||
  from === GLOBALS.get('process.argv');

export const TERMINAL_SIZES: readonly (string | undefined)[] = ['columns', 'rows'];
