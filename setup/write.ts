// Writes the changes so that no file is ever half written, and none changes unless all could be prepared.
import * as fs from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { sourceError } from "../host/source-error.js";
import { writeDraft, type Draft } from "../host/write.js";
import type { Change } from "./drafts.js";

/** With the folder that `init` may have made for it. */
function removeFile(path: string): void {
  fs.rmSync(path);
  const folder = dirname(path);
  if (basename(folder) === ".vscode" && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
}

function prepare(root: string, { file, before, after }: Change): Draft {
  const path = resolve(root, file);
  try {
    // The user may have been slow to answer, with an editor open.
    const current = fs.lstatSync(path, { throwIfNoEntry: false }) && fs.readFileSync(path, "utf8");
    if (current !== before) throw new Error("it has changed since it was read");
    if (before !== undefined) fs.accessSync(path, fs.constants.W_OK);
    if (after === undefined) return { commit: () => removeFile(path), discard() {} };
    fs.mkdirSync(dirname(path), { recursive: true });
    return writeDraft(path, after, { flush: true, keepsHardLinks: true });
  } catch (error) {
    throw sourceError(`Cannot write ${file}: ${(error as Error).message}. No file was changed.`);
  }
}

export function writeChanges(root: string, changes: Change[]): void {
  const drafts: Draft[] = [];
  try {
    for (const change of changes) drafts.push(prepare(root, change));
    for (const draft of drafts) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
}
