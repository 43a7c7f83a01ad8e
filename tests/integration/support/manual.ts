import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './commands';

/** The code blocks in one language that stand between a heading of a page and the next heading. */
export function blocksUnder(page: string, heading: string, language: string): string[] {
  const sections = fs.readFileSync(path.join(ROOT, page), 'utf8').split(/^#{2,} /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  const blocks = [...section.matchAll(/^```(\w+)\n([^]*?)\n```$/gm)].filter((match) => match[1] === language);
  if (blocks.length === 0) throw new Error(`${page} has no ${language} block under "${heading}".`);
  return blocks.map((match) => match[2]!);
}
