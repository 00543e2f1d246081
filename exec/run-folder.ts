// A temporary folder that all processes of one run share. It is outside the project, so a crash leaves nothing there.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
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

  /** Stores the expansion of `file`, and gives its path. All is in one folder, as folders are slow to remove. */
  store(file: string, source: Buffer, expansion: string): string {
    const copy = join(this.path, digest(file, expansion) + extname(file));
    if (!fs.existsSync(copy)) this.#write(copy, expansion);
    const { mode, atimeMs, mtimeMs } = fs.statSync(file);
    fs.chmodSync(copy, mode);
    fs.utimesSync(copy, atimeMs / 1000, mtimeMs / 1000);
    this.saveSource(file, source);
    return copy;
  }

  saveSource(file: string, source: Buffer): void {
    if (!this.savedSource(file)?.equals(source)) this.#write(this.#placeOfSource(file), source);
    this.note("expanded", file);
  }

  /** What the file held when a tool last got its expansion. */
  savedSource(file: string): Buffer | undefined {
    const saved = this.#placeOfSource(file);
    return fs.existsSync(saved) ? fs.readFileSync(saved) : undefined;
  }

  remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }

  #placeOfSource(file: string): string {
    return join(this.path, `source-${digest(file)}`);
  }

  /** A process that outlives the folder still needs its files. */
  #write(path: string, contents: string | Buffer): void {
    fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
    writeWhole(path, contents);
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
