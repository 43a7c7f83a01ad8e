interface More {
  latent?: boolean;
  strict?: boolean;
  filename?: string;
  /** The one suggestion: its description, and the code that it puts in the place of the marked part, or of `of`. */
  repair?: [description: string, code: string, of?: string];
}

/** An invalid case with one report, on the part of the code that stands between « and ». */
export function marked(text: string, message: string, { repair, ...more }: More = {}) {
  const [before, at, after] = text.split(/[«»]/);
  const code = before + at + after;
  let nth = 0;
  for (let start = code.indexOf(at); start < before.length; start = code.indexOf(at, start + 1)) nth++;
  const repaired = ([description, put, of]: NonNullable<More['repair']>): [string, string] => [
    description,
    of === undefined ? before + put + after : code.replace(of, () => put),
  ];
  return { code, ...more, errors: [{ at, nth, message, suggestions: repair ? [repaired(repair)] : [] }] };
}
