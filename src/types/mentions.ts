import { hasCustomaryAlias } from './declared-range';
import type { Settings } from './settings';
import { MENTIONS_RANGE_TAG } from './tags';
import type ts from 'typescript';

/** What the text of a file, or of any file of a program, speaks of. What none does needs no look-up. */
interface Mentions {
  readonly rangeTags: boolean;
  readonly customaryAliases: boolean;
  readonly bigints: boolean;
}

const scanned = new WeakMap<ts.Program | ts.SourceFile, Mentions>();

export const BIGINT_MENTIONS = /bigu?int|\dn\b|\b0x[\da-f_]+n\b/gi;

/** Does the text mention a bigint, by a name or a literal? */
export const spellsBigints = (text: string): boolean => text.search(BIGINT_MENTIONS) !== -1;

function scanFile({ text, fileName }: ts.SourceFile): Mentions {
  return {
    rangeTags: MENTIONS_RANGE_TAG.test(text),
    customaryAliases: hasCustomaryAlias(text),
    // Node gives a bigint only to code that asks for one by name, as the default library does.
    bigints: !/\/(?:@types\/node|undici-types)\//.test(fileName) && spellsBigints(text),
  };
}

function scanProgram(program: ts.Program): Mentions {
  const files = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file))
    .map(mentionsOf);
  const inAny = (what: keyof Mentions): boolean => files.some((file) => file[what]);
  return { rangeTags: inAny('rangeTags'), customaryAliases: inAny('customaryAliases'), bigints: inAny('bigints') };
}

export function mentionsOf(subject: ts.Program | ts.SourceFile): Mentions {
  let found = scanned.get(subject);
  if (!found) scanned.set(subject, (found = 'getSourceFiles' in subject ? scanProgram(subject) : scanFile(subject)));
  return found;
}

export function mayDeclareRanges(program: ts.Program, settings: Settings): boolean {
  if (settings.ranges.size > 0) return true;
  const { rangeTags, customaryAliases } = mentionsOf(program);
  return rangeTags || (customaryAliases && settings.customaryNames);
}
