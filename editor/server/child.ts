// The back end's process. If it dies, another is started and told all that the first knew.
import { spawn, type ChildProcess } from "node:child_process";
import { CancellationToken, createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import type { InitializeParams, InitializeResult } from "vscode-languageserver-protocol";

const MOST_DEATHS = 5;
const DEATHS_WITHIN = 3 * 60_000;

export interface Listener {
  request(method: string, params: unknown, token: CancellationToken): Promise<unknown>;
  notification(method: string, params: unknown): void;
  died(isForGood: boolean): void;
}

interface Overlay {
  uri: string;
  languageId: string;
  version: number;
  text: string;
}

export class Child {
  /** Settles when the present process has been initialized. */
  started: Promise<InitializeResult>;
  /** Settles when the last notification has been written. */
  sent = Promise.resolve();
  readonly #overlays = new Map<string, Overlay>();
  /** The last notification of each method that sets the server up. */
  readonly #setUp = new Map<string, unknown>();
  #process!: ChildProcess;
  #connection!: MessageConnection;
  #deaths: number[] = [];
  #isReplaying = false;
  #isStopped = false;

  constructor(
    private readonly command: string[],
    private readonly params: InitializeParams,
    private readonly listener: Listener,
  ) {
    this.started = this.#start();
  }

  /** A request that a death interrupts is sent once more. */
  async ask<Result>(method: string, params: unknown, token = CancellationToken.None): Promise<Result> {
    if (this.#isReplaying) await this.started;
    const [connection, process] = [this.#connection, this.#process];
    try {
      return await connection.sendRequest<Result>(method, params, token);
    } catch (error) {
      const isBroken = !process.stdin!.writable && process.exitCode === null && process.signalCode === null;
      if (isBroken) await new Promise((resolve) => process.once("exit", resolve));
      if (connection === this.#connection) throw error;
      await this.started;
      return this.#connection.sendRequest<Result>(method, params, token);
    }
  }

  tell(method: string, params: unknown): void {
    if (/^initialized$|didChangeConfiguration$/.test(method)) this.#setUp.set(method, params);
    // What a dead server misses, the next is told.
    if (this.#isReplaying || this.#isStopped) return;
    this.sent = this.#connection.sendNotification(method, params).catch(() => {});
  }

  /** Has the server see `text` in place of the file at `path`. */
  show(path: string, { uri, languageId }: Pick<Overlay, "uri" | "languageId">, text: string): void {
    const old = this.#overlays.get(path);
    if (old?.text === text) return;
    const overlay = { uri, languageId, ...old, version: (old?.version ?? 0) + 1, text };
    this.#overlays.set(path, overlay);
    const textDocument = { uri: overlay.uri, version: overlay.version };
    if (old) this.tell("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else this.tell("textDocument/didOpen", { textDocument: overlay });
  }

  hide(path: string): void {
    const uri = this.#overlays.get(path)?.uri;
    if (this.#overlays.delete(path)) this.tell("textDocument/didClose", { textDocument: { uri } });
  }

  stop(): void {
    this.#isStopped = true;
    this.#process.kill("SIGKILL");
  }

  #start(): Promise<InitializeResult> {
    const [program, ...args] = this.command;
    const process = (this.#process = spawn(program!, args, { windowsHide: true }));
    const connection = (this.#connection = createMessageConnection(process.stdout, process.stdin));
    process.stderr.on("data", (data) => globalThis.process.stderr.write(data));
    process.once("exit", () => this.#replace(connection)).once("error", () => this.#replace(connection));
    connection.onRequest((method, params, token) => this.listener.request(method, params, token));
    connection.onNotification((method, params) => this.listener.notification(method, params));
    // The connection keeps this method from the handler above.
    connection.onUnhandledProgress((params) => this.listener.notification("$/progress", params));
    connection.listen();
    return connection.sendRequest("initialize", this.params);
  }

  #replace(dead: MessageConnection): void {
    if (this.#isStopped || dead !== this.#connection) return;
    this.#deaths = [...this.#deaths.filter((time) => Date.now() - time < DEATHS_WITHIN), Date.now()];
    this.#isStopped = this.#deaths.length >= MOST_DEATHS;
    if (!this.#isStopped) {
      this.#isReplaying = true;
      this.started = this.#start().then((result) => {
        this.#isReplaying = false;
        for (const [method, params] of this.#setUp) this.tell(method, params);
        for (const textDocument of this.#overlays.values()) this.tell("textDocument/didOpen", { textDocument });
        return result;
      });
      // It fails only by the next death.
      this.started.catch(() => {});
    }
    dead.dispose();
    this.listener.died(this.#isStopped);
  }
}
