import { describe, expect, onTestFinished, test } from 'vitest';
import { Editor } from './support/editor';
import { Project, RECOMMENDED } from './support/project';

describe.each([
  { version: '9.15', consumer: 'oldest' },
  { version: '10', consumer: 'plain' },
] as const)('the language server with ESLint $version', ({ consumer }) => {
  test.each([
    { kind: 'applySingleFix', before: '(x | 0) === 0xfeedface', after: '((x | 0) >>> 0) === 0xfeedface' },
    { kind: 'applySuggestion', before: '(x & 0x80000000) > 0', after: '(x & 0x80000000) !== 0' },
  ] as const)('shows a report, and $kind clears it', async ({ kind, before, after }) => {
    // The emoji is two columns wide in the protocol's UTF-16 positions.
    const document = (check: string) => `export const describe = (x) =>\n  ['🔢', ${check}];\n`;
    const editor = new Editor(new Project(consumer, RECOMMENDED), document(before));
    onTestFinished(() => editor.close());
    await editor.open();

    const diagnostics = await editor.diagnostics();
    expect(diagnostics).toMatchObject([
      {
        code: 'numeric-safety/no-impossible-comparison',
        severity: 2,
        range: { start: { line: 1, character: 9 }, end: { line: 1, character: 9 + before.length } },
      },
    ]);

    await editor.quickFix(diagnostics[0]!, kind);
    expect(editor.text).toBe(document(after));
    expect(await editor.diagnostics()).toEqual([]);
  });
});
