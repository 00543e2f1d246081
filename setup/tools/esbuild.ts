import * as t from "@babel/types";
import { buildScripts, optionsOfCalls } from "../build-scripts.js";
import { importedBy } from "../edit/imports.js";
import { Unsafe, type Source } from "../edit/source.js";
import { nameOf } from "../edit/values.js";
import { setUpConfigs } from "../plugins.js";
import type { Project } from "../project.js";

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

export function esbuild(project: Project): boolean {
  const files = buildScripts(project, /(?:from\s*|require\()["']esbuild["']/);
  setUpConfigs(project, files, { entry: ENTRY, path: ["plugins"], objects: options });
  const isCommand = project.runs("esbuild").length > 0;
  if (isCommand) {
    project.advice.add(
      "The `esbuild` command takes no plugins. Build from a script instead:\n" +
        `import aboveBelow from "${ENTRY}";\nawait esbuild.build({ plugins: [aboveBelow()], ... });`,
    );
  }
  return isCommand || files.length > 0;
}
