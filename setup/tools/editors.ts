// What a project's own files can do for its editors. The VS Code extension needs no setting.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { addNamedPlugin, removePlugin, type Named } from "../plugins.js";
import { fields, type Project } from "../project.js";
import { isOwn } from "../shared-configs.js";
import { compilerOptions, withExtended, withReferences } from "../tsconfig.js";

const ENTRY = "above-below/typescript";
const PLUGIN = {
  entry: ENTRY,
  path: ["compilerOptions", "plugins"],
  item: { name: ENTRY },
  line: `{ "name": "${ENTRY}" }`,
};
const HELIX = ".helix/languages.toml";
const HELIX_SERVER = `[language-server.above-below]
command = "npx"
args = ["--no-install", "above-below", "lsp", "--stdio"]
`;
const HELIX_LANGUAGES = ["typescript", "tsx", "javascript", "jsx"].map(
  (name) => `[[language]]\nname = "${name}"\nlanguage-servers = ["above-below"]\n`,
);
const HELIX_TEXT = [HELIX_SERVER, ...HELIX_LANGUAGES].join("\n");

/** Not one in a folder such as .svelte-kit, which a tool writes. */
const isEditable = (project: Project, file: string) =>
  isOwn(project, file) && !/(?:^|\/)\.\w/.test(project.shown(file));

export function tsconfigs(project: Project): string[] {
  return withReferences(project, "tsconfig.json").filter((it) => project.has(it) && !/^\.\w|^\.\.\//.test(it));
}

export function addInheritedPlugin(project: Project, file: string, plugin: Named): void {
  const { entry, path, line = `"${entry}"` } = plugin;
  const chain = withExtended(project, file);
  // A list of its own would replace the one that it inherits.
  const holder = chain.find((it) => fields(project.data(it)[path[0]!]).plugins);
  const shared = chain.findLast((it) => it.startsWith("../") && isEditable(project, it));
  if (!holder || isEditable(project, holder)) addNamedPlugin(project, holder ?? shared ?? file, plugin);
  else if (!project.peek(holder).includes(entry))
    project.advice.add(`${file} inherits \`plugins\`, which a list of its own would replace. Add to them:\n${line}`);
}

/** Svelte's plugin maps the places that ours finds only if it is loaded later. */
function addServerPlugin(project: Project, file: string): void {
  const names = [compilerOptions(project, file).plugins ?? []].flat().map((it) => fields(it).name);
  const svelte = names.indexOf("typescript-svelte-plugin");
  if (svelte >= 0 && names.indexOf(ENTRY) > svelte) removePlugin(project, withExtended(project, file), PLUGIN);
  addInheritedPlugin(project, file, { ...PLUGIN, end: svelte >= 0 ? "first" : "last" });
}

export function addToEditors(project: Project): void {
  const version = project.majorVersion("typescript");
  // TypeScript 7's server loads no plugins.
  if (version && version < 7) for (const file of tsconfigs(project)) addServerPlugin(project, file);
  // Vue needs the server that runs its own plugin, and that one loads ours too.
  if (version && version < 7 && project.wanted("vue")) return;
  if (version && existsSync(join(project.root, ".helix")) && !project.has(HELIX)) project.create(HELIX, HELIX_TEXT);
}

export function removeFromEditors(project: Project): void {
  removePlugin(
    project,
    tsconfigs(project).flatMap((file) => withExtended(project, file)),
    PLUGIN,
  );
  if (project.peek(HELIX) === HELIX_TEXT) project.delete(HELIX);
}
