// What still mentions the package once a project is ejected, and how to uninstall it.
import { readFileSync, statSync } from "node:fs";
import { basename, relative, sep } from "node:path";
import { shownPath } from "../../host/source-error.js";
import type { Project } from "../../setup/index.js";
import { PACKAGE } from "../../text/file-kinds.js";
import { LINE_END } from "../../text/lines.js";
import { findFiles } from "../rewriting/files.js";

/** Uninstalling rewrites these. */
const LOCKFILE = /^(?:package-lock\.json|npm-shrinkwrap\.json|(?:yarn|bun|deno)\.lockb?|pnpm-lock\.yaml|\.pnp\..*)$/;
const DEPENDENCY = /"above-below"\s*:\s*"[^"]*"/g;

/** Code that loads the package, a configuration that names it, or a command that runs it. */
const USE = /above-below(?:\/\w| +[a-z-])|["'`]above-below["'`]/;
const COMMENT = /^\s*(?:\/\/|\/?\*|#(?!!)|<!--)/;
const PROSE = /\.(?:mdx?|txt|rst|log)$/i;
/** Unlike other prose, MDX has real imports. */
const MDX_IMPORT = /^(?:import|export|\}).*["']above-below[/"']/;

const LARGEST = 2 ** 21;

export function describeWhatIsLeft(packages: Project[]): string {
  const mentions = findFiles([packages[0]!.root], /./).flatMap((file) => {
    if (LOCKFILE.test(basename(file)) || statSync(file).size > LARGEST) return [];
    const bytes = readFileSync(file);
    if (!bytes.includes(PACKAGE) || bytes.includes(0)) return [];
    const text = basename(file) === "package.json" ? bytes.toString().replace(DEPENDENCY, "") : bytes.toString();
    let isFenced = false;
    return text.split(LINE_END).flatMap((line, index) => {
      if (line.trimStart().startsWith("```")) isFenced = !isFenced;
      const isNeeded = PROSE.test(file)
        ? file.endsWith(".mdx") && !isFenced && MDX_IMPORT.test(line)
        : USE.test(line) && !COMMENT.test(line);
      return line.includes(PACKAGE)
        ? { file: shownPath(file), line: index + 1, text: line.trim().slice(0, 100), isNeeded }
        : [];
    });
  });
  const lines = mentions.map(({ file, line, text }) => `  ${file}:${line}: ${text}`);
  if (lines.length > 0) lines.unshift("These still mention the package:");
  const needed = [...new Set(mentions.flatMap(({ file, isNeeded }) => (isNeeded ? file : [])))];
  const commands = uninstallCommands(packages);
  if (needed.length > 0) {
    const others = needed.length > 1 ? ` and ${needed.length - 1} more` : "";
    lines.push(`The package must stay installed, as it is still used in ${needed[0]}${others}.`);
  } else if (commands.length > 0) lines.push(`To uninstall the package: ${commands.join(" && ")}`);
  else lines.push("No package.json lists the package, so there is nothing to uninstall.");
  return lines.join("\n");
}

function uninstallCommands(packages: Project[]): string[] {
  const root = packages[0]!;
  const lists = (project: Project) => new RegExp(DEPENDENCY.source).test(project.peek("package.json"));
  const locks = {
    "pnpm-lock.yaml": "pnpm",
    "yarn.lock": "yarn",
    "bun.lock": "bun",
    "bun.lockb": "bun",
    "package-lock.json": "npm",
    "deno.lock": "deno",
  };
  const isUsed = (lock: string) => root.folders().some((folder) => root.has(`${folder}/${lock}`));
  const declared = /^\w+/.exec(String(root.manifest.packageManager ?? ""))?.[0];
  const manager = declared ?? Object.entries(locks).find(([lock]) => isUsed(lock))?.[1] ?? "npm";
  const isWorkspace = packages.length > 1;
  // The first Yarn wants to be told that a workspace's root is meant, and later ones refuse that flag.
  const needsFlag = manager === "yarn" && isWorkspace && !/^__metadata:/m.test(root.peek("yarn.lock"));
  const command = `${manager} ${manager === "npm" ? "uninstall" : "remove"} ${PACKAGE}`;
  return packages.filter(lists).map((project) => {
    const folder = relative(process.cwd(), project.root).replaceAll(sep, "/");
    const own = command + (needsFlag && project === root ? " -W" : "");
    return folder ? `(cd ${/^[\w@./-]+$/.test(folder) ? folder : JSON.stringify(folder)} && ${own})` : own;
  });
}
