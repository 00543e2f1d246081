// Nuxt builds the app with Vite, and the `server` folder with Nitro's Rollup. Each needs the plugin.
import * as t from "@babel/types";
import { contains, rangeOf } from "../../text/range.js";
import { verbOf } from "../commands.js";
import { boundName } from "../edit/imports.js";
import { Code } from "../edit/layout.js";
import { removeWithHolders } from "../edit/removal.js";
import { addToList } from "../edit/settings.js";
import { parseSource, type Source } from "../edit/source.js";
import { configObjects, nameOf } from "../edit/values.js";
import { scriptNames, unlessUnsafe, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { VITE_PLUGIN, viteFramework } from "./vite.js";

const framework = viteFramework("nuxt");
const IN_NITRO = ["nitro", "rollupConfig", "plugins"];
const BY_HAND = "For the `server` folder, add:\nnitro: { rollupConfig: { plugins: [aboveBelow()] } }";

const configs = (project: Project) => project.configs(scriptNames("nuxt.config"), "nuxt");

/** The `aboveBelow()` inside `rollupConfig`. */
function pluginForNitro(source: Source): t.Node | undefined {
  const name = boundName(source, VITE_PLUGIN.entry);
  const settings = source.nodes.filter((node) => t.isObjectProperty(node) && nameOf(node) === "rollupConfig");
  const calls = source.nodes.filter(
    (node) => name && t.isCallExpression(node) && t.isIdentifier(node.callee, { name }),
  );
  return calls.find((call) => settings.some((setting) => contains(rangeOf(setting), rangeOf(call))));
}

const servesNitro = (project: Project, file: string) =>
  !!unlessUnsafe(() => pluginForNitro(parseSource(file, project.read(file))));

export const nuxt: Tool = {
  name: "Nuxt",
  find: framework.find,
  add(project) {
    framework.add(project);
    for (const file of configs(project).filter((it) => !servesNitro(project, it))) {
      project.edit(file, BY_HAND, (source) => {
        const name = boundName(source, VITE_PLUGIN.entry);
        if (!name) project.advice.add(`${project.shown(file)}: ${BY_HAND}`);
        return name ? addToList(source, configObjects(source), IN_NITRO, [new Code(`${name}()`)], "first") : [];
      });
    }
    if (project.runs("nuxt", "nuxi").some((command) => verbOf(command) === "typecheck"))
      project.advice.add(
        "`nuxt typecheck` does not know the macros. Use `above-below check --with vue-tsc -b --noEmit`.",
      );
  },
  verify(project, command) {
    const forApp = framework.verify(project, command);
    if (forApp?.macros !== "yes" || !project.has("server")) return forApp;
    return verdict(
      "compiles",
      configs(project).some((file) => servesNitro(project, file)),
    );
  },
  remove(project) {
    for (const file of configs(project).filter((it) => servesNitro(project, it)))
      project.edit(file, "", (source) => removeWithHolders(source, pluginForNitro(source)!, IN_NITRO));
    framework.remove(project);
  },
};
