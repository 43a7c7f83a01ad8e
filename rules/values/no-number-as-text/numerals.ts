import type { Analysis } from '../../../src/analysis/analysis';
import { parsedBy } from '../../../src/analysis/operands';
import { isRewritten } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { NUMBER_PRINTERS, readsText, readsVersion } from '../../../src/platform/texts';
import { does } from '../../../src/platform/traits';
import { isDigits, isRunOfDigits, patternOf } from '../../../src/syntax/regex';
import { firstOf } from '../../../src/values/lists';
import { isString } from '../../../src/values/questions';
import { Also } from '../../../src/values/value';

/**
 * A string that may spell a number:
 * - `printed` from one, or matched as `digits`, of a `fixedWidth` or not: it does.
 * - a `part` of a split string, `dotted` if split at dots, or `read` from the platform: it may as well be a word.
 * - `version`: several numbers with dots between.
 */
export type Numeral = 'printed' | 'digits' | 'fixedWidth' | 'part' | 'dotted' | 'read' | 'version';

export const spellsNumber = (text: string | undefined): boolean => /^-?\d+(?:\.\d+)?$/.test(text ?? '');

export const mayBeText = ({ range }: Traced): boolean => (range.also & Also.String) !== 0;

/** Is it a property of something whose type is written but unknown, as Chart.js's `dataset` and Fastify's `query` are? */
function isOfForeignType({ read, type }: Traced): boolean {
  if (type?.names.length) return false;
  return type !== undefined || (read !== undefined && isOfForeignType(read.object));
}

function kindOf(analysis: Analysis, source: Traced): Numeral | undefined {
  const { call, read, nameSteps } = source;
  // A library's `toFixed(amount, 2)` most often gives a number.
  if (call?.receiver && NUMBER_PRINTERS.includes(call.name)) return call.args.length <= 1 ? 'printed' : undefined;
  if (readsVersion(nameSteps)) return 'version';
  if (readsText(nameSteps)) return isOfForeignType(source) ? undefined : 'read';
  const groups = source.captures.map((each) => each.source);
  if (groups.length > 0) {
    if (!groups.every(isDigits) || (read && isRewritten(analysis, read.object))) return undefined;
    return groups.every(isRunOfDigits) ? 'digits' : 'fixedWidth';
  }
  const split = source.list?.sources.find((each) => each.call?.name === 'split');
  if (!split || isRewritten(analysis, split)) return undefined;
  return split.call?.args[0]?.text === '.' ? 'dotted' : 'part';
}

export function numeralOf(analysis: Analysis, value: Traced): Numeral | undefined {
  const sources = mayBeText(value) ? value.sources : [];
  return firstOf(sources, (source) => {
    const kind = kindOf(analysis, source);
    return kind && mayBeText(source) && !source.facts.isBlocked ? kind : undefined;
  });
}

/** Is it a number on another way, or a literal that spells one, as a default is? */
export const hasNumericTwin = ({ sources }: Traced): boolean =>
  sources.some(({ constant, text }) => constant !== undefined || spellsNumber(text));

/** Is it a string that a test on the way has found to spell a number? */
export const isTestedNumeric = (text: Traced): boolean =>
  isString(text.range) &&
  text.facts.tests.some(({ value: { call }, outcome, isAlways }) => {
    const [tested] = call?.args ?? [];
    if (!call || !tested || !isAlways || !text.same(parsedBy(tested) ?? tested)) return false;
    if (does(call.global, 'tellsNaN')) return outcome !== call.global?.endsWith('isNaN');
    const pattern = (call.name === 'test' && call.receiver && patternOf(call.receiver.node)) || '';
    return outcome && /^\^.*\$$/.test(pattern) && isRunOfDigits(pattern);
  });
