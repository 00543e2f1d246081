// What a project's own files can do for its editors. The VS Code extension needs no setting.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { addNamedPlugin } from "../plugins.js";
import { fields, type Project } from "../project.js";
import { compilerOptions, withReferences } from "../tsconfig.js";

const ENTRY = "above-below/typescript";
const HELIX = ".helix/languages.toml";
const HELIX_SERVER = `[language-server.above-below]
command = "npx"
args = ["--no-install", "above-below", "lsp", "--stdio"]
`;

function addServerPlugin(project: Project, file: string): void {
  const line = `{ "name": "${ENTRY}" }`;
  const inherited = fields(project.data(file).compilerOptions).plugins
    ? undefined
    : compilerOptions(project, file).plugins;
  if (!inherited)
    return addNamedPlugin(project, file, {
      entry: ENTRY,
      path: ["compilerOptions", "plugins"],
      item: { name: ENTRY },
      line,
    });
  if (JSON.stringify(inherited).includes(ENTRY)) return;
  project.advice.add(`${file} inherits \`plugins\`, which a list of its own would replace. Add to them:\n${line}`);
}

function addHelixServer(project: Project): void {
  if (!existsSync(join(project.root, ".helix")) || project.has(HELIX)) return;
  const languages = ["typescript", "tsx", "javascript", "jsx"].map(
    (name) => `[[language]]\nname = "${name}"\nlanguage-servers = ["above-below"]\n`,
  );
  project.create(HELIX, [HELIX_SERVER, ...languages].join("\n"));
}

export function editors(project: Project): void {
  const version = project.majorVersion("typescript");
  // TypeScript 7's server loads no plugins.
  if (version && version >= 7) addHelixServer(project);
  else if (version && project.has("tsconfig.json") && !project.mustUpgrade("typescript", 5, 9)) {
    for (const file of withReferences(project, "tsconfig.json")) {
      if (project.has(file) && !/^\.\w|^\.\.\//.test(file)) addServerPlugin(project, file);
    }
  }
  const settings = project.data(".vscode/settings.json");
  for (const name of ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"].filter((it) => settings[it])) {
    project.advice.add(`The VS Code extension needs \`${name}\` off, in .vscode/settings.json.`);
  }
}
