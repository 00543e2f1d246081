import { hasFlag, verbOf, type Command } from "../commands.js";
import { deletion, insertion } from "../edit/source.js";
import { DENO_CONFIGS, rewriteScripts } from "../scripts.js";
import { verdict, type Tool } from "../tool.js";

/** Without `npm:`, Deno takes the name for a path. */
const IMPORT_LOADER = "--import npm:above-below/register";
const BY_HAND = `Add to each \`deno run\` and \`deno test\`:\n${IMPORT_LOADER}`;

/** Another's program, such as `npm:vite`, compiles the project's files in its own way. */
const runsSource = (command: Command) =>
  command.program.text === "deno" &&
  /^(?:run|test|serve|bench)$/.test(verbOf(command)) &&
  !hasFlag(command, /^(?:npm|jsr|https?):(?!above-below\/)/);
const hasLoader = (command: Command) => hasFlag(command, /above-below/);

function addLoader(command: Command) {
  return runsSource(command) && !hasLoader(command) ? [insertion(command.args[0]!.end, ` ${IMPORT_LOADER}`)] : [];
}

function removeLoader({ args }: Command) {
  const index = args.findIndex(({ text }, at) => `${args[at - 1]?.text} ${text}` === IMPORT_LOADER);
  return index < 2 ? [] : [deletion({ start: args[index - 2]!.end, end: args[index]!.end })];
}

export const deno: Tool = {
  name: "Deno",
  find: (project) => project.configs(DENO_CONFIGS).length + project.runs("deno").length > 0,
  add(project) {
    const [config] = project.configs(DENO_CONFIGS);
    const { nodeModulesDir = project.has("package.json") && "manual" } = config ? project.data(config) : {};
    // Deno would look for the loader in a registry, where a package of this name is not ours.
    if (nodeModulesDir !== "manual") {
      project.advice.add(
        'Deno must take above-below from node_modules. Install it with npm, set `"nodeModulesDir": "manual"`, and run `init` again.',
      );
      return;
    }
    for (const file of ["package.json", ...DENO_CONFIGS]) rewriteScripts(project, BY_HAND, addLoader, file);
    project.advice.add(`Outside the tasks, \`deno run\` and \`deno test\` need \`${IMPORT_LOADER}\` too.`);
  },
  verify: (_, command) => (runsSource(command) ? verdict("compiles", hasLoader(command)) : undefined),
  remove(project) {
    for (const file of ["package.json", ...DENO_CONFIGS])
      rewriteScripts(project, `Remove \`${IMPORT_LOADER}\`.`, removeLoader, file);
  },
};
