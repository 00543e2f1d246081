// Writes files so that a reader sees the old contents or the new, and never a part.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";

/** New contents that wait beside their file. */
export interface Draft {
  commit(): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

interface Options {
  /** Waits for the disk. */
  flush?: boolean;
  /** A file with several names is written in place, which is not atomic, since a new file would have only one of them. */
  keepsHardLinks?: boolean;
}

/** A file that exists keeps its mode and owner, and a symbolic link stays a link. */
export function writeDraft(
  file: string,
  contents: string | Uint8Array,
  { flush, keepsHardLinks }: Options = {},
): Draft {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (keepsHardLinks && old && old.nlink > 1) {
    fs.accessSync(file, fs.constants.W_OK);
    return { commit: () => fs.writeFileSync(file, contents, { flush }), discard() {} };
  }
  const path = old ? fs.realpathSync(file) : file;
  // Threads share a process id, and so may containers that share the folder.
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${unique}.tmp`);
  const discard = (): void => fs.rmSync(draft, { force: true });
  try {
    fs.writeFileSync(draft, contents, { flag: "wx", mode: old && 0o600, flush });
    if (old && process.getuid?.() === 0) fs.chownSync(draft, old.uid, old.gid);
    if (old) fs.chmodSync(draft, old.mode);
  } catch (error) {
    discard();
    throw error;
  }
  return { commit: () => fs.renameSync(draft, path), discard };
}

export function writeWhole(file: string, contents: string | Uint8Array): void {
  const draft = writeDraft(file, contents);
  try {
    draft.commit();
  } catch (error) {
    draft.discard();
    throw error;
  }
}
