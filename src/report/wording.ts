import type { TSESLint } from '@typescript-eslint/utils';
import type { Input, Witness } from '../evidence/witness';
import { contains, unwrap, type Node } from '../syntax/syntax';
import type { Bounds } from '../types/declared-range';
import { constantOf, highest, lowest } from '../values/questions';
import type { Numeric, Value } from '../values/value';

const MAX_QUOTE = 48;

/** A number as a reader would write it: the ends of the machine words by their powers of two. */
export function number(value: Numeric): string {
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  if (!isWhole || (value > -(2 ** 40) && value < 2 ** 40)) return String(value);
  const size = BigInt(value) < 0n ? -BigInt(value) : BigInt(value);
  const sign = value < 0 ? '-' : '';
  const bits = size.toString(2).length;
  if (size === 1n << BigInt(bits - 1)) return `${sign}2^${bits - 1}`;
  return !sign && size === (1n << BigInt(bits)) - 1n ? `2^${bits} - 1` : `${sign}${size}`;
}

/** "never negative", "between 0 and 255" */
export function range(value: Value): string {
  const only = constantOf({ ...value, also: 0 });
  const [min, max] = [lowest(value), highest(value)];
  if (only !== undefined) return number(only);
  const isOpen = max >= Number.MAX_SAFE_INTEGER && typeof max === 'number';
  if (min <= 0 && min >= 0 && (isOpen || max === 2 ** 32 - 1)) return 'never negative';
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

/** Words the parts of reports. */
export class Wording {
  constructor(private readonly source: TSESLint.SourceCode) {}

  /** The code in backticks, on one line and cut short if it is long. */
  code(node: Node): string {
    // The text of a name that is being declared includes its type.
    const text = node.type === 'Identifier' ? node.name : this.source.getText(node);
    const characters = Array.from(text.replace(/\s+/g, ' ').slice(0, 2 * MAX_QUOTE + 2));
    if (characters.length <= MAX_QUOTE) return `\`${characters.join('')}\``;
    const start = characters.slice(0, MAX_QUOTE - 1).join('');
    return `\`${start.trimEnd()}…\``;
  }

  /** "`b.length - 4` is -4 when `b` is empty": the value, and the input or the origin that gives it. */
  witness(node: Node, found: Witness): string {
    const subject = this.code(node);
    const origin = unwrap(found.origin.node);
    const isHere = origin === unwrap(node);
    const isInside = contains(node, origin);
    const { line } = origin.loc.start;
    const source = isHere
      ? 'it'
      : this.code(origin) + (isInside || line === node.loc.start.line ? '' : ` on line ${line}`);
    // A name that is an origin is a declaration, and adds nothing to the name that is used.
    const from = isHere || origin.type === 'Identifier' ? '' : ` (from ${source})`;
    const fromOutside = isInside ? '' : from;
    const value = number(found.value);
    const verb = found.isExact && found.route !== 'branch' ? 'is' : 'can be';
    if (found.input) return `${subject}${fromOutside} ${this.outcome(found, found.input, verb)}`;
    switch (found.cause) {
      case 'miss':
        return `${subject} ${found.isExact ? `${verb} ${value}` : 'is computed from -1'} when ${source} finds nothing`;
      case 'signed':
        return `${subject} is negative when ${isHere ? 'bit 31 is set' : `${source} sets bit 31`}`;
      case 'clock':
        return `${subject} is a time since 1970${from}`;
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

  private outcome({ value, route }: Witness, input: Input, verb: string): string {
    if (input.kind === 'exceeds') {
      const isSure = route !== 'branch' && input.isEnough;
      return `${isSure ? 'is' : 'can be'} negative when ${this.code(input.larger)} exceeds ${this.code(input.smaller)}`;
    }
    const list = input.of.type.endsWith('Pattern') ? 'the input' : this.code(input.of);
    return `${verb} ${number(value)} when ${list} ${input.length === 0 ? 'is empty' : `has length ${input.length}`}`;
  }
}
