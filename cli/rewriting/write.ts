// Writes all the changes, or none. No signal can come between two files, or leave a draft behind.
import { statSync } from "node:fs";
import { shownPath, sourceError } from "../../host/source-error.js";
import { writeDraft, type Draft } from "../../host/write.js";
import type { Change } from "./index.js";
import { holdingSignals } from "./interruption.js";

/** `andThen` makes further changes, all or none, once these are sure to succeed. */
export async function writeAll(changes: Change[], andThen?: () => void): Promise<void> {
  let outcome = "Interrupted.";
  const explain = () => console.error(outcome);
  await holdingSignals(explain, async () => {
    const drafts: Draft[] = [];
    try {
      for (const change of changes) drafts.push(prepare(change));
      andThen?.();
      for (const draft of drafts) draft.commit();
    } finally {
      for (const draft of drafts) draft.discard();
    }
    outcome = `Interrupted, but every change was written:${changes.map(({ options }) => `\n${options.filename}`).join("")}`;
  });
}

function prepare({ file, after, encode, modified }: Change): Draft {
  if (statSync(file, { throwIfNoEntry: false })?.mtimeMs !== modified)
    throw sourceError(`${shownPath(file)} changed in the meantime, so nothing was written.`);
  try {
    return writeDraft(file, encode(after), { keepsHardLinks: true });
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: |, \w+(?: '.*)?$/g, "");
    throw sourceError(`Cannot write ${shownPath(file)}: ${reason}. Nothing was written.`);
  }
}
