import * as t from "@babel/types";
import { addImport } from "../edit/imports.js";
import { Code } from "../edit/layout.js";
import type { Container } from "../edit/members.js";
import { addItems } from "../edit/settings.js";
import { textOf, type Source } from "../edit/source.js";
import { alternatives, cannotFollow, LISTING, nameOf, writtenValue } from "../edit/values.js";
import { allHavePlugin, configOf, editConfig, importLine, removePlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";

const ENTRY = "above-below/eslint";
const PLUGIN = { entry: ENTRY, path: [] };
const CONFIGS = scriptNames("eslint.config");
const OLD_CONFIGS = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((extension) => `.eslintrc${extension}`);

function listsOf(source: Source, start: t.Node): Container[] {
  return alternatives(source, start).flatMap((node) => {
    if (t.isArrayExpression(node)) return [node];
    if (!t.isCallExpression(node) || !LISTING.test(nameOf(node.callee) ?? "")) throw cannotFollow(source, node);
    // FlatCompat's `config` would ignore a second argument.
    if (nameOf(node.callee) === "config" && /compat/i.test(textOf(source, node.callee)))
      throw cannotFollow(source, node);
    const [first, second] = node.arguments;
    return [t.isArrayExpression(first) && !second ? first : node];
  });
}

/** Whether it is a configuration with a processor that may be for scripts, as Angular's for inline templates is. */
function processesScripts(source: Source, node: t.Node): boolean {
  if (!t.isObjectExpression(node) || !writtenValue(node, "processor")) return false;
  const files = writtenValue(node, "files");
  const isForOthers = (it: t.Node | null) => t.isStringLiteral(it) && !/[jt]sx?\b|[*/]$/.test(it.value);
  return (
    !files || !alternatives(source, files).every((it) => t.isArrayExpression(it) && it.elements.every(isForOthers))
  );
}

const configs = (project: Project) => project.configs(CONFIGS, "eslint").filter((file) => !file.includes("eslintrc"));

function byHand(project: Project, file: string): string {
  return `Add, as the last of its configurations:\n${importLine(project, file, ENTRY)}\naboveBelow.configs.recommended`;
}

function addPlugin(project: Project, file: string): void {
  editConfig(project, file, PLUGIN, byHand(project, file), (source, exported) => {
    // In an ESLint that the plugin cannot hook into, the last processor replaces the others.
    const place = source.nodes.some((node) => processesScripts(source, node)) ? "first" : "last";
    const { name, edits } = addImport(source, ENTRY, "aboveBelow");
    const items = [new Code(`${name}.configs.recommended`)];
    return [...edits, ...[...new Set(listsOf(source, exported()))].flatMap((it) => addItems(source, it, items, place))];
  });
}

export const eslint: Tool = {
  name: "ESLint",
  package: "eslint",
  find: (project) =>
    project.configs([...CONFIGS, ...OLD_CONFIGS]).length > 0 ||
    !!project.manifest.eslintConfig ||
    project.uses("eslint"),
  add(project) {
    const files = configs(project);
    for (const file of files) addPlugin(project, file);
    const isOld = project.configs(OLD_CONFIGS).length > 0 || project.manifest.eslintConfig;
    if (files.length > 0 || project.inherits(CONFIGS, "Run `init` in its folder.")) return;
    if (isOld || project.runs("eslint").length > 0)
      project.advice.add("The plugin needs ESLint 9 or later and an eslint.config.js. Make one, and run `init` again.");
  },
  verify(project, command) {
    if (command.program.text !== "eslint") return undefined;
    return verdict("lints", allHavePlugin(project, configOf(project, command, project.nearest(CONFIGS)), PLUGIN));
  },
  remove: (project) => removePlugin(project, configs(project), PLUGIN),
};
