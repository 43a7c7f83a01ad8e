import type { TSESLint } from '@typescript-eslint/utils';
import type { Ground, Witness } from '../analysis/findings';
import { childrenOf } from '../syntax/nodes';
import { contains, isCall, isFunction, lastName, operationOf, rewrap, unwrap, type Node } from '../syntax/syntax';
import type { Bounds } from '../types/declared-range';
import { excludedBy } from '../values/neighbours';
import { constantOf, highest, lowest } from '../values/questions';
import type { Numeric, Value } from '../values/value';

const MAX_QUOTE = 48;
const MAX_SPELLED = 10n ** 40n;

/** A number as a reader would write it: the ends of the machine words by their powers of two. */
export function number(value: Numeric): string {
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  if (!isWhole || (value > -(2 ** 40) && value < 2 ** 40)) return String(value);
  const size = BigInt(value) < 0n ? -BigInt(value) : BigInt(value);
  const sign = value < 0 ? '-' : '';
  const bits = size.toString(2).length;
  if (size === 1n << BigInt(bits - 1)) return `${sign}2^${bits - 1}`;
  if (!sign && size === (1n << BigInt(bits)) - 1n) return `2^${bits} - 1`;
  return size < MAX_SPELLED ? `${sign}${size}` : `about ${sign}${String(size)[0]}e${String(size).length - 1}`;
}

/** "never negative", "between 0 and 255" */
export function range(value: Value): string {
  const only = constantOf({ ...value, also: 0 });
  const [min, max] = [lowest(value), highest(value)];
  if (only !== undefined) return number(only);
  const [above, below] = [excludedBy(min, 'min'), excludedBy(max, 'max')];
  if (above !== undefined || below !== undefined) {
    const low = above === undefined ? min > -Infinity && `at least ${number(min)}` : `above ${number(above)}`;
    const high = below === undefined ? max < Infinity && `at most ${number(max)}` : `below ${number(below)}`;
    return [low, high].filter(Boolean).join(' and ');
  }
  // The highest length or index, or a few less, says nothing that a reader could use.
  const isNear = (limit: number): boolean => typeof max === 'number' && max <= limit && max > limit - 2 ** 10;
  const isOpen = isNear(Number.MAX_SAFE_INTEGER) || (max >= Number.MAX_SAFE_INTEGER && typeof max === 'number');
  if (min <= 0 && min >= 0 && (isOpen || isNear(2 ** 32 - 1))) return 'never negative';
  if (isOpen) return `at least ${number(min)}`;
  return min === -Infinity ? `at most ${number(max)}` : `between ${number(min)} and ${number(max)}`;
}

/** "an integer from 0 to 255" */
export function bounds({ minimum = -Infinity, maximum = Infinity, integer }: Bounds): string {
  const kind = integer ? 'an integer' : 'a number';
  if (minimum === -Infinity) return maximum === Infinity ? kind : `${kind} up to ${number(maximum)}`;
  return maximum === Infinity
    ? `${kind} from ${number(minimum)} up`
    : `${kind} from ${number(minimum)} to ${number(maximum)}`;
}

const MAX_DEPTH = 5;
const MAX_PARTS = 12;
const SHORT = 12;

/** The variable that is declared with just this value. */
function nameGiven(node: Node): string | undefined {
  const value = rewrap(node);
  return value.parent?.type === 'VariableDeclarator' && value.parent.init === value
    ? lastName(value.parent.id)
    : undefined;
}

const isDefault = (literal: Node): boolean =>
  /^(?:LogicalExpression|ConditionalExpression|AssignmentPattern|ReturnStatement)$/.test(
    rewrap(literal).parent?.type ?? '',
  );

/** Words the parts of reports. */
export class Wording {
  constructor(private readonly source: TSESLint.SourceCode) {}

  /** The code in backticks and on one line. Long code goes by its variable's name, or loses its inner parts. */
  code(node: Node): string {
    const whole = this.outline(node, MAX_DEPTH);
    let text = whole.length <= MAX_QUOTE ? whole : (nameGiven(node) ?? whole);
    for (let depth = MAX_DEPTH - 1; depth > 0 && text.length > MAX_QUOTE; depth--) {
      const shorter = this.outline(node, depth);
      // `… - …` quotes nothing.
      if (/\w/.test(shorter)) text = shorter;
    }
    return `\`${text}\``;
  }

