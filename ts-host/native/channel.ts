// The wire to the server of TypeScript 7.1, whose framing is unpublished. Unlike the API's own, it can ask without waiting.
import { spawn, type ChildProcess } from "node:child_process";
import { readSync, writeSync } from "node:fs";

/** A message is `[kind, method, payload]` in MessagePack. */
const [TRIPLE, REQUEST, RESPONSE, BYTES_8, BYTES_32] = [0x93, 1, 4, 0xc4, 0xc6];

/** So many bytes fit into any pipe. More could block us while the server waits for us to take an answer. */
const MOST_UNREAD = 2048;

interface Handle {
  fd: number;
  setBlocking(isBlocking: boolean): void;
}

interface Answer {
  kind?: number;
  text?: string;
}

export class Channel {
  readonly #child: ChildProcess;
  readonly #input: number;
  readonly #output: number;
  /** The server answers in the order of the questions. */
  readonly #awaited: Answer[] = [];
  #unread = 0;

  /** Gives nothing where Node has no pipes that block, as on Windows. */
  static open(executable: string, args: string[], env: NodeJS.ProcessEnv): Channel | undefined {
    if (process.platform === "win32") return undefined;
    const child = spawn(executable, args, { stdio: ["pipe", "pipe", "inherit"], env }).on("error", () => {});
    const handles = [child.stdin, child.stdout].map((it) => (it as { _handle?: Handle } | undefined)?._handle);
    if (!child.pid || !handles.every((it) => it?.setBlocking && it.fd >= 0)) return void child.kill("SIGKILL");
    for (const handle of handles) handle!.setBlocking(true);
    child.stdout.pause();
    return new Channel(child, handles[0]!.fd, handles[1]!.fd);
  }

  private constructor(child: ChildProcess, input: number, output: number) {
    [this.#child, this.#input, this.#output] = [child, input, output];
    for (const part of [child, child.stdin, child.stdout]) (part as { unref(): void }).unref();
    process.on("exit", this.close);
  }

  /** The server starts at once. The function that is returned waits for its answer. */
  ask<Result>(method: string, params: unknown): () => Result {
    const message = Buffer.concat([Buffer.of(TRIPLE, REQUEST), ...framed(method), ...framed(JSON.stringify(params))]);
    if (this.#unread + message.length > MOST_UNREAD) while (this.#awaited.length > 0) this.#receive();
    for (let at = 0; at < message.length;) at += again(() => writeSync(this.#input, message, at));
    // The server is idle, so it has taken a message that is too long to wait in the pipe.
    if (message.length <= MOST_UNREAD) this.#unread += message.length;
    const answer: Answer = {};
    this.#awaited.push(answer);
    let result: Result | undefined;
    return () => {
      while (answer.text === undefined) this.#receive();
      if (answer.kind !== RESPONSE) throw new Error(answer.text);
      return (result ??= JSON.parse(answer.text || "null")) as Result;
    };
  }

  /** The server has nothing to save, and at a signal that it can answer it may print "context canceled". */
  readonly close = (): void => {
    process.off("exit", this.close);
    this.#child.kill("SIGKILL");
    this.#child.stdin!.destroy();
    this.#child.stdout!.destroy();
  };

  #receive(): void {
    const [start, kind] = this.#read(2);
    if (start !== TRIPLE) throw new Error("The answer of TypeScript's server cannot be read.");
    const [, payload] = [this.#readFramed(), this.#readFramed()];
    Object.assign(this.#awaited.shift()!, { kind, text: payload.toString() });
    if (this.#awaited.length === 0) this.#unread = 0;
  }

  /** The first byte tells whether the length has 1, 2 or 4 bytes. */
  #readFramed(): Buffer {
    const width = 1 << (this.#read(1)[0]! - BYTES_8);
    return this.#read(this.#read(width).readUIntBE(0, width));
  }

  #read(length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let at = 0, count; at < length; at += count) {
      count = again(() => readSync(this.#output, bytes, at, length - at, null));
      if (count === 0) throw new Error("TypeScript's server has ended without an answer.");
    }
    return bytes;
  }
}

function framed(text: string): Buffer[] {
  const [head, bytes] = [Buffer.alloc(5, BYTES_32), Buffer.from(text)];
  head.writeUInt32BE(bytes.length, 1);
  return [head, bytes];
}

/** Other runtimes than Node may leave the pipe without blocking. */
function again(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (!/^(?:EAGAIN|EWOULDBLOCK|EINTR)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
