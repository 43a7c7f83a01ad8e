import type { Analysis } from '../../../src/analysis/analysis';
import { capturesOf } from '../../../src/evidence/captures';
import { stepsOfName } from '../../../src/evidence/outside';
import { Path } from '../../../src/evidence/path';
import { sourcesOf, type Source } from '../../../src/evidence/sources';
import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  stringOf,
  type Call,
  type Term,
} from '../../../src/graph/terms';
import { wordsOf } from '../../../src/platform/names';
import { NUMBER_PRINTERS, readsText, readsVersion } from '../../../src/platform/texts';
import { does } from '../../../src/platform/traits';
import { isDigits, isRunOfDigits, patternOf } from '../../../src/syntax/regex';
import { isWritten, lastName, type Node } from '../../../src/syntax/syntax';
import { isKnown } from '../../../src/types/type';
import { firstOf } from '../../../src/values/lists';
import { isNothing, isString } from '../../../src/values/questions';
import { Also, only } from '../../../src/values/value';
import { parsedBy } from './parses';

/**
 * A text that may spell a number:
 * - `printed` from one, or matched as `digits`, of a `fixedWidth` or not: it does.
 * - a `part` of a split text, or `read` from the platform: it may as well be a word.
 * - `version`: several numbers with dots between.
 */
export interface Numeral {
  readonly kind: 'printed' | 'digits' | 'fixedWidth' | 'part' | 'read' | 'version';
  readonly origin: Node;
  /** What a `part` was split at. */
  readonly separator?: string | undefined;
  /** The words of the names that it is read by. */
  readonly words: string;
  /** On another way it is a number, or a literal that spells one, as a default is. */
  readonly hasNumericTwin: boolean;
}

type Origin = Pick<Numeral, 'kind' | 'separator'> & { readonly names?: readonly (string | undefined)[] };

export const spellsNumber = (text: string | undefined): boolean => /^-?\d+(?:\.\d+)?$/.test(text ?? '');

/** The list that the term is an element of. */
function listOf(term: Term): Term | undefined {
  if (term.kind === 'item') return term.iterable;
  if (term.kind === 'parameter') return term.over?.role === 'element' ? term.over.array : undefined;
  if (term.kind === 'call') return /^(?:at|pop|shift)$/.test(calleeName(term) ?? '') ? receiverTerm(term) : undefined;
  return term.kind === 'member' && term.index ? term.object : undefined;
}

/** Are elements of the list replaced, as they are where it is converted in place? */
const isRewritten = (analysis: Analysis, list: Term): boolean =>
  analysis.usesOf(list.node).some((use) => use.role === 'object' && isWritten(use.parent));

function partOf(analysis: Analysis, list: Term, path: Path): Origin | undefined {
  const isSplit = (term: Term): term is Call => term.kind === 'call' && calleeName(term) === 'split';
  const split = sourcesOf(list, path)
    .map(({ term }) => term)
    .find(isSplit);
  const whole = split && receiverTerm(split);
  if (!split || !whole || isRewritten(analysis, split)) return undefined;
  return { kind: 'part', separator: stringOf(split.args[0]), names: stepsOfName(whole).steps };
}

function originOf(analysis: Analysis, { term, path }: Source): Origin | undefined {
  const { typing, graphs } = analysis.file;
  const mayBeText = (): boolean => {
    const type = typing.of(term);
    return !isKnown(type) || type.names.includes('string');
  };
  if (term.kind === 'call' && NUMBER_PRINTERS.includes(calleeName(term))) {
    // A library's `toFixed(amount, 2)` most often gives a number.
    const isMethod = term.args.length <= 1 && receiverTerm(term) !== undefined;
    return isMethod && mayBeText() ? { kind: 'printed' } : undefined;
  }
  const [capture, ...others] = capturesOf(term, path);
  if (capture) {
    const isConverted = term.kind === 'member' && isRewritten(analysis, resolve(term.object));
    if (isConverted || ![capture, ...others].every(({ source }) => isDigits(source))) return undefined;
    return { kind: isRunOfDigits(capture.source) ? 'digits' : 'fixedWidth' };
  }
  const { steps } =
    term.kind === 'member' || term.kind === 'call' || term.kind === 'global' ? stepsOfName(term) : { steps: [] };
  if (readsVersion(steps)) return { kind: 'version' };
  if (readsText(steps)) {
    // A framework or this file may have put a number there.
    if (!mayBeText()) return undefined;
    if (term.kind === 'member' && steps[0] === 'req' && graphs.index.isAssigned(term.key ?? '')) return undefined;
    const asked = term.kind === 'call' ? term.args[0] : undefined;
    return { kind: 'read', names: [steps.at(-1), stringOf(asked)] };
  }
  const list = listOf(term);
  return list && partOf(analysis, list, path);
}

/** The text that the expression may be, where that may spell a number. */
export function numeralAt(analysis: Analysis, node: Node): Numeral | undefined {
  const site = analysis.siteOf(node);
  if (!site) return undefined;
  const start = Path.at(analysis.file, site.guard);
  const mayBeText = (term: Term, path: Path): boolean => !isNothing(path.narrow(term, only(Also.String), true));
  const sources = sourcesOf(site.term, start);
  const hasNumericTwin = sources.some(
    ({ term }) => term.kind === 'constant' && (typeof term.value === 'number' || spellsNumber(stringOf(term))),
  );
  return firstOf(sources, (source): Numeral | undefined => {
    const { term, path } = source;
    const origin = term.kind === 'constant' ? undefined : originOf(analysis, source);
    if (!origin || !mayBeText(term, path) || !mayBeText(site.term, start) || path.isBlocked) return undefined;
    const words = [...(origin.names ?? []), lastName(node), lastName(term.node)].flatMap(wordsOf).join(' ');
    return { kind: origin.kind, separator: origin.separator, origin: term.node, words, hasNumericTwin };
  });
}

/** Has a test on the way found that the value spells a number? */
export function isTestedNumeric(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  if (!site?.guard) return false;
  const { conditions, identities } = Path.at(analysis.file, site.guard);
  return conditions.some((condition) => {
    const test = condition.kind === 'test' ? resolve(condition.term) : undefined;
    const tested = test?.kind === 'call' && test.args[0] && resolve(test.args[0]);
    if (condition.kind !== 'test' || !tested || !identities.same(parsedBy(tested) ?? tested, site.term)) return false;
    const name = globalName(test);
    // Without a conversion, the test is as likely one of a number.
    const isOfText = parsedBy(tested) !== undefined || isString(analysis.likelyRangeOf(node));
    if (does(name, 'tellsNaN')) return isOfText && condition.outcome !== name?.endsWith('isNaN');
    const regex = calleeName(test) === 'test' ? receiverTerm(test) : undefined;
    const pattern = (regex && patternOf(resolve(regex).node)) ?? '';
    return condition.outcome && /^\^.*\$$/.test(pattern) && isRunOfDigits(pattern);
  });
}
