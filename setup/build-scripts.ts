// A bundler that has no configuration file is called from a script of the project's own.
import { posix } from "node:path";
import * as t from "@babel/types";
import { isDependency, SCRIPT_NAME } from "../text/file-kinds.js";
import type { Command } from "./commands.js";
import { objectsOf } from "./edit/settings.js";
import { textOf, Unsafe, type Source } from "./edit/source.js";
import { scriptNames, type Project } from "./project.js";

const USUAL = ["build", "esbuild", "esbuild.config", "scripts/build"].flatMap(scriptNames);

/** The scripts that package.json runs, or that have a usual name, and whose text matches. */
export function buildScripts(project: Project, pattern: RegExp): string[] {
  const named = project.commands.flatMap(({ args }) => args.map(({ text }) => posix.normalize(text)));
  return [...new Set([...named, ...USUAL])].filter(
    (file) => SCRIPT_NAME.test(file) && !isDependency(file) && pattern.test(project.peek(file)),
  );
}

/** The options of each call whose callee matches. */
export function optionsOfCalls(source: Source, callee: RegExp): t.ObjectExpression[] {
  const calls = source.nodes
    .filter((node) => t.isCallExpression(node))
    .filter((it) => callee.test(textOf(source, it.callee)));
  // A script may well have a `build` function of its own, which takes no options.
  const options = calls.flatMap((call) => (call.arguments[0] ? objectsOf(source, call.arguments[0]) : []));
  if (options.length === 0) throw new Unsafe("no call in it takes plugins");
  return options;
}

/** The one of these scripts that the command runs, as `node build.js` does. */
export function scriptRunBy({ program, args }: Command, files: string[]): string | undefined {
  if (!/^(?:node|tsx|ts-node|bun|jiti|above-below)$/.test(program.text)) return undefined;
  return files.find((file) => args.some(({ text }) => posix.normalize(text) === file));
}
