// Finds the files that run with no compiler before them, whatever the scripts' tools are set up to do.
import { basename, join, resolve } from "node:path";
import { entriesOf } from "../../host/files.js";
import { commandsOf, hasFlag, optionOf, type Command } from "../commands.js";
import type { Project } from "../project.js";
import { scriptsOf } from "../scripts.js";
import { TOOLS } from "../tools/index.js";
import { fileOf } from "../tools/node.js";
import { isFile } from "../../host/files.js";
import { filesIn, isCode } from "./files.js";
import { Imports } from "./imports.js";
import { isInside, outputFolders } from "./outputs.js";

export interface Unseen {
  /** Its absolute path. */
  file: string;
  /** As in "vite.config.ts imports it, and Vite reads that before any plugin runs". */
  reason: string;
  remedy: string;
}

/**
 * The tools that load `NAME.config.js` or `.NAMErc.js` themselves. A list is needed, since `sentry.config.ts` and
 * `app.config.ts` are part of the program.
 */
const CONFIGURED = new Set(
  `astro ava babel build commitlint cypress drizzle electron.vite esbuild eslint forge gatsby jest karma knip lint-staged
  metro mocha next nitro nuxt oxlint playwright postcss prettier quasar react-router release remix rolldown rollup rsbuild
  rslib rspack stylelint svelte tailwind tsdown tsup uno vite vitest vue webpack`.split(/\s+/),
);
const CONFIG_NAME =
  /^(?:(electron\.vite|[\w-]+)\.(?:[\w-]+\.)*(?:config|conf|workspace)(?:\.[\w-]+)*|\.([\w-]+?)rc)\.[cm]?[jt]s$/;
const OTHER_CONFIGS = /^(?:gulpfile|Gruntfile|knexfile|gatsby-(?:config|node))\.[cm]?[jt]s$/;
/** Frameworks serve these folders' files as they are. */
const SERVED = { public: ["vite", "next", "astro", "nuxt", "@rsbuild/core"], static: ["@sveltejs/kit"] };

const EJECT = "Write it without macros; `above-below eject` does that.";

/** It lists files with and without macros, so it also tells where none may be written. */
export function findUnseen(packages: Project[]): Unseen[] {
  const imports = new Imports();
  const found = new Map<string, Unseen>();
  const outputs = packages.flatMap(outputFolders);
  for (const project of packages) {
    for (const { file: start, reason, remedy } of [
      ...configsOf(project),
      ...programsOf(project, imports),
      ...servedBy(project),
    ]) {
      // Built files are searched by themselves.
      if (outputs.some((folder) => isInside(start, folder))) continue;
      for (const file of imports.from(start)) {
        if (found.has(file) || outputs.some((folder) => isInside(file, folder))) continue;
        const way = file === start ? `${reason} it` : `${project.shown(start)} imports it, and ${reason} that`;
        found.set(file, { file, reason: `${way} with no compiler`, remedy });
      }
    }
  }
  return [...found.values()];
}

function commandsIn(project: Project): [script: string, command: Command][] {
  return scriptsOf(project).flatMap(([name, text]) => commandsOf(text).map((it): [string, Command] => [name, it]));
}

/** Whether all that the command loads, its configuration too, is expanded. */
function expandsAll(command: Command): boolean {
  return !!command.exec || command.launchers.some(({ text }) => text.includes("above-below/register"));
}

function configsOf(project: Project): Unseen[] {
  const commands = commandsIn(project).flatMap(([, command]) => (command.elsewhere ? [] : command));
  const runs = (program: string, file: string): Command[] =>
    commands.filter(
      (it) => it.program.text === program || it.args.some(({ text }) => resolve(project.root, text) === file),
    );
  const usual = entriesOf(project.root).flatMap(({ name }): [string, string][] => {
    const [, stem, dotted] = CONFIG_NAME.exec(name) ?? [];
    const tool = stem ?? dotted ?? "";
    return CONFIGURED.has(tool) || OTHER_CONFIGS.test(name) ? [[name, tool || "its tool"]] : [];
  });
  const named = commands.flatMap((command): [string, string][] => {
    const name = optionOf(command, "--config", "-c");
    return name && isCode(name) && command.program.text !== "node" ? [[name, command.program.text]] : [];
  });
  const storybook = entriesOf(join(project.root, ".storybook")).flatMap(({ name }): [string, string][] =>
    /^main\./.test(name) ? [[`.storybook/${name}`, "storybook"]] : [],
  );
  return [...usual, ...named, ...storybook].flatMap(([name, tool]) => {
    const file = resolve(project.root, name);
    const readers = runs(tool, file);
    // `node esbuild.config.js` is a program like any other.
    const isExpanded = (it: Command) =>
      expandsAll(it) || hasFlag(it, /above-below\/register/) || /^(?:above-below|bun)$/.test(it.program.text);
    if (!isFile(file) || (readers.length > 0 && readers.every(isExpanded))) return [];
    return { file, reason: `${tool} loads`, remedy: `A configuration is loaded before its plugins. ${EJECT}` };
  });
}

/** The files that a script hands to Node without the loader. */
function programsOf(project: Project, imports: Imports): Unseen[] {
  return commandsIn(project).flatMap(([script, command]) => {
    if (command.program.text !== "node" || command.elsewhere || expandsAll(command)) return [];
    if (TOOLS.some((tool) => tool.name.startsWith("Node") && tool.verify(project, command)?.macros === "yes"))
      return [];
    const given = fileOf(command)?.text;
    const file = given && imports.resolve(resolve(project.root, given), join(project.root, "package.json"));
    if (!file) return [];
    const remedy = `Run ${basename(file)} with \`node --import above-below/register\`. Or: ${EJECT}`;
    return { file, reason: `the script \`${script}\` runs`, remedy };
  });
}

function servedBy(project: Project): Unseen[] {
  return Object.entries(SERVED).flatMap(([folder, frameworks]) =>
    (frameworks.some((name) => project.wanted(name)) ? filesIn(join(project.root, folder)) : [])
      .filter(isCode)
      .map((file) => ({
        file,
        reason: "the server hands out",
        remedy: `Move it out of ${folder}/, and import it. Or: ${EJECT}`,
      })),
  );
}
