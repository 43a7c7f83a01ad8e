import type { Node } from './syntax';

/** A capturing group of a regular expression. */
interface Group {
  readonly name: string | undefined;
  readonly source: string;
}

const TOKENS = /\\.|\[(?:\\.|[^\\\]])*\]|\((?:\?<(?![=!])[^>]*>|\?)?|\)/g;

/** The source of a regular expression literal. */
export const patternOf = (node: Node): string | undefined =>
  node.type === 'Literal' && 'regex' in node ? node.regex.pattern : undefined;

/** The whole pattern and its capturing groups, each at the index that a match has it. */
export function groupsOf(pattern: string): Group[] {
  const groups: Group[] = [{ name: undefined, source: pattern }];
  const open: { place: number | undefined; start: number }[] = [];
  for (const { 0: token, index } of pattern.matchAll(TOKENS)) {
    if (token.startsWith('(')) {
      const place = token === '(?' ? undefined : groups.push({ name: token.slice(3, -1) || undefined, source: '' }) - 1;
      open.push({ place, start: index + token.length });
    } else if (token === ')') {
      const { place, start } = open.pop() ?? {};
      if (place !== undefined) groups[place] = { name: groups[place]?.name, source: pattern.slice(start, index) };
    }
  }
  return groups;
}

/** Does it match just a run of decimal digits, whose length varies? */
export const isRunOfDigits = (source: string): boolean =>
  /^\^?(?:-\?)?(?:\\d|\[0-9\])(?:[+*]|\{\d+,\d*\})\$?$/.test(source);

/** Does it match just decimal digits, of any number? */
export const isDigits = (source: string): boolean => /^\^?(?:-\?)?(?:\\d|\[0-9\])(?:[+*]|\{[\d,]+\})?\$?$/.test(source);

/** Does some part of it match any number of digits? */
export const hasEndlessDigits = (source: string): boolean =>
  /(?:\\[dw]|\[[^\]]*(?:\\[dw]|0-9)[^\]]*\]|\[\^[^\]]*\]|(?<!\\)\.)(?:[+*]|\{\d+,\})/.test(source);
