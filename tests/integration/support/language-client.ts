import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

/** Answers to what the server asks, by method. Any other request is answered with `null`. */
type Handlers = Record<string, (params: unknown) => unknown>;

/** The Language Server Protocol's JSON-RPC, over the standard streams of a server. */
export class LanguageClient {
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly waiting = new Map<number, (response: Message) => void>();
  private unread = Buffer.alloc(0);
  private lastId = 0;

  constructor(
    program: string,
    cwd: string,
    private readonly handlers: Handlers,
  ) {
    this.server = spawn(process.execPath, [program, '--stdio'], { cwd });
    let stderr = '';
    this.server.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    this.server.stdout.on('data', (chunk: Buffer) => {
      try {
        this.read(chunk);
      } catch (error) {
        this.fail(String(error));
      }
    });
    this.server.on('close', () => this.fail(`The server stopped.\n${stderr}`));
  }

  request<Result>(method: string, params: unknown): Promise<Result> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result as Result),
      );
      this.send({ id, method, params });
    });
  }

  notify(method: string, params: unknown): void {
    this.send({ method, params });
  }

  stop(): void {
    this.server.kill();
  }

  private fail(message: string): void {
    for (const settle of this.waiting.values()) settle({ error: { message } });
  }

  private send(message: Message): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  private read(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+).*?\r\n\r\n/s.exec(this.unread.toString('latin1'));
      if (!header) return;
      const end = header[0].length + Number(header[1]);
      if (this.unread.length < end) return;
      const message = JSON.parse(this.unread.toString('utf8', header[0].length, end)) as Message;
      this.unread = this.unread.subarray(end);
      this.receive(message);
    }
  }

  private receive(message: Message): void {
    const { id, method, params } = message;
    if (method) {
      const result = this.handlers[method]?.(params) ?? null;
      if (id !== undefined) this.send({ id, result });
    } else if (id !== undefined) {
      this.waiting.get(id)?.(message);
      this.waiting.delete(id);
    }
  }
}
