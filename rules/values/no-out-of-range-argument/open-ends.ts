import { INPUT, type Ground } from '../../../src/analysis/findings';
import { convertedBy, parsedBy } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import type { ArgumentRange } from '../../../src/platform/argument-ranges';
import { does } from '../../../src/platform/traits';
import { hasEndlessDigits } from '../../../src/syntax/regex';
import type { Node } from '../../../src/syntax/syntax';
import { firstOf } from '../../../src/values/lists';

/** A value that has no limit on the side where the built-in has one, by the way in which it is made. */
interface OpenEnd {
  /** How it gets out of range, in words that follow the code of its origin. */
  readonly how: string;
  readonly origin?: Node;
  readonly ground?: Ground | undefined;
  /** The end of the range at which a clamp repairs it. */
  readonly clampAt?: 'min' | 'max';
}

type Finder = (source: Traced, range: ArgumentRange) => OpenEnd | undefined;

const ANY_DIGITS = 'can have any number of digits';

const codePoint: Finder = ({ call, node }) =>
  call?.name === 'codePointAt' ? { how: 'is above 65535 for an emoji', origin: node } : undefined;

/** `0x1f1e6 + letter` */
const offset: Finder = (source, { max }) => {
  const { offset: least, parts } = source.facts.valueOf(source);
  const isAbove = least > max && least <= 0x10ffff && parts.every(({ factor }) => factor > 0);
  return isAbove ? { how: `counts from ${least}` } : undefined;
};

/** A number from a match with any number of digits, or from the end of one. The built-ins convert a string themselves. */
const matched: Finder = (source, { role }) => {
  const captures = (parsedBy(source) ?? source).follow<Traced['captures'][number]>(({ call, captures }, deeper) => {
    const end = call?.args[1];
    const isEnd = does(call?.name, 'copiesPart') && (!end || Number(end.constant) < 0);
    return isEnd && call?.receiver ? deeper(call.receiver) : captures;
  });
  const capture = captures.find((each) => hasEndlessDigits(each.source));
  // An emoji is an ordinary character reference, but a number past Unicode is not.
  if (!capture || (role === 'code unit' && !/&.*#/.test(capture.pattern))) return undefined;
  return { how: ANY_DIGITS, origin: source.node, ground: role === 'code unit' ? undefined : INPUT };
};

/** The digits that a number's size leaves, which are fewer than none for a large one. */
const logarithm: Finder = (source) =>
  firstOf(source.facts.valueOf(source).parts, ({ value }): OpenEnd | undefined => {
    const { call, node } = convertedBy(value) ?? value;
    const size = call?.global?.startsWith('Math.log') ? call.args[0] : undefined;
    const isSize = (part: Traced): boolean => part.same(size) || part.same(size && convertedBy(size));
    const isTested = source.facts.tests.some(
      (test) => test.value.operation?.right?.constant !== 0 && test.value.has(isSize),
    );
    return size && !isTested ? { how: 'has no limit', origin: node, ground: INPUT, clampAt: 'min' } : undefined;
  });

/** A length, or a count that goes up. */
const tally: Finder = (source) =>
  source.has(
    ({ measured, operation }) => measured !== undefined || operation?.operator === '++',
    source.operation?.operator === '+' ? 2 : 0,
  )
    ? { how: 'can be 256', ground: INPUT, clampAt: 'max' }
    : undefined;

const FINDERS: Partial<Record<ArgumentRange['role'], readonly Finder[]>> = {
  'code unit': [codePoint, offset, matched],
  'code point': [matched],
  digits: [logarithm],
  status: [tally],
};

/** May the value pass the end of the range, for all that the tests on the way say? */
function passes(value: Traced, { min, max }: ArgumentRange, isBelow: boolean): boolean {
  const { facts } = value;
  if (facts.hasChecked(value) || facts.isBlocked) return false;
  return isBelow ? facts.valueOf(value).lowest < min : facts.valueOf(value).highest({ goal: max }) > max;
}

/** How the argument comes to be outside the range, where no one value shows that. */
export function openEndOf(argument: Traced, range: ArgumentRange): OpenEnd | undefined {
  if (range.otherwise === 'throws' && argument.constant === Infinity) return { how: 'is not finite' };
  const mayBeInfinite = range.otherwise === 'throws' && argument.facts.tests.length === 0;
  if (mayBeInfinite && argument.sources.some(({ constant }) => constant === Infinity))
    return { how: 'can be Infinity', ground: INPUT };
  const finders = FINDERS[range.role];
  return firstOf(finders ? argument.sources : [], (source) => {
    const open = firstOf(finders ?? [], (find) => find(source, range));
    return open && [argument, source].every((each) => passes(each, range, open.clampAt === 'min')) ? open : undefined;
  });
}
