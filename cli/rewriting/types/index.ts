// Sorts the changed files into the TypeScript projects that hold them.
import { basename } from "node:path";
import { shownPath } from "../../../host/source-error.js";
import { hasTypes, type Check, type Original } from "../../../refactor/index.js";
import { isSourceFile } from "../../../text/file-kinds.js";
import { withSlashes } from "../../../ts-host/index.js";
import type { Change } from "../index.js";
import type { Progress } from "../progress.js";
import { checkFor } from "./check.js";
import { Projects } from "./projects.js";

export type Held = Original & { change: Change };

/** Calls `review` once for each project. Gives the changes that TypeScript cannot be asked about. */
export async function askTypeScript(
  changes: Change[],
  progress: Progress,
  review: (files: Held[], check: Check) => void,
): Promise<Change[]> {
  const projects = new Projects();
  const byConfig = new Map<string, Held[]>();
  const others: Change[] = [];
  try {
    for (const change of changes) {
      const held = { file: withSlashes(change.file), text: change.before, options: change.options, change };
      const config = isSourceFile(held.file) ? await projects.holderOf(held.file) : undefined;
      // A jsconfig.json without `checkJs` is only for the editor.
      if (!config || (basename(config).startsWith("js") && !hasTypes(held.text, held.options))) others.push(change);
      else if (!byConfig.get(config)?.push(held)) byConfig.set(config, [held]);
    }
    for (const [config, files] of byConfig) {
      let round = 0;
      const paths = files.map(({ file }) => file);
      const stricter = (await projects.stricterThan(config, paths)).map((it) => projects.open(it, []));
      const onCheck = () => progress.show(`Checking the types of ${shownPath(config)}, round ${++round}`, true);
      review(files, checkFor(projects.open(config, paths), stricter, onCheck));
    }
  } finally {
    projects.close();
  }
  return others;
}
