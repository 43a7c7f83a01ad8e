const SCRIPT = /<script\b[^]*?<\/script\s*>|^---[^]*?^---/gm;

/** A Vue, Svelte or Astro file: a script, and markup that can read and write what the script declares. */
export class Component {
  private words: ReadonlySet<string> | undefined;

  private constructor(private readonly text: string) {}

  static of(filename: string, text: string): Component | undefined {
    return /\.(?:vue|svelte|astro)$/.test(filename) ? new Component(text) : undefined;
  }

  get isTypeScript(): boolean {
    return /<script\b[^>]*\blang=["']?(?:tsx?|typescript)\b/.test(this.text);
  }

  /** This goes by the text, since each parser keeps the markup in a tree of its own, or in none. */
  markupMentions(name: string): boolean {
    return (this.words ??= new Set(this.text.replace(SCRIPT, '').match(/[\p{ID_Continue}$]+/gu))).has(name);
  }
}
