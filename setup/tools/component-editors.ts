// What the language servers of Vue, Svelte and Astro need. VS Code takes it from the project's settings.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import * as t from "@babel/types";
import { pathFrom } from "../drafts.js";
import { removeWithHolders } from "../edit/removal.js";
import { addProperty, addToList, objectsOf } from "../edit/settings.js";
import type { Source } from "../edit/source.js";
import { removePlugin, removeUses } from "../plugins.js";
import { Project } from "../project.js";
import type { Tool } from "../tool.js";
import { withExtended } from "../tsconfig.js";
import { addInheritedPlugin, removeFromEditors, tsconfigs } from "./editors.js";

const VUE = { entry: "above-below/typescript/vue", path: ["vueCompilerOptions", "plugins"] };
const SVELTE = { key: "svelte.language-server.runtime-args", value: "--require=above-below/typescript/svelte" };
const ASTRO = { key: "astro.language-server.ls-path", entry: "above-below/typescript/astro" };
const ASTRO_SERVERS = ["@astrojs/language-server", "@astrojs/check"];
const SETTINGS = ".vscode/settings.json";
const HELIX = ".helix/languages.toml";

/** Those that name components, as tsconfig.app.json does beside tsconfig.node.json. If none does, any may hold one. */
function vueConfigs(project: Project): string[] {
  const all = project.has("tsconfig.json") ? tsconfigs(project) : project.configs(["jsconfig.json"]);
  const naming = all.filter((file) => String(project.data(file).include).includes(".vue"));
  return naming.length > 0 ? naming : all;
}

export const vueEditor: Tool = {
  name: "Vue",
  // Nuxt writes its own tsconfig.json, with a list of plugins that ours would replace.
  find: (project) => !!project.wanted("vue") && !project.wanted("nuxt"),
  add: (project) => vueConfigs(project).forEach((file) => addInheritedPlugin(project, file, VUE)),
  verify: () => undefined,
  remove(project) {
    const files = [...tsconfigs(project), ...project.configs(["jsconfig.json"])];
    removePlugin(
      project,
      files.flatMap((file) => withExtended(project, file)),
      VUE,
    );
  },
};

const rootOf = ({ drafts }: Project) => new Project(drafts.root, drafts);

/** The folder that an editor opens: the workspace's root, if a server that starts there finds all it needs. */
function homeOf(project: Project, oneOf?: string[]): Project {
  const root = rootOf(project);
  const hasServer = !oneOf || oneOf.some((name) => root.version(name));
  return root.wanted("above-below") && hasServer ? root : project;
}

function editSettings(project: Project, home: Project, line: string, change: Parameters<Project["edit"]>[2]): void {
  const file = pathFrom(project.root, join(home.root, SETTINGS));
  if (!project.has(file)) project.create(file, "{}\n");
  project.edit(file, `Add:\n${line}`, change);
}

const topOf = (source: Source) => objectsOf(source, source.root);

const helixServer = (command: string) => `[language-server.${command}]
command = "npx"
args = ["--no-install", "above-below", "lsp", "--with", "${command}", "--stdio"]
`;

function addToHelix(project: Project, home: Project, command: string): void {
  const text = home.peek(HELIX);
  if (!existsSync(join(home.root, ".helix")) || (text.includes("--with") && text.includes(`"${command}", "--stdio"`)))
    return;
  // TOML refuses a table twice. `language-servers = ["svelteserver"]` only names one.
  const table = `(?:language-server["']?\\s*\\.\\s*)?["']?(?:${command}["']?\\s*[.=\\]]|language-server["']?\\s*=)`;
  if (new RegExp(`^[\\s["']*${table}`, "m").test(text))
    project.advice.add(
      `${home.shown(HELIX)} has its own ${command}. For the macros, use:\n${helixServer(command).trim()}`,
    );
  else home.create(HELIX, (text && `${text}\n`) + helixServer(command));
}

function removeServer(project: Project, command: string, key: string, entry: string): void {
  for (const home of [project, rootOf(project)]) {
    removeUses(home, SETTINGS, entry, (source) => {
      const isOurs = (node: t.Node | null) => t.isStringLiteral(node) && node.value.endsWith(entry);
      const member = source.nodes.find((it) => t.isObjectProperty(it) && isOurs(it.value)) ?? source.nodes.find(isOurs);
      return member ? removeWithHolders(source, member, [key]) : [];
    });
    home.deleteIfOnly(SETTINGS, "{}");
    const [text, server] = [home.peek(HELIX), helixServer(command)];
    if (text === server) home.delete(HELIX);
    else if (text.includes(server)) {
      home.create(
        HELIX,
        text.startsWith(server) ? text.slice(server.length).replace(/^\n/, "") : text.replace(`\n${server}`, ""),
      );
      removeFromEditors(home);
    }
  }
}

export const svelteEditor: Tool = {
  name: "Svelte",
  find: (project) => !!project.wanted("svelte"),
  add(project) {
    const [home, { key, value }] = [homeOf(project), SVELTE];
    addToHelix(project, home, "svelteserver");
    // Under Plug'n'Play, plain Node would not find the module, and the server would not start.
    if (home.isPlugAndPlay() || home.peek(SETTINGS).includes(value)) return;
    editSettings(project, home, `"${key}": ["${value}"]`, (source) => addToList(source, topOf(source), [key], [value]));
  },
  verify: () => undefined,
  remove: (project) => removeServer(project, "svelteserver", SVELTE.key, SVELTE.value),
};

export const astroEditor: Tool = {
  name: "Astro",
  find: (project) => !!project.wanted("astro"),
  add(project) {
    const [home, { key, entry }] = [homeOf(project, ASTRO_SERVERS), ASTRO];
    addToHelix(project, home, "astro-ls");
    const now = home.data(SETTINGS)[key];
    if (String(now).endsWith(entry)) return;
    const manifest = home.installed(`${entry}/package.json`);
    const path = manifest ? posix.dirname(pathFrom(home.root, manifest)) : `node_modules/${entry}`;
    const line = `"${key}": "${path}"`;
    // In these cases the path would lead to no server, or to another than the user's.
    if (home.isPlugAndPlay()) return;
    if (!ASTRO_SERVERS.some((name) => home.version(name)))
      project.advice.add(
        "For an editor to know the macros in .astro files, install @astrojs/check and run `init` again.",
      );
    else if (now !== undefined)
      project.advice.add(
        `${home.shown(SETTINGS)} names a server for Astro that does not know the macros. Use:\n${line}`,
      );
    else editSettings(project, home, line, (source) => addProperty(source, topOf(source)[0]!, key, path));
  },
  verify: () => undefined,
  remove: (project) => removeServer(project, "astro-ls", ASTRO.key, ASTRO.entry),
};
