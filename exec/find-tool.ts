// Finds the program behind a command's name, as a script in package.json would.
import { closeSync, openSync, readSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { statOf } from "../host/files.js";
import { foldersFrom } from "../host/packages.js";
import { SCRIPT_NAME } from "../text/file-kinds.js";

export interface Tool {
  /** What to start, and the arguments that come before the user's. */
  command: [string, ...string[]];
  /** Whether it is Node or a script for Node. Nothing else can load the preload. */
  runsInNode: boolean;
}

const ENDINGS = process.platform === "win32" ? [".exe", ".cmd"] : [""];

/** The package managers' launchers end like `exec node "$basedir/../mocha/bin/mocha.js" "$@"`. */
const LAUNCHED = /"(?:\$basedir|%~?dp0%?)[\\/]([^"]+)"\s+(?:"\$@"|%\*)/;
/** Yarn's end like `exec "/usr/bin/node" '/cache/mocha.zip/bin/mocha.js' "$@"`. */
const LAUNCHES_NODE = /^exec +["']?(?:[^"'\n]*\/)?node["' ].*"\$@"/m;

export const OWN_COMMAND = join(__dirname, "../cli/main.js");

/** It offers no interface to adapt, and `above-below build` stands in for it. */
export function isTsc(script: string): boolean {
  return /[\\/]node_modules[\\/].*[\\/]bin[\\/]tsc$/.test(script);
}

/** The project's commands come first. */
export function searchPath(): string {
  const bins = foldersFrom(process.cwd()).map((folder) => join(folder, "node_modules/.bin"));
  const given = (process.env.PATH ?? "").split(delimiter);
  return [...bins.filter((bin) => !given.includes(bin) && statOf(bin)), ...given].join(delimiter);
}

export function findTool(name: string): Tool | undefined {
  const isPath = basename(name) !== name;
  const places = isPath
    ? [resolve(name)]
    : searchPath()
        .split(delimiter)
        .map((folder) => resolve(folder, name));
  const files = places.flatMap((place) => [...ENDINGS.map((ending) => place + ending), ...(isPath ? [place] : [])]);
  const canRun = (file: string) => isPath || process.platform === "win32" || statOf(file)!.mode & 0o111;
  const file = files.find((it) => statOf(it)?.isFile() && canRun(it));
  return file === undefined ? undefined : toolAt(file);
}

function toolAt(file: string): Tool {
  if (isTsc(realpathSync(file))) return { command: [process.execPath, OWN_COMMAND, "build"], runsInNode: true };
  const start = startOf(file);
  const launched = LAUNCHED.exec(start)?.[1];
  if (launched && statOf(resolve(dirname(file), launched))) {
    const target = toolAt(resolve(dirname(file), launched));
    // Only a shell can start a .cmd file.
    return file.endsWith(".cmd") || target.command.includes(OWN_COMMAND) ? target : { ...target, command: [file] };
  }
  const hasShebang = start.startsWith("#!");
  const isScript = hasShebang ? /^#!.*\bnode\b/.test(start) : SCRIPT_NAME.test(realpathSync(file));
  const startsItself = hasShebang && process.platform !== "win32" && statOf(file)!.mode & 0o111;
  if (isScript && !startsItself) return { command: [process.execPath, file], runsInNode: true };
  const isNode = /^node(?:js|\.exe)?$/.test(basename(file));
  return { command: [file], runsInNode: isScript || isNode || (hasShebang && LAUNCHES_NODE.test(start)) };
}

function startOf(file: string): string {
  try {
    const [descriptor, bytes] = [openSync(file, "r"), Buffer.alloc(16_384)];
    const length = readSync(descriptor, bytes);
    closeSync(descriptor);
    return bytes.toString("utf8", 0, length);
  } catch {
    // A program may be allowed to run and not to be read.
    return "";
  }
}
