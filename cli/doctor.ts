// `above-below doctor [FOLDER...] [--run SCRIPT...] [--json]`
import { existsSync, realpathSync } from "node:fs";
import { sourceError } from "../host/source-error.js";
import { diagnose, openWorkspace, packagesWith, type Diagnosis, type ScriptReport } from "../setup/index.js";
import { counted } from "../text/words.js";
import { UsageError } from "./usage.js";

export function doctor(args: string[]): number {
  const { folders, run, json } = readArguments(args);
  const packages = openWorkspace(process.cwd());
  const missing = run.find((script) => packagesWith(script, packages).length === 0);
  if (missing) throw new UsageError(`The project has no script \`${missing}\`.`);
  // A script may make the folder, so it is looked for afterwards.
  const placesToSearch = (): string[] =>
    folders.map((folder) => {
      if (!existsSync(folder)) throw sourceError(`Cannot search ${folder}: there is no such folder.`);
      return realpathSync(folder);
    });
  const diagnosis = diagnose(packages, { run, placesToSearch });
  console.log(json ? JSON.stringify(diagnosis, null, 2) : describe(diagnosis));
  return diagnosis.ok ? 0 : 1;
}

function readArguments(args: string[]): { folders: string[]; run: string[]; json: boolean } {
  const read = { folders: [] as string[], run: [] as string[], json: false };
  let list = read.folders;
  for (const [index, arg] of args.entries()) {
    if (arg === "--json") [read.json, list] = [true, read.folders];
    else if (arg === "--run") {
      if (args[index + 1]?.startsWith("-") ?? true) throw new UsageError("`--run` needs the name of a script.");
      list = read.run;
    } else if (arg.startsWith("--run=")) read.run.push(arg.slice("--run=".length));
    else if (arg.startsWith("-")) throw new UsageError(`Unknown option '${arg}'.`);
    else list.push(arg);
  }
  return read;
}

function describe({ scripts, searched: { places, files }, faults }: Diagnosis): string {
  const more = places.length > 5 ? ` and ${places.length - 5} more` : "";
  const search =
    places.length > 0
      ? `Searched ${counted(files, "built file")}, in ${places.slice(0, 5).join(", ")}${more}.`
      : "Found no built files to search. `--run build` builds first.";
  const listed = faults.map(({ message, remedy }) => `- ${message}\n${remedy.replace(/^/gm, "  ")}`);
  const unknown = scripts.filter(({ macros }) => macros === "unknown").length;
  const verdict =
    faults.length > 0
      ? `Found ${counted(faults.length, "fault")}.`
      : `Found no fault${unknown > 0 ? `, but cannot tell for ${counted(unknown, "command")}` : ""}.`;
  return [table(scripts), search, ...listed, verdict].join("\n\n");
}

function table(scripts: ScriptReport[]): string {
  if (scripts.length === 0) return "No script reads the source.";
  const rows = scripts.map(({ package: folder, script, tool, version, job, macros }) => {
    const does = macros === "unknown" || !job ? macros : macros === "yes" ? job : `does not ${job.slice(0, -1)}`;
    return [folder === "." ? script : `${folder}: ${script}`, tool, version ?? "unknown", does];
  });
  const all = [["Script", "Tool", "Version", "Macros"], ...rows];
  const widths = all[0]!.map((_, column) => Math.max(...all.map((row) => row[column]!.length)));
  const lines = all.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join("  ")
      .trimEnd(),
  );
  // The remedies of faults come later.
  const notes = scripts.flatMap(({ script, tool, job, macros, remedy }) =>
    remedy && (macros === "unknown" || (macros === "no" && job === "formats")) ? `${script}, ${tool}: ${remedy}` : [],
  );
  return [lines.join("\n"), ...(notes.length > 0 ? [[...new Set(notes)].join("\n")] : [])].join("\n\n");
}
