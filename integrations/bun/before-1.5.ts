// Before Bun 1.5, a plugin that is asked for a running program's file must answer, and Bun takes every answer for an ES
// module. So the plugin must not be asked for the other files, and those that need it are found beforehand.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { entriesOf } from "../../host/files.js";
import { foldersFrom } from "../../host/packages.js";
import { expand } from "../../loader/expand.js";
import { isDependency, SCRIPT_NAME, USES_PACKAGE } from "../../text/file-kinds.js";

/** Matches the files that may have macros, in the workspaces of the working directory and of the program's `entry`. */
export function filterForMacros(entry: string): RegExp {
  const start = [process.cwd(), ...(isDependency(entry) ? [] : [dirname(entry)])]
    .filter((folder) => existsSync(folder))
    .map((it) => realpathSync(it));
  const seen = new Set<string>();
  const files = [...start.map(rootOf), ...start].flatMap((folder) => scriptsIn(folder, seen)).filter(needsPlugin);
  return new RegExp(`^(?:${files.map((file) => file.replace(/[^\w/]/g, "\\$&")).join("|")})$`);
}

/** The folder of the workspace, or else of the package. */
function rootOf(start: string): string {
  const packages = foldersFrom(start).filter((folder) => existsSync(join(folder, "package.json")));
  const isWorkspace = (folder: string) =>
    existsSync(join(folder, "pnpm-workspace.yaml")) || /"workspaces"\s*:/.test(read(join(folder, "package.json")));
  return packages.find(isWorkspace) ?? packages[0] ?? start;
}

function scriptsIn(folder: string, seen: Set<string>): string[] {
  if (seen.has(folder)) return [];
  seen.add(folder);
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^\.|^node_modules$/.test(entry.name) ? [] : scriptsIn(path, seen);
    return entry.isFile() && SCRIPT_NAME.test(entry.name) ? [path] : [];
  });
}

function needsPlugin(file: string): boolean {
  const source = read(file);
  if (/^\s*import\b[^;"']*["']above-below["']/m.test(source)) return true;
  // CommonJS that only uses `pipe` runs uncompiled.
  if (USES_PACKAGE.test(source) && !/\b(?:thread|define)\b/.test(source)) return false;
  try {
    return expand(source, file, "Bun") !== undefined;
  } catch {
    return true;
  }
}

function read(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
