import { relative, resolve, sep } from "node:path";
import { hasFlag, verbOf, type Command } from "../commands.js";
import { deletion, insertion } from "../edit/source.js";
import type { Project } from "../project.js";
import { runtimeVersion } from "../runtime-version.js";
import { DENO_CONFIGS, rewriteScripts } from "../scripts.js";
import { verdict, type Tool } from "../tool.js";

/** Deno takes `above-below/register` for a path, and does not find `npm:above-below` if that came from a tarball or git. */
const LOADER = "above-below/dist/integrations/register.js";
/** What version 0.2.0 wrote. */
const BY_NAME = "npm:above-below/register";

/** The path from the project's folder, which is where its tasks run. */
function loaderPath(project: Project): string {
  const manifest = project.installed("above-below/package.json") ?? "node_modules/above-below/package.json";
  const path = relative(project.root, resolve(project.root, manifest, "../..", LOADER)).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Another's program, such as `npm:vite`, compiles the project's files in its own way. */
const runsSource = (command: Command) =>
  command.program.text === "deno" &&
  /^(?:run|test|serve|bench)$/.test(verbOf(command)) &&
  !hasFlag(command, /^(?:npm|jsr|https?):(?!above-below\/)/);
const hasLoader = (command: Command) => hasFlag(command, /above-below/);

function addLoader(project: Project, command: Command, task: string) {
  if (!runsSource(command)) return [];
  const byName = command.args.find(({ text }) => text === BY_NAME);
  if (hasLoader(command) && !byName) return [];
  if (command.elsewhere) {
    project.advice.add(
      `The task \`${task}\` runs Deno in another folder. Give it \`--import\` and the path to ${LOADER}.`,
    );
    return [];
  }
  const path = loaderPath(project);
  return [byName ? { ...byName, text: path } : insertion(command.args[0]!.end, ` --import ${path}`)];
}

function removeLoader({ args }: Command) {
  const isLoader = (text: string) => text === BY_NAME || text.endsWith(LOADER);
  const index = args.findIndex(({ text }, at) => args[at - 1]?.text === "--import" && isLoader(text));
  return index < 2 ? [] : [deletion({ start: args[index - 2]!.end, end: args[index]!.end })];
}

export const deno: Tool = {
  name: "Deno",
  package: "deno",
  version: (project) => runtimeVersion(project, "deno"),
  find: (project) => project.configs(DENO_CONFIGS).length + project.runs("deno").length > 0,
  add(project) {
    const [config] = project.configs(DENO_CONFIGS);
    const { nodeModulesDir = project.has("package.json") && "manual" } = config ? project.data(config) : {};
    // Deno would look for the package in a registry, where a package of this name is not ours.
    if (nodeModulesDir !== "manual") {
      project.advice.add(
        'Deno must take above-below from node_modules. Install it with npm, set `"nodeModulesDir": "manual"`, and run `init` again.',
      );
      return;
    }
    const flag = `--import ${loaderPath(project)}`;
    const byHand = `Add to each \`deno run\` and \`deno test\`:\n${flag}`;
    for (const file of ["package.json", ...DENO_CONFIGS])
      rewriteScripts(project, byHand, (command, task) => addLoader(project, command, task), file);
    project.advice.add(`Outside the tasks, \`deno run\` and \`deno test\` need \`${flag}\` too.`);
  },
  verify(project, command) {
    if (!runsSource(command)) return undefined;
    const isFound =
      !command.args.some(({ text }) => text === BY_NAME) || !/[:/]/.test(project.wanted("above-below") ?? "");
    return verdict("compiles", hasLoader(command) && isFound);
  },
  remove(project) {
    for (const file of ["package.json", ...DENO_CONFIGS])
      rewriteScripts(project, "Remove the `--import` that names above-below.", removeLoader, file);
  },
};
