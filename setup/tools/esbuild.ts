import * as t from "@babel/types";
import { buildScripts, optionsOfCalls, scriptRunBy } from "../build-scripts.js";
import { importedBy } from "../edit/imports.js";
import { Unsafe, type Source } from "../edit/source.js";
import { nameOf } from "../edit/values.js";
import { hasPlugin, removePlugin, setUpConfigs } from "../plugins.js";
import type { Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";
import { bundlesOutputOfTsc } from "../tsconfig.js";

const ENTRY = "above-below/esbuild";

function options(source: Source): t.ObjectExpression[] {
  if (source.nodes.some((node) => nameOf(node) === "buildSync")) throw new Unsafe("`buildSync` takes no plugins");
  const names = source.nodes
    .filter((node) => importedBy(node) === "esbuild")
    .flatMap((node) => Object.keys(t.getBindingIdentifiers(node)));
  const modules = [...names.filter((name) => /^\w+$/.test(name)), String.raw`require\(.esbuild.\)`];
  const functions = names.filter((name) => name === "build" || name === "context");
  const callees = [...functions, String.raw`(?:${modules.join("|")})\s*\.(?:build|context)`];
  return optionsOfCalls(source, new RegExp(`^(?:${callees.join("|")})$`));
}

const PLUGIN = { entry: ENTRY, path: ["plugins"], objects: options };
const scripts = (project: Project) => buildScripts(project, /(?:from\s*|require\()["']esbuild["']/);

export const esbuild: Tool = {
  name: "esbuild",
  package: "esbuild",
  find: (project) => project.runs("esbuild").length + scripts(project).length > 0,
  add(project) {
    setUpConfigs(project, scripts(project), PLUGIN);
    if (project.runs("esbuild").every((command) => bundlesOutputOfTsc(project, command))) return;
    project.advice.add(
      "The `esbuild` command takes no plugins. Build from a script, such as build.mjs, with the same options:\n" +
        `import { build } from "esbuild";\nimport aboveBelow from "${ENTRY}";\nawait build({ plugins: [aboveBelow()], ... });`,
    );
  },
  verify(project, command) {
    if (command.program.text === "esbuild")
      return bundlesOutputOfTsc(project, command) ? null : verdict("compiles", false);
    const file = scriptRunBy(command, scripts(project));
    return file ? verdict("compiles", hasPlugin(project, file, PLUGIN)) : undefined;
  },
  remove: (project) => removePlugin(project, scripts(project), PLUGIN),
};