  /** The text of the node, with `…` for each long part that lies deeper than `depth`. */
  private outline(node: Node, depth: number): string {
    // The text of a name that is being declared includes its type.
    if (node.type === 'Identifier') return node.name;
    const [start, end] = node.range;
    const whole = this.source.text;
    const oneLine = (text: string): string =>
      text.replace(/\s+(?=\??\.\w)|(?<=[([])\s+|,?\s*\n\s*(?=[)\]])/g, '').replace(/\s+/g, ' ');
    if (end - start <= SHORT || (depth === MAX_DEPTH && end - start <= 4 * MAX_QUOTE))
      return oneLine(whole.slice(start, end));
    if (depth === 0 && node.type === 'MemberExpression' && !node.computed) return `….${lastName(node)}`;
    if (depth === 0 && isCall(node) && lastName(node.callee) !== undefined) return `${lastName(node.callee)}(…)`;
    const parts = depth === 0 || isFunction(node) ? [] : childrenOf(this.source, node);
    if (parts.length === 0 || parts.length > MAX_PARTS || node.type === 'TemplateLiteral') return '…';
    let [text, at] = ['', start];
    for (const part of parts.filter(({ range }) => range[0] >= start).sort((a, b) => a.range[0] - b.range[0])) {
      if (part.range[0] < at) continue;
      // The name of a method is what tells a call.
      const inner = isCall(node) && part === node.callee ? depth : depth - 1;
      text += whole.slice(at, part.range[0]) + this.outline(part, Math.min(inner, MAX_DEPTH - 1));
      at = part.range[1];
    }
    return oneLine(text + whole.slice(at, end)).replace(/…(?:, …)+/g, '…');
  }

  /** " (it is read from the response)": how the program shows that the value occurs. */
  ground(ground: Ground | undefined, subject = 'it'): string {
    const lineOf = ({ loc }: Node): string => `on line ${loc.start.line}`;
    switch (ground?.kind) {
      case 'made':
        return ` (${subject} ${isDefault(ground.literal) ? 'can be' : 'starts as'} ${this.code(ground.literal)} ${lineOf(ground.literal)})`;
      case 'passed':
        return ` (${this.code(ground.call.callee)} is called that way ${lineOf(ground.call)})`;
      case 'outside':
        return ` (${subject} is read from ${ground.from})`;
      case 'expected':
        return ` (${this.code(ground.test)} ${lineOf(ground.test)} ${ground.isOneShort ? 'lets that through' : 'expects that'})`;
      default:
        return '';
    }
  }

  /** "`b.length - 4` is -4 when `b` is empty": the value, and the input or the origin that gives it. */
  witness(node: Node, found: Witness): string {
    return this.value(node, found) + this.ground(found.ground, found.input?.kind === 'length' ? 'it' : 'the input');
  }

  private value(node: Node, found: Witness): string {
    const subject = this.code(node);
    const origin = unwrap(found.origin.node);
    const isHere = origin === unwrap(node);
    const isInside = contains(node, origin);
    const { line } = origin.loc.start;
    const place = isInside || line === node.loc.start.line ? '' : ` on line ${line}`;
    const source = isHere ? 'it' : (this.code(origin) === subject ? 'the search' : this.code(origin)) + place;
    // A name that is an origin is a declaration, and neither it nor the same words again explain anything.
    const from = origin.type === 'Identifier' || this.code(origin) === subject ? '' : ` (from ${source})`;
    const fromOutside = isInside ? '' : from;
    const value = number(found.value);
    const verb = found.isExact && found.route !== 'branch' ? 'is' : 'can be';
    if (found.input) return `${subject}${fromOutside} ${this.outcome(found, found.input, verb)}`;
    switch (found.cause) {
      case 'miss':
        return `${subject} ${found.isExact ? `${verb} ${value}` : 'is computed from -1'} when ${source} finds nothing`;
      case 'signed': {
        const operator = operationOf(origin)?.operator ?? ('operator' in origin ? origin.operator : undefined);
        const maker = operator === undefined ? this.code(isCall(origin) ? origin.callee : origin) : `\`${operator}\``;
        return `${subject} can be negative (${maker}${place} returns a signed 32-bit value)`;
      }
      case 'clock':
        return `${subject} is a time since 1970${from}`;
      case 'bytes':
        return `${subject}${from} can be the size of a large file`;
      case 'assembled':
        return `${subject} is a 64-bit value${from}`;
      case 'fraction':
        return `${subject}${from} can have a fraction`;
      case 'stepBack':
        return `${subject}${from} is negative after a step back from 0`;
      case 'constant':
        if (found.route === 'firstRound') return `${subject} is ${value} in the first round of the loop`;
        if (isHere && (/^(?:Literal|UnaryExpression)$/.test(origin.type) || subject === `\`${value}\``))
          return `The value is ${value}`;
        return `${subject} ${found.passedBy ? 'can be' : verb} ${value}${fromOutside}`;
      default:
        return `${subject} can be ${value}${fromOutside}`;
    }
  }

  private outcome({ value, route }: Witness, input: NonNullable<Witness['input']>, verb: string): string {
    if (input.kind === 'below') return `is negative when ${this.code(input.limit)} is below ${input.least}`;
    if (input.kind === 'exceeds') {
      const isSure = route !== 'branch' && input.isEnough;
      return `${isSure ? 'is' : 'can be'} negative when ${this.code(input.larger)} exceeds ${this.code(input.smaller)}`;
    }
    const list = input.of.type.endsWith('Pattern') ? 'the input' : this.code(input.of);
    return `${verb} ${number(value)} when ${list} ${input.length === 0 ? 'is empty' : `has length ${input.length}`}`;
  }
}
