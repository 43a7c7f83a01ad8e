import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { LanguageClient } from './language-client';
import { Project } from './project';

interface Position {
  readonly line: number;
  readonly character: number;
}

interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Diagnostic {
  readonly code: string;
  readonly severity: number;
  readonly range: Range;
}

interface CodeAction {
  readonly command: { readonly command: string };
}

interface EditRequest {
  readonly edit: {
    readonly documentChanges: { readonly edits: { readonly range: Range; readonly newText: string }[] }[];
  };
}

/** The server has no defaults of its own: an editor sends every setting. */
const SETTINGS = {
  validate: 'on',
  run: 'onType',
  nodePath: null,
  options: {},
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
  codeActionOnSave: { enable: false, mode: 'all' },
};

/** An editor with one unsaved JavaScript document, connected to ESLint's language server. */
export class Editor {
  private readonly client: LanguageClient;
  private readonly folder: { uri: string; name: string };
  private readonly uri: string;
  private version = 1;

  constructor(
    { directory }: Project,
    public text: string,
  ) {
    this.folder = { uri: pathToFileURL(directory).href, name: 'project' };
    this.uri = pathToFileURL(path.join(directory, 'a.js')).href;
    this.client = new LanguageClient(new Project('current', {}).bin('vscode-eslint-language-server'), directory, {
      'workspace/configuration': () => [{ ...SETTINGS, workspaceFolder: this.folder }],
      'workspace/applyEdit': (params) => this.edit(params as EditRequest),
    });
  }

  async open(): Promise<void> {
    await this.client.request('initialize', {
      processId: process.pid,
      rootUri: this.folder.uri,
      workspaceFolders: [this.folder],
      capabilities: { workspace: { applyEdit: true, configuration: true }, textDocument: { diagnostic: {} } },
    });
    this.client.notify('initialized', {});
    this.client.notify('textDocument/didOpen', {
      textDocument: { uri: this.uri, languageId: 'javascript', version: this.version, text: this.text },
    });
  }

  async diagnostics(): Promise<Diagnostic[]> {
    const params = { textDocument: { uri: this.uri } };
    return (await this.client.request<{ items: Diagnostic[] }>('textDocument/diagnostic', params)).items;
  }

  /** Picks the first quick fix of a kind that the server offers for a diagnostic. */
  async quickFix(diagnostic: Diagnostic, kind: 'applySingleFix' | 'applySuggestion'): Promise<void> {
    const actions = await this.client.request<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: this.uri },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic], only: ['quickfix'] },
    });
    const action = actions.find(({ command }) => command.command === `eslint.${kind}`);
    if (!action) throw new Error(`No ${kind} among ${JSON.stringify(actions)}`);
    await this.client.request('workspace/executeCommand', action.command);
  }

  close(): void {
    this.client.stop();
  }

  private edit({ edit }: EditRequest): { applied: boolean } {
    const lines = this.text.split('\n');
    const offsetOf = ({ line, character }: Position): number =>
      lines.slice(0, line).reduce((sum, each) => sum + each.length + 1, character);
    for (const { range, newText } of edit.documentChanges.flatMap(({ edits }) => edits).reverse()) {
      this.text = this.text.slice(0, offsetOf(range.start)) + newText + this.text.slice(offsetOf(range.end));
    }
    this.client.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text: this.text }],
    });
    return { applied: true };
  }
}
