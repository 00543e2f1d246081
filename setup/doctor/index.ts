// Answers "will this project ship working code?" from its files.
import { importsMacros } from "../../exec/index.js";
import { USES_PACKAGE } from "../../text/file-kinds.js";
import { reachesPackage } from "../dependency.js";
import type { Project } from "../project.js";
import { verifyScripts, type CommandReport } from "../verify.js";
import { searchOutput, sourcesOf } from "./built.js";
import { scriptsIn, textOf } from "./files.js";
import { runScript, packagesWith } from "./run.js";
import { findUnseen } from "./unseen.js";

export { packagesWith } from "./run.js";
export { findUnseen, type Unseen } from "./unseen.js";

export interface ScriptReport extends CommandReport {
  /** The package's folder, from the workspace's root. */
  package: string;
}

export interface Fault {
  kind: "run" | "install" | "script" | "output" | "unseen";
  file?: string;
  script?: string;
  package?: string;
  message: string;
  remedy: string;
}

/** Paths are from the workspace's root. */
export interface Diagnosis {
  /** Whether there is no fault. Some scripts may still be unknown. */
  ok: boolean;
  scripts: ScriptReport[];
  searched: { places: string[]; files: number };
  faults: Fault[];
}

const INIT = "Run `above-below init`.";
const UNDONE = { compiles: "compile the macros", checks: "check the macros' types", lints: "lint the macros' twins" };

function scriptReports(packages: Project[]): ScriptReport[] {
  return packages.flatMap((project) =>
    verifyScripts(project).map((it) => ({ package: project.shown(".") || ".", ...it })),
  );
}

/** The commands that would leave macros in what they build or run, if the source had any. Nothing is run. */
export function findUncompiling(packages: Project[]): ScriptReport[] {
  return scriptReports(packages).filter(({ job, macros }) => job === "compiles" && macros === "no");
}

interface Options {
  /** Scripts to run first. */
  run: string[];
  /** Asked after those. If it gives any, they are searched in place of the project's own outputs. */
  placesToSearch(): string[];
}

export function diagnose(packages: Project[], { run, placesToSearch }: Options): Diagnosis {
  const root = packages[0]!;
  const faults = runFaults(packages, run);
  const hasRun = faults.length === 0;
  const scripts = scriptReports(packages);
  const sources = packages.map((project) => sourcesOf(project, packages).filter(hasMacros));

  for (const [index, project] of packages.entries()) {
    if (sources[index]!.length === 0 || !project.has("package.json") || reachesPackage(project, root)) continue;
    const message = `${project.shown("package.json")} has files with macros, but above-below is not installed for it.`;
    faults.push({
      kind: "install",
      package: project.shown(".") || ".",
      message,
      remedy: "Add it to `devDependencies`, and install.",
    });
  }

  for (const { job, macros, script, command, remedy = INIT, package: folder } of scripts) {
    // A formatter that does not know threads only gives them a worse layout.
    if (macros !== "no" || !job || job === "formats") continue;
    const message = `The script \`${script}\`${folder === "." ? "" : ` in ${folder}`} runs \`${command}\`, which does not ${UNDONE[job]}.`;
    faults.push({ kind: "script", package: folder, script, message, remedy });
  }

  const { places, files, leftovers } = searchOutput(packages, hasRun ? placesToSearch() : []);
  const isSetUp = !scripts.some(({ job, macros }) => (job ?? "compiles") === "compiles" && macros !== "yes");
  for (const { file, isEntry } of leftovers) {
    const remedy = isEntry
      ? "Have package.json lead to a build that compiles them. If the package is never published, mark it `private`."
      : isSetUp
        ? "Delete it and build again. If it comes back, put `above-below exec` in front of the tool that writes it."
        : "Set up the tool that writes it, with `above-below init` or `above-below exec`, and build again.";
    const message = `${root.shown(file)} has macros that were not compiled${isEntry ? ", and package.json leads to it" : ""}.`;
    faults.push({ kind: "output", file: root.shown(file), message, remedy });
  }

  const named = new Set(leftovers.map(({ file }) => file));
  const unseen = findUnseen(packages).filter(({ file }) => hasMacros(file));
  if (!scripts.some(({ job }) => (job ?? "compiles") === "compiles") && files === 0) {
    const remedy = "Add a script that builds or runs it, such as `above-below run FILE`, and run `above-below init`.";
    unseen.push(...sources.flat().map((file) => ({ file, reason: "no script builds or runs any source", remedy })));
  }
  for (const { file, reason, remedy } of unseen) {
    if (named.has(file)) continue;
    named.add(file);
    faults.push({
      kind: "unseen",
      file: root.shown(file),
      message: `${root.shown(file)} has macros, but ${reason}.`,
      remedy,
    });
  }
  return {
    ok: faults.length === 0,
    scripts,
    searched: { places: places.map((it) => root.shown(it) || "."), files },
    faults,
  };
}

/** It stops at the first that fails, as `&&` would. */
function runFaults(packages: Project[], scripts: string[]): Fault[] {
  for (const script of scripts) {
    for (const project of packagesWith(script, packages)) {
      const [failure, folder] = [runScript(project, script), project.shown(".")];
      if (!failure) continue;
      const message = `The script \`${script}\`${folder && ` in ${folder}`} ${failure}.`;
      return [{ kind: "run", package: folder || ".", script, message, remedy: "Mend what it printed above." }];
    }
  }
  return [];
}

function hasMacros(file: string): boolean {
  const text = textOf(file);
  return USES_PACKAGE.test(text) && scriptsIn(file, text).some(({ code, name }) => importsMacros(code, name));
}
