// Writes the changes so that no file is ever half written, and none changes unless all could be prepared.
import * as fs from "node:fs";
import { resolve } from "node:path";
import { sourceError } from "../host/source-error.js";
import type { Change } from "./project.js";

interface Draft {
  path: string;
  draft: string;
}

function prepare(root: string, { file, before, after }: Change, drafts: Draft[]): void {
  const named = resolve(root, file);
  // The user may have been slow to answer, with an editor open.
  const current = fs.lstatSync(named, { throwIfNoEntry: false }) && fs.readFileSync(named, "utf8");
  if (current !== before) throw new Error("it has changed since it was read");
  // A link stays a link.
  const path = before === undefined ? named : fs.realpathSync(named);
  const draft = `${path}.${process.pid}.tmp`;
  if (before !== undefined) fs.accessSync(path, fs.constants.W_OK);
  drafts.push({ path, draft });
  fs.writeFileSync(draft, after, { flush: true });
  if (before === undefined) return;
  const { mode, uid, gid } = fs.statSync(path);
  fs.chmodSync(draft, mode);
  if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
}

export function writeChanges(root: string, changes: Change[]): void {
  const drafts: Draft[] = [];
  try {
    for (const change of changes) {
      try {
        prepare(root, change, drafts);
      } catch (error) {
        throw sourceError(`Cannot write ${change.file}: ${(error as Error).message}. No file was changed.`);
      }
    }
    for (const { draft, path } of drafts) fs.renameSync(draft, path);
  } finally {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}
