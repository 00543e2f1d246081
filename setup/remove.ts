// Drafts the undoing of `init`. Each tool takes out its own set-up. A file's original then replaces the result, if
// `init` would turn that original into the file as it is now.
import { resolve } from "node:path";
import { setUpTools } from "./add.js";
import { Drafts, type Change } from "./drafts.js";
import { removeExec } from "./exec-tool.js";
import { keepFormatted } from "./formatters.js";
import { committedOriginal, keptOriginal, type Original } from "./originals.js";
import { fields, Project } from "./project.js";
import { rewriteWholeScripts, rewriteScripts } from "./scripts.js";
import { TOOLS } from "./tools/index.js";

/** A formatter may have moved the spaces, and added a comma or a semicolon. */
function withoutLayout(text: string): string {
  return (text.match(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[^\s,;]/g) ?? []).join(" ").replaceAll("'", '"');
}

/** The same for all the commands that one command of ours may have come from: `tsx a.ts` and `node --import tsx a.ts`. */
function withoutRunner(script: string): string {
  return script
    .replace(/ (?:--import|--require|-r)[ =]tsx(?:\/\w+)?| --emitDeclarationOnly|(?:\.\/)?node_modules\/\.bin\//g, "")
    .replace(/(?:\b(?:npx|bunx) (?:-\S+ )*)?\b(?:tsx watch|node --watch)\b/g, "watch")
    .replace(/(?:\b(?:npx|bunx) (?:-\S+ )*)?\btsx\b/g, "node");
}

/** Script by script, since package.json changes with every install. */
function restoreScripts(project: Project, { file, before = "" }: Change, { text }: Original): void {
  const scriptsIn = (manifest: string) => fields(fields(JSON.parse(manifest.replace(/^\uFEFF/, ""))).scripts);
  let now, then;
  try {
    [now, then] = [scriptsIn(before), scriptsIn(text ?? "{}")];
  } catch {
    return;
  }
  rewriteWholeScripts(project, file, (script, name) => {
    const original = String(then[name]);
    return script !== now[name] && withoutRunner(original) === withoutRunner(script) ? original : script;
  });
}

/** Runs `init` on a copy that has the originals, and gives the text that each file gets. */
function replay(packages: Project[], originals: Map<Change, Original>): (file: string) => string {
  const { root, drafts } = packages[0]!;
  const trial = new Drafts(root, drafts);
  for (const [{ file }, { text }] of originals) trial.set(resolve(root, file), text);
  for (const project of packages) setUpTools(new Project(project.root, trial));
  return (file) => new Project(root, trial).peek(file);
}

/** Gives the files that are known to have their very bytes back. */
export function removeTools(packages: Project[]): Set<string> {
  for (const project of packages) {
    for (const tool of TOOLS) tool.remove(project);
    // The user may have put it in front of any program.
    rewriteScripts(project, "Remove `above-below exec`.", removeExec);
  }
  const project = packages[0]!;
  const exact = new Set<string>();
  const open = new Set(project.drafts.changes);
  for (const find of [keptOriginal, committedOriginal]) {
    const originals = new Map<Change, Original>();
    for (const change of open) {
      const original = find(project.root, change);
      if (original) originals.set(change, original);
    }
    if (originals.size === 0) continue;
    const replayed = replay(packages, originals);
    for (const [change, original] of originals) {
      const { file, before = "" } = change;
      if (withoutLayout(replayed(file)) === withoutLayout(before)) {
        project.drafts.set(resolve(project.root, file), original.text);
        open.delete(change);
        if (replayed(file) === before) exact.add(file);
      } else if (/(?:^|\/)package\.json$/.test(file)) restoreScripts(project, change, original);
    }
  }
  return exact;
}

/** Gives the edits that take the set-up out of these packages, which come from `openWorkspace`. Nothing is written. */
export async function removeSetUp(packages: Project[]): Promise<Change[]> {
  return keepFormatted(packages, removeTools(packages));
}
