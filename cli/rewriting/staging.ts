// New contents wait on disk, outside the project, until every file is known to be sound.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { shownPath, sourceError } from "../../host/source-error.js";
import { writeWhole } from "../../host/write.js";

interface Staged {
  file: string;
  size: number;
  /** When the file had last been changed, as it was read. */
  modified: number;
}

export class Staging {
  readonly #staged: Staged[] = [];
  readonly #spool: number;
  readonly #folder = fs.mkdtempSync(join(tmpdir(), "above-below-"));

  constructor() {
    this.#spool = fs.openSync(join(this.#folder, "staged"), "w+");
    // Where an open file can be deleted, not even an interrupt leaves anything behind.
    if (process.platform !== "win32") fs.rmSync(this.#folder, { recursive: true });
  }

  add(file: string, bytes: Buffer, modified: number): void {
    attempt(file, () => fs.accessSync(dirname(file), fs.constants.W_OK));
    attempt(file, () => fs.writeFileSync(this.#spool, bytes));
    this.#staged.push({ file, size: bytes.length, modified });
  }

  commit(): void {
    const edited = this.#staged.find((it) => fs.statSync(it.file, { throwIfNoEntry: false })?.mtimeMs !== it.modified);
    if (edited) throw sourceError(`${shownPath(edited.file)} changed in the meantime, so nothing was written.`);
    let position = 0;
    for (const { file, size } of this.#staged) {
      const bytes = Buffer.allocUnsafe(size);
      position += fs.readSync(this.#spool, bytes, 0, size, position);
      attempt(file, () => writeWhole(file, bytes));
    }
  }

  close(): void {
    fs.closeSync(this.#spool);
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }
}

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: |, \w+(?: '.*)?$/g, "");
    throw sourceError(`Cannot write ${shownPath(file)}: ${reason}.`);
  }
}
