// A temporary folder that all processes of one run share. It is outside the project, so a crash leaves nothing there.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { digest } from "../host/cache.js";
import { shownPath } from "../host/source-error.js";
import { writeWhole } from "../host/write.js";
import { warn } from "../loader/expand.js";

export const RUN_VARIABLE = "ABOVE_BELOW_EXEC";

/**
 * - `expanded`: a tool was given the file's expansion. `faulty`: it asked for one in vain.
 * - `written`: it wrote the file through Node. `refused`: it was kept from that.
 * - `native`: it loaded or started this native code, whose reads and writes go unseen.
 */
type Event = "expanded" | "faulty" | "written" | "refused" | "native";

function makeFolder(): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "above-below-exec-")));
  fs.writeFileSync(join(folder, "start"), "");
  return folder;
}

export class RunFolder {
  readonly #noted = new Set<string>();

  /** Without a path, it makes a new one. */
  constructor(readonly path = makeFolder()) {}

  /** By the clock of the file system. */
  get startMs(): number {
    return fs.statSync(join(this.path, "start"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  }

  note(event: Event, file: string): void {
    const line = `${JSON.stringify(file)}\n`;
    if (this.#noted.has(event + line)) return;
    this.#noted.add(event + line);
    this.#whileRunning(() => fs.appendFileSync(join(this.path, event), line));
  }

  noted(event: Event): string[] {
    const log = join(this.path, event);
    const lines = fs.existsSync(log) ? fs.readFileSync(log, "utf8").split("\n").slice(0, -1) : [];
    return [...new Set(lines)].map((line) => JSON.parse(line) as string);
  }

  /** Prints a message once, however many processes have it to say. */
  say(message: string): void {
    this.#whileRunning(() => {
      fs.writeFileSync(join(this.path, `said-${digest(message)}`), "", { flag: "wx" });
      warn(message);
    });
  }

  refuse(file: string): void {
    this.note("refused", file);
    this.say(
      `above-below exec: ${shownPath(file)} was left alone. It has macros, and the tool saw only their expansion, ` +
        "which must not replace them. Run a tool that edits sources without `exec`. If the file is old output, delete it.",
    );
  }

  /** Stores the expansion of `file`, and its source for `savedSource`. Gives the path of the expansion. */
  store(file: string, source: Buffer, expansion: string): string {
    const copy = join(this.#folderFor(file), digest(expansion), basename(file));
    if (!fs.existsSync(copy)) {
      fs.mkdirSync(dirname(copy), { recursive: true, mode: 0o700 });
      writeWhole(copy, expansion);
    }
    const { mode, atimeMs, mtimeMs } = fs.statSync(file);
    fs.chmodSync(copy, mode);
    fs.utimesSync(copy, atimeMs / 1000, mtimeMs / 1000);
    if (!this.savedSource(file)?.equals(source)) writeWhole(join(this.#folderFor(file), "source"), source);
    this.note("expanded", file);
    return copy;
  }

  /** What the file held when a tool last got its expansion. */
  savedSource(file: string): Buffer | undefined {
    const saved = join(this.#folderFor(file), "source");
    return fs.existsSync(saved) ? fs.readFileSync(saved) : undefined;
  }

  remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }

  #folderFor(file: string): string {
    return join(this.path, digest(file));
  }

  /** A process that the tool has left running outlives the folder. */
  #whileRunning(write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!["ENOENT", "EEXIST"].includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
  }
}
