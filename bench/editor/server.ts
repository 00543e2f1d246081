// A language server under measurement.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";

export class Server {
  readonly #process: ChildProcess;
  readonly #connection: MessageConnection;
  #version = 0;

  constructor(
    [program, ...args]: string[],
    readonly folder: string,
  ) {
    const child = spawn(program!, args, { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
    this.#process = child;
    this.#connection = createMessageConnection(child.stdout, child.stdin);
    this.#connection.onRequest(() => null);
    this.#connection.listen();
  }

  async initialize(): Promise<void> {
    const capabilities = { textDocument: { diagnostic: {} } };
    const rootUri = pathToFileURL(this.folder).href;
    await this.#connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities });
    await this.#connection.sendNotification("initialized", {});
  }

  /** Opens or changes a file, and hovers at the start of `word`, which must show `expected`. */
  async hover(name: string, text: string, word: string, expected: string): Promise<void> {
    const textDocument = { uri: pathToFileURL(`${this.folder}/${name}`).href, version: ++this.#version };
    const opened = { textDocument: { ...textDocument, languageId: "typescript", text } };
    if (this.#version === 1) await this.#connection.sendNotification("textDocument/didOpen", opened);
    else
      await this.#connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    const shown = JSON.stringify(await this.#connection.sendRequest("textDocument/hover", { textDocument, position }));
    if (!shown.includes(expected)) throw new Error(`The hover in ${this.folder} is wrong: ${shown}`);
  }

  /** The resident memory of the server and its children, in kilobytes. */
  memory(): number {
    const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
    const rows = table.map((row) => row.trim().split(/\s+/).map(Number));
    return rows.reduce((sum, row) => sum + (row.slice(0, 2).includes(this.#process.pid!) ? row[2]! : 0), 0);
  }

  async stop(): Promise<void> {
    this.#process.kill();
    await once(this.#process, "exit");
    this.#connection.dispose();
  }
}
