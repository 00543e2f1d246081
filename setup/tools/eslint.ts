import * as t from "@babel/types";
import { addImport, usesEntry } from "../edit/imports.js";
import { Code } from "../edit/layout.js";
import type { Container } from "../edit/members.js";
import { addItems } from "../edit/settings.js";
import { textOf, Unsafe, type Source } from "../edit/source.js";
import { alternatives, cannotFollow, exportedValue, nameOf, writtenValue } from "../edit/values.js";
import { scriptNames, type Project } from "../project.js";

const ENTRY = "above-below/eslint";
const BY_HAND = `Add, as the last of its configurations:\nimport aboveBelow from "${ENTRY}";\naboveBelow.configs.recommended`;
const OLD_CONFIGS = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((extension) => `.eslintrc${extension}`);
/** Functions that take any number of configurations. */
const LISTING = /^(?:config|defineConfig(?:WithVueTs)?|withNuxt)$/;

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

export function eslint(project: Project): boolean {
  const files = project.configs(scriptNames("eslint.config"), "eslint").filter((file) => !file.includes("eslintrc"));
  if (files.length > 0 && project.mustUpgrade("eslint", 9)) return true;
  for (const file of files) {
    project.edit(file, BY_HAND, (source) => {
      if (usesEntry(source, ENTRY)) return [];
      if (source.nodes.some((node) => processesScripts(source, node)))
        throw new Unsafe(
          "it gives scripts a `processor`, which ours would replace, since ESLint allows a file only one",
        );
      const { name, edits } = addImport(source, ENTRY, "aboveBelow");
      const items = [new Code(`${name}.configs.recommended`)];
      const lists = new Set(listsOf(source, exportedValue(source)));
      return [...edits, ...[...lists].flatMap((list) => addItems(source, list, items, "last"))];
    });
  }
  if (files.length > 0) return true;
  if (project.configs(OLD_CONFIGS).length === 0 && !project.manifest.eslintConfig && !project.uses("eslint"))
    return false;
  if (project.inherits(scriptNames("eslint.config"), "Run `init` in its folder.")) return true;
  project.advice.add(`The ESLint plugin needs ESLint 9 or later and an eslint.config.js. ${BY_HAND}`);
  return true;
}
