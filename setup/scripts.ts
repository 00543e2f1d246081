// Rewrites the commands in package.json's scripts, or in Deno's tasks.
import * as t from "@babel/types";
import { applyEdits } from "../text/edits.js";
import { commandsOf, type Command } from "./commands.js";
import { replacement, type Edit } from "./edit/source.js";
import { configObjects, nameOf, writtenValue } from "./edit/values.js";
import type { Project } from "./project.js";

/** Gives edits of the script's text, at the places of the command's words. */
type Rewrite = (command: Command, scriptName: string) => Edit[];

export function rewriteScripts(project: Project, byHand: string, rewrite: Rewrite, file = "package.json"): void {
  if (!project.has(file)) return;
  project.edit(file, byHand, (source) => {
    const scripts = writtenValue(configObjects(source)[0]!, file === "package.json" ? "scripts" : "tasks");
    const members = t.isObjectExpression(scripts) ? scripts.properties : [];
    return members.flatMap((member) => {
      const value = t.isObjectProperty(member) ? member.value : undefined;
      // A task may be an object with a description.
      const script = t.isObjectExpression(value) ? writtenValue(value, "command") : value;
      if (!t.isStringLiteral(script)) return [];
      // `yarn tsc` runs the script of that name, if there is one.
      const callsScript = ({ program }: Command) =>
        /\b(?:yarn|pnpm)\s+$/.test(script.value.slice(0, program.start)) &&
        members.some((it) => nameOf(it) === program.text);
      const edits = commandsOf(script.value)
        .filter((command) => !callsScript(command))
        .flatMap((command) => rewrite(command, nameOf(member)!));
      return edits.length > 0 ? [replacement(script, JSON.stringify(applyEdits(script.value, edits)))] : [];
    });
  });
}
