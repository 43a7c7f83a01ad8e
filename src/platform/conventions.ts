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
  sequence:
    /^(?:s|a|arr|str|buf|text|line|name|path|data|input|stack|queue|children)$|(?:[^su]s|[aA]rray|[lL]ist|[sS]tring|[bB]uffer|Arr|Str|Text)$/,
  /** A plural that names one object with several parts. */
  record:
    /(?:opt|option|setting|param|parameter|prop|propertie|attr|attribute|pref|preference|default|override|constraint|requirement|limit|bound|dim|dimension|detail|stat|metric|spec)s$/i,
  date: /^(?:d|dt|date|now|today)$|[a-z]Date$|edAt$/,
  constant: /^[A-Z][A-Z\d_]+$/,
  /** A generic type that only marks its first argument. */
  brand: /^(?:brand|branded|tagged|opaque|nominal|flavou?r)$/i,
  /** Four ASCII letters that are packed into a word. */
  tag: /name|type|tag|cc|id$/i,
  /** A method that its class names. */
  ownValue: /^(?:value|valueOf|toNumber|get)$/,
  equalityTest: /equal/i,
  exactnessCheck: /safe|^(?:assert|check|validate|ensure)/i,
  safe: /safe/i,
  safeLimit: /SAFE/,
  /** A function whose result has one byte for each character. */
  asciiText: /^(?:encodeURI\w*|btoa|escape|toFixed|toISOString)$|[hH]ex|[bB]ase64/,
  encoding: /enc/i,
  setter: /^set[A-Z]|^update$/,
  writer: /^(?:write|set)\w/,
  /** The writer of a word of up to 32 bits, in any library. */
  wordWriter: /(?:8|16|32)(?:[BL]E)?$/,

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
  /** A count that grows with each failure. */
  retries: /\b(?:retr\w+|attempts?|tries|backoff|delay|fail\w*|timeout)\b/,
  /** A number of bits by nature, and so a small one. */
  bitCount: /\b(?:bits?|bpp|depth|width|log\w*|level|zoom|shift|size|order|precision)\b/,
  /** A value for which any 32 bits will do. */
  anyBits: /\b(?:seed|hash|random|rand|rng|nonce|salt|entropy|lo|low|lower|lsb|lsw)\b/,
  /** What a share is taken of. */
  total: /\b(?:total|count|sum|all|whole)\b/,
  id: /\bid\b/,
  /** Bytes of which there are a few dozen or hundred. */
  fewBytes:
    /\b(?:key|iv|nonce|salt|hash|digest|sign|signature|sig|mac|hmac|sha|md|random|bits|secret|token|id|uuid|tag|magic|header|challenge|chunk)\b/,
  /** A text that holds a number to count or measure with. */
  quantity:
    /\b(?:port|ttl|timeout|delay|interval|count|limit|offset|page|size|min|max|amount|price|total|qty|quantity|age|width|height|days|hours|minutes|seconds|ms)\b/,
  sum: /\b(?:sum|total)\b/,
  version: /\b(?:versions?|ver|semver|major|minor|patch|release|ip|octets?)\b/,
  byte: /\b(?:byte|octet|nibble|char)$/,
  dimension: /^(?:width|height|depth|size|length|count)$/,
  mask: /\b(?:masks?|flags?|bits?)\b/,
  shiftCount: /\b(?:shift|bits?|offset|pos|position|index|[ijkn])\b/,
  /** Taking 1 off gives an index, and is no step back. */
  countsFromOne:
    /^(?:page|month|day|week|year|quarter|level|depth|rank|round|line|nth|number|num|no|id|count|bits|size|width|attempts?|ordinal)$/,
  amount: /\b(?:len|length|count|size|width)\b/,
  comparator: /\b(?:compar\w*|cmp|sort\w*|sign|ascending|descending)\b/,
  position: /^(?:offsets?|index|indices)$/,
  extent: /^(?:length|len|size|remaining|pos|position|start|end|src|dst|dest)$/,
  measurement: /\b(?:metrics?|timer|profil\w+|perf\w*|gauge|histogram|telemetry)\b/,
  bitReader: /\b(?:u ?int|int|bits)$/,
  limit: /\b(?:max|min)\b/,
  /** A function that has warned its callers. */
  admitsLoss: /\b(?:unsafe|lossy|approx\w*)\b/,
  needsEveryDigit: /\b(?:id|hash|snowflake|checksum|key)\b/,
  asksForDouble: /\b(?:number|double|float|approx\w*|unsafe|53)\b/,
  /** A time that is set for later, and may be far off. */
  futureDate: /\b(?:expir\w+|due|scheduled?|until|date|(?:run|fire|send|remind|starts?|ends?) at)\b/,
  inSeconds: /\b(?:secs?|seconds)$/,
  inMilliseconds: /\b(?:ms|millis|milliseconds)$/,
  /** With these, a unit in a name is not the unit of the value: `TEN_SECONDS`, `bytesPerSec`. */
  conversion:
    /\b(?:per|milli|micro|nano|from|m|\d+|one|two|three|five|ten|fifteen|twenty|thirty|sixty|few)\b|\b(?:ms|millis\w*) .*sec/,
  /** A constant that says which 60 it is. */
  sixty: /\b(?:min\w*|sec\w*|hours?)\b/,
  /** Its `getTime` is a position in a recording, in any unit. */
  player: /\b(?:player|audio|video|media|clock|timer|timeline)\b/,
  week: /\b(?:w|week\w*|dow)\b/,
  /** A factor that may be the 1000 which makes a product milliseconds. */
  timeUnit: /^$|\b(?:s|sec\w*|ms\w*|milli\w*|thousand|unit|scale|factor)\b/,
  minuteCount: /\b(?:mins|minutes)$/,
  hourOrDayCount: /\b(?:hrs|hours|days|weeks)$/,
  /** A decoded JSON Web Token, or what decodes one. */
  token: /\b(?:jwt|token|claims|payload|decoded?|verify|verified|atob|base 64)\b/,
  /** A function that fills a number up to a width. */
  padding: /\b(?:[lz]?pad\w*|zero\w*|zfill|digits?|two)\b/,
  /** A text that only has to differ where its parts do. */
  lookupKey: /\b(?:key|id|hash|cache|bucket|seed|signature)\b/,
  money:
    /\b(?:amounts?|amt|prices?|costs?|fees?|balance|(?:sub)?total|payment|salary|tax|refund|money|dollars?|euros?|usd|eur|btc)$/,
  minorUnits: /\b(?:cents|pence|pennies|paise|satoshis?|sats|lamports|minor units?)\b/,
  /** A part of a whole, which is shown roughly. */
  share: /\b(?:ratio|percent\w*|pct|progress|share|fraction|opacity|alpha|volume|scale|zoom|score)\b/,
  lowEnd: /\b(?:min|minimum|lo|low|lower|lowest)\b/,
  highEnd: /\b(?:max|maximum|hi|high|upper|highest|largest)\b/,
  tiny: /\b(?:positive|pos|eps|epsilon|abs|magnitude|denorm\w*|subnormal|float|double|dbl)\b/,
  start: /\b(?:start|begin)\b/,
  end: /\b(?:end|stop)\b/,
  /** What is counted one by one, and so never gets near 2^53. */
  counted:
    /\b(?:offset|index|position|len|length|size|width|height|rows|count|(?:start|end|from|to) (?:byte|block)|secs?|seconds|millis|ms|slot|epoch|sequence|version|decimals|(?:block|sequence) number)$|^num(?:ber of)? \w+s$/,
} as const;

export const suggests = (name: string | undefined, convention: keyof typeof CONVENTIONS): boolean =>
  name !== undefined && CONVENTIONS[convention].test(name);
