// Rewrites the commands in package.json's scripts, or in Deno's tasks.
import * as t from "@babel/types";
import { commandsOf, type Command } from "./commands.js";
import { textOf, type Edit, type Source } from "./edit/source.js";
import { configObjects, nameOf, writtenValue } from "./edit/values.js";
import { fields, type Project } from "./project.js";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];

/** Gives edits of the script's text, at the places of the command's words. */
type Rewrite = (command: Command, scriptName: string) => Edit[];

/** `yarn tsc` runs the script of that name, if there is one. */
export function callsScript({ launchers, program }: Command, scripts: (string | undefined)[]): boolean {
  return /^(?:yarn|pnpm)$/.test(launchers.at(-1)?.text ?? "") && scripts.includes(program.text);
}

/** Where our command starts if it takes the program's place. A `node_modules/.bin/` stays if ours is there too. */
export function startOfOurs(project: Project, { program, elsewhere }: Command): number {
  const isOwnFolder = !elsewhere && program.start - program.wordStart <= "./node_modules/.bin/".length;
  return isOwnFolder && project.wanted("above-below") ? program.start : program.wordStart;
}

/** Each script of package.json and each task of Deno, with its text. */
export function scriptsOf(project: Project): [name: string, text: string][] {
  const tasks = project.configs(DENO_CONFIGS).map((file) => project.data(file).tasks);
  return [project.data("package.json").scripts, ...tasks]
    .flatMap((table) => Object.entries(fields(table)))
    .flatMap(([name, value]) => {
      const text = fields(value).command ?? value;
      return typeof text === "string" ? [[name, text]] : [];
    });
}

/** Keeps the escapes that the string was written with, such as `\/` and `\u0026`. */
function editString(source: Source, string: t.StringLiteral, edits: Edit[]): Edit[] {
  const units = Array.from(
    textOf(source, string)
      .slice(1)
      .matchAll(/\\u.{4}|\\.|[^]/g),
  );
  const place = (index: number) => string.start! + 1 + units[index]!.index;
  return edits.map((it) => ({
    start: place(it.start),
    end: place(it.end),
    text: JSON.stringify(it.text).slice(1, -1),
  }));
}

function editScripts(
  project: Project,
  file: string,
  byHand: string,
  change: (script: string, name: string, names: (string | undefined)[]) => Edit[],
): void {
  if (!project.has(file)) return;
  project.edit(file, byHand, (source) => {
    const scripts = writtenValue(configObjects(source)[0]!, file.endsWith("package.json") ? "scripts" : "tasks");
    const members = t.isObjectExpression(scripts) ? scripts.properties : [];
    return members.flatMap((member) => {
      const value = t.isObjectProperty(member) ? member.value : undefined;
      // A task may be an object with a description.
      const script = t.isObjectExpression(value) ? writtenValue(value, "command") : value;
      if (!t.isStringLiteral(script)) return [];
      return editString(source, script, change(script.value, nameOf(member)!, members.map(nameOf)));
    });
  });
}

export function rewriteScripts(project: Project, byHand: string, rewrite: Rewrite, file = "package.json"): void {
  editScripts(project, file, byHand, (script, name, names) =>
    commandsOf(script).flatMap((command) => (callsScript(command, names) ? [] : rewrite(command, name))),
  );
}

export function rewriteWholeScripts(
  project: Project,
  file: string,
  rewrite: (script: string, name: string) => string,
): void {
  editScripts(project, file, "", (script, name) => {
    const text = rewrite(script, name);
    return text === script ? [] : [{ start: 0, end: script.length, text }];
  });
}
