// Next.js. The wrapper also makes `next build` check types, so the scripts stay.
import { posix } from "node:path";
import * as t from "@babel/types";
import { verbOf } from "../commands.js";
import { addImport, boundName } from "../edit/imports.js";
import { unwrap } from "../edit/removal.js";
import { insertion, textOf, Unsafe, type Edit, type Source } from "../edit/source.js";
import { exportedValue } from "../edit/values.js";
import { allHavePlugin, EMPTY_SCRIPT, hasPlugin, importLine, isModuleFile, removeUses } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { verdict, type Tool } from "../tool.js";

const ENTRY = "above-below/next";
const PLUGIN = { entry: ENTRY, path: ["turbopack"] };

/** The wrapper copies the configuration, so it would miss what is done to that afterwards. */
function refuseLaterChanges(source: Source, value: t.Node): void {
  const variables = source.nodes.flatMap((node) =>
    t.isVariableDeclarator(node) ? Object.keys(t.getBindingIdentifiers(node)) : [],
  );
  const isInValue = (node: t.Node) => node.start! >= value.start! && node.end! <= value.end!;
  const names = source.nodes.filter((node) => t.isIdentifier(node) && isInValue(node) && variables.includes(node.name));
  const watched = ["module.exports", ...names.map((node) => textOf(source, node))];
  const use = source.nodes.find((node) => node.start! > value.end! && watched.includes(textOf(source, node)));
  if (use) throw new Unsafe(`it goes on to use \`${textOf(source, use)}\` after the export`);
}

function wrapExport(project: Project, file: string): void {
  if (hasPlugin(project, file, PLUGIN)) return;
  const line = importLine(project, file, ENTRY, "withAboveBelow");
  const byHand = isModuleFile(project, file)
    ? `Wrap what it exports, once that is complete:\n${line}\nexport default withAboveBelow(config);`
    : `Add at its end:\n${line}\nmodule.exports = withAboveBelow(module.exports);`;
  project.edit(file, byHand, (source) => {
    const value = exportedValue(source);
    if (!t.isExpression(value)) throw new Unsafe("its export is not an expression");
    refuseLaterChanges(source, value);
    const { name, edits } = addImport(source, ENTRY, "withAboveBelow");
    const gap = source.text.endsWith("default", value.start!) ? " " : "";
    return [...edits, insertion(value.start!, `${gap}${name}(`), insertion(value.end!, ")")];
  });
}

function unwrapExport(source: Source): Edit[] {
  const name = boundName(source, ENTRY);
  const call = source.nodes.filter((it) => t.isCallExpression(it)).find((it) => textOf(source, it.callee) === name);
  if (!call) return [];
  return call.arguments[0] ? unwrap(call, call.arguments[0]) : [{ start: call.start!, end: call.end!, text: "{}" }];
}

const configIn = (project: Project, folder: string) =>
  project.configs(scriptNames(posix.join(folder, "next.config"))).slice(0, 1);
const folders = (project: Project) => project.runs("next").map((command) => project.folderGivenTo(command));
const configs = (project: Project) => [...new Set([".", ...folders(project)])].flatMap((it) => configIn(project, it));

export const next: Tool = {
  name: "Next.js",
  package: "next",
  find: (project) => configs(project).length + folders(project).length > 0,
  add(project) {
    for (const folder of folders(project)) {
      if (configIn(project, folder).length === 0) project.create(posix.join(folder, "next.config.mjs"), EMPTY_SCRIPT);
    }
    for (const file of configs(project)) wrapExport(project, file);
  },
  verify(project, command) {
    if (command.program.text !== "next") return undefined;
    if (/^(?:start|info|telemetry|typegen)$/.test(verbOf(command))) return null;
    return verdict("compiles", allHavePlugin(project, configIn(project, project.folderGivenTo(command)), PLUGIN));
  },
  remove(project) {
    for (const file of configs(project)) {
      removeUses(project, file, ENTRY, unwrapExport);
      if (file.endsWith(".mjs")) project.deleteIfOnly(file, EMPTY_SCRIPT);
    }
  },
};
