import { hasFlag, type Command } from "../commands.js";
import { insertion } from "../edit/source.js";
import type { Project } from "../project.js";
import { rewriteScripts } from "../scripts.js";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];
/** Without `npm:`, Deno takes the name for a path. */
const IMPORT_LOADER = "--import npm:above-below/register";
const BY_HAND = `Add to each \`deno run\` and \`deno test\`:\n${IMPORT_LOADER}`;

function addLoader(command: Command) {
  const [verb] = command.args;
  if (command.program.text !== "deno" || !/^(?:run|test|serve|bench)$/.test(verb?.text ?? "")) return [];
  // Another's program, such as `npm:vite`, compiles the project's files in its own way.
  return hasFlag(command, /above-below|^(?:npm|jsr|https?):/) ? [] : [insertion(verb!.end, ` ${IMPORT_LOADER}`)];
}

export function deno(project: Project): boolean {
  const [config] = project.configs(DENO_CONFIGS);
  if (!config && project.runs("deno").length === 0) return false;
  const { nodeModulesDir = project.has("package.json") && "manual" } = config ? project.data(config) : {};
  // Deno would look for the loader in a registry, where a package of this name is not ours.
  if (nodeModulesDir !== "manual") {
    project.advice.add(
      'Deno must take above-below from node_modules. Install it with npm, set `"nodeModulesDir": "manual"`, and run `init` again.',
    );
    return true;
  }
  for (const file of ["package.json", ...(config ? [config] : [])]) rewriteScripts(project, BY_HAND, addLoader, file);
  project.advice.add(`Outside the tasks, \`deno run\` and \`deno test\` need \`${IMPORT_LOADER}\` too.`);
  return true;
}
