import parser from '@typescript-eslint/parser';
import { Linter, type Rule } from 'eslint';
import type { Analysis } from '../../src/analysis/analysis';
import { analysisOf } from '../../src/analysis/current';
import type { Node } from '../../src/syntax/syntax';

const linter = new Linter();

/** The analysis of a file, and its nodes from the outside in. A `.cjs` file is in sloppy mode. */
export function analyse(code: string, filename = 'file.js'): { analysis: Analysis; nodes: Node[] } {
  const nodes: Node[] = [];
  let analysis: Analysis | undefined;
  const capture: Rule.RuleModule = {
    create(context) {
      analysis = analysisOf(context as unknown as Parameters<typeof analysisOf>[0]);
      return { '*': (node: unknown) => void nodes.push(node as Node) };
    },
  };
  const config: Linter.Config = {
    files: ['**/*.{js,cjs,ts}'],
    languageOptions: filename.endsWith('.ts') ? { parser } : {},
    plugins: { test: { rules: { capture } } },
    rules: { 'test/capture': 'error' },
  };
  const [problem] = linter.verify(code, config, filename);
  if (problem || !analysis) throw new Error(`${problem?.message} (line ${problem?.line}) in:\n${code}`);
  return { analysis, nodes };
}

/** Analyses code in which each expression of interest is between « and ». */
export function marked(text: string, filename?: string): { analysis: Analysis; marks: Node[] } {
  const { analysis, nodes } = analyse(text.replace(/[«»]/g, ' '), filename);
  const marks = [...text.matchAll(/«[^»]*»/g)].map(({ index, 0: mark }) => {
    const node = nodes.find(
      ({ range, type }) =>
        range[0] === index + 1 && range[1] === index + mark.length - 1 && !/Statement|Program/.test(type),
    );
    if (!node) throw new Error(`No expression at ${mark}`);
    return node;
  });
  return { analysis, marks };
}
