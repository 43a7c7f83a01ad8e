/** The methods that print a number with as many digits before the point as it needs. */
export const NUMBER_PRINTERS: readonly (string | undefined)[] = ['toFixed', 'toPrecision'];

/** The last steps of the names whose value is a text, also where that spells a number. A call ends in `()`. */
const TEXT_VALUES: readonly string[] = [
  ...['target.value', 'currentTarget.value', 'querySelector().value', 'getElementById().value', 'prompt()'],
  ...['searchParams.get()', 'URLSearchParams().get()', 'useSearchParams().get()', 'headers.get()'],
  ...['localStorage.getItem()', 'sessionStorage.getItem()', 'getAttribute()', 'textContent', 'innerText'],
];

/** The objects all of whose properties are texts. Servers that convert by a schema say `request`, not `req`. */
const TEXT_HOLDERS: readonly string[] = [
  'process.env',
  'process.argv',
  'req.query',
  'req.params',
  'req.headers',
  'dataset',
];

const endsIn = (steps: readonly string[], endings: readonly string[]): boolean =>
  endings.includes(steps.slice(-2).join('.')) || endings.includes(steps.at(-1) ?? '');

/** Do the steps of a name, such as `['process', 'env', 'PORT']`, read a text that the platform never converts? */
export const readsText = (steps: readonly string[]): boolean =>
  endsIn(steps, TEXT_VALUES) ||
  (endsIn(steps.slice(0, -1), TEXT_HOLDERS) && !/^length$|\(\)$/.test(steps.at(-1) ?? ''));

/** Do they read the version of Node, or of a library in it? */
export const readsVersion = (steps: readonly string[]): boolean =>
  endsIn(steps, ['process.version']) || endsIn(steps.slice(0, -1), ['process.versions']);

/** The word that each of those names starts from, for a first look at a file. */
export const TEXT_WORDS: readonly string[] = [
  ...new Set([...TEXT_VALUES, ...TEXT_HOLDERS].map((name) => name.replace(/^process\./, '').replace(/[.(].*/, ''))),
  ...NUMBER_PRINTERS.map(String),
];
