/**
 * Every naming convention that the analysis goes by. A name is the weakest evidence: it never outweighs a proof, and
 * never licenses an autofix.
 */
export const CONVENTIONS = {
  // These match a name as it is spelled.
  /** A function that is called to throw on a bad value. */
  assertion:
    /^[#_]?(?:assert|invariant|ensure|check|validate|verify|require[A-Z]|expect|must|guard|enforce|precondition|need)|Assert|Check/,
  /** A function that never returns. */
  final:
    /^[#_]?(?:throw|fail|raise|panic|abort|bail|die|fatal|unreachable|exit|error$)|Throw|^un(?:expected|implemented|supported)/,
  /** A function that is called for what it does, and checks nothing. */
  action:
    /^[#_$]*(?:log|debug|trace|info|warn|print|dump|report|track|record|emit|dispatch|notify|publish|send|post|write|put|set|add|append|insert|push|enqueue|store|save|update|remove|delete|clear|copy|draw|render|paint|show|fill|call|apply|on|use|resolve|reject|done|next|cb|callback|alert)(?![a-z])/,
  /** A method of a schema, which throws on what does not fit. */
  schemaCheck: /^(?:parse|decode|cast|attempt)(?:Async|Sync|OrThrow)?$/,
  logger: /^(?:log|console|debug)|[lL]ogger$/,
  /** A function that is called with `new`. */
  maker: /^[A-Z]/,
  conditional: /If|Unless|When/,
  negatedAssertion: /If$|When$|Not$|False$/,
  /** An underscore at either end is how code without `private` says so. */
  private: /^[#_]|_$/,
  options: /(?:opt|option|setting)s$/i,
  date: /^(?:d|dt|date|now|today)$|[a-z]Date$|edAt$/,
  constant: /^[A-Z][A-Z\d_]+$/,
  /** A generic type that only marks its first argument. */
  brand: /^(?:brand|branded|tagged|opaque|nominal|flavou?r)$/i,
  /** A method that its class names. */
  ownValue: /^(?:value|valueOf|toNumber|get)$/,
  exactnessCheck: /safe|^(?:assert|check|validate|ensure)/i,
  safeLimit: /SAFE/,

  /** A project's own `readUint32` or `writeI16LE`, with its sign and its width. */
  wordReader: /^[#_]?(?:read|get|peek|next)_?(u|uint|s?int|[is])_?(8|16|24|32)_?(?:[bl]e)?$/i,
  ownWordWriter: /^[#_]?(?:write|put)_?(u|uint|s?int|[is])_?(8|16|24|32)_?(?:[bl]e)?$/i,

  // These match its words in lower case, as `wordsOf` gives them.
  unsigned: /\b(?:unsigned|u ?int|u (?:32|long)|dword|ulong)\b/,
  /** With these, "unsigned" speaks of something else than the result. */
  notOfResult: /\b(?:signed|from|array|compare)\b/,
  signed: /\b(?:signed|sint|(?<!u )int (?:32|64)|[is] (?:32|64)|(?<!u )long)\b/,
  signedLong: /\b(?<!u )(?:s?int|[is]|signed) 64\b/,
  signedWord: /\b(?:signed|(?<!u )(?:s?int|[is]) 32)\b/,
  /** Bytes of which there are a few dozen or hundred. */
  fewBytes:
    /\b(?:key|iv|nonce|salt|hash|digest|sign|signature|sig|mac|hmac|sha|md|random|bits|secret|token|id|uuid|tag|magic|header|challenge|chunk)\b/,
  version: /\b(?:versions?|ver|semver|major|minor|patch|release|ip|octets?)\b/,
  mask: /\b(?:masks?|flags?|bits?)\b/,
  comparator: /\b(?:compar\w*|cmp|sort\w*|sign|ascending|descending)\b/,
  /** A place or a length in memory. */
  extent: /^(?:offset|index|pos|position|start|end|src|dst|length|len|size)$/,
  bitReader: /\b(?:u ?int|int|bits)$/,
  /** A time that is set for later, and may be far off. */
  futureDate: /\b(?:expir\w+|due|scheduled?|until|date|(?:run|fire|send|remind|starts?|ends?) at)\b/,
  inSeconds: /\b(?:secs?|seconds)$/,
  inMilliseconds: /\b(?:ms|millis|milliseconds)$/,
  /** With these, a unit in a name is not the unit of the value: `TEN_SECONDS`, `bytesPerSec`. */
  conversion:
    /\b(?:per|milli|micro|nano|from|m|\d+|one|two|three|five|ten|fifteen|twenty|thirty|sixty|few)\b|\b(?:ms|millis\w*) .*sec/,
  /** A factor that may be the 1000 which makes a product milliseconds. */
  timeUnit: /^$|\b(?:s|sec\w*|ms\w*|milli\w*|thousand|unit|scale|factor)\b/,
  minuteCount: /\b(?:mins|minutes)$/,
  /** A decoded JSON Web Token, or what decodes one. */
  token: /\b(?:jwt|token|claims|payload|decoded?|verify|verified|atob|base 64)\b/,
  /** A function that fills a number up to a width. */
  padding: /\b(?:[lz]?pad\w*|zero\w*|zfill|digits?|two)\b/,
  money:
    /\b(?:amounts?|amt|prices?|costs?|fees?|balance|(?:sub)?total|payment|salary|tax|refund|money|dollars?|euros?|usd|eur|btc)$/,
  minorUnits: /\b(?:cents|pence|pennies|paise|satoshis?|sats|lamports|minor units?)\b/,
  lowEnd: /\b(?:min|minimum|lo|low|lower|lowest)\b/,
  highEnd: /\b(?:max|maximum|hi|high|upper|highest|largest)\b/,
  /** What is counted one by one, and so never gets near 2^53. */
  counted:
    /\b(?:offset|index|position|len|length|size|width|height|rows|count|(?:start|end|from|to) (?:byte|block)|secs?|seconds|millis|ms|slot|epoch|sequence|version|decimals|(?:block|sequence) number)$|^num(?:ber of)? \w+s$/,
} as const;

export const suggests = (name: string | undefined, convention: keyof typeof CONVENTIONS): boolean =>
  name !== undefined && CONVENTIONS[convention].test(name);
