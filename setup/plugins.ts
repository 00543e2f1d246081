// The two usual ways to list a plugin: imported and called, or by its name.
import { posix } from "node:path";
import type * as t from "@babel/types";
import { addImport, importedBy, usesEntry } from "./edit/imports.js";
import { Code, type Value } from "./edit/layout.js";
import type { End } from "./edit/members.js";
import { addToList, objectsOf } from "./edit/settings.js";
import { hasString, type Source } from "./edit/source.js";
import { configObjects, isMerging, writtenValue } from "./edit/values.js";
import { scriptNames, type Project } from "./project.js";

export interface Imported {
  entry: string;
  /** The keys that lead to the list. */
  path: string[];
  /** What the entry point gives. The default is a function that makes the plugin. */
  gives?: "plugin" | "json";
  /** The objects that hold the list, if they are not what the file exports. */
  objects?: (source: Source) => t.ObjectExpression[];
}

/** Whether the file merges its settings with those of another that has the plugin. */
function inherits(project: Project, file: string, source: Source, entry: string): boolean {
  const merges = source.nodes.some((node) => isMerging(source, node));
  const bases = source.nodes
    .flatMap((node) => importedBy(node) ?? [])
    .filter((name) => name.startsWith("."))
    .flatMap((name) => scriptNames(posix.join(posix.dirname(file), name).replace(/\.[cm]?[jt]s$/, "")));
  return merges && bases.some((base) => project.peek(base).includes(entry));
}

/** It goes first, since some hosts let only the first plugin that wants a file load it. */
export function addImportedPlugin(project: Project, file: string, plugin: Imported): void {
  const { entry, path, gives, objects = configObjects } = plugin;
  const call = gives ? "" : "()";
  const line = `import aboveBelow from "${entry}"${gives === "json" ? ` with { type: "json" }` : ""};`;
  const byHand = `Add:\n${line}\n${path.join(".")}: [aboveBelow${call}, ...]`;
  project.edit(file, byHand, (source) => {
    if (usesEntry(source, entry) || inherits(project, file, source, entry)) return [];
    const { name, edits } = addImport(source, entry, "aboveBelow", gives === "json");
    return [...edits, ...addToList(source, objects(source), path, [new Code(name + call)], "first")];
  });
}

/** Sets up each of the files, or if there is none and `stem` is given, a new one of that name. */
export function setUpConfigs(project: Project, files: string[], plugin: Imported, stem?: string | false): void {
  for (const file of files) addImportedPlugin(project, file, plugin);
  if (files.length > 0 || !stem) return;
  project.create(`${stem}.mjs`, "export default {};\n");
  addImportedPlugin(project, `${stem}.mjs`, plugin);
}

/** A tool's settings: a file of its own, or its key in package.json. */
export function settingsOf(source: Source, file: string, key = ""): t.ObjectExpression[] {
  const objects = configObjects(source);
  return posix.basename(file) === "package.json"
    ? objectsOf(source, writtenValue(objects[0]!, key) ?? source.root)
    : objects;
}

export interface Named {
  entry: string;
  /** The tool's key in package.json. */
  key?: string;
  path: string[];
  item?: Value;
  /** How to add it by hand, if the entry point's name is not all. */
  line?: string;
  end?: End;
}

export function addNamedPlugin(project: Project, file: string, plugin: Named): void {
  const { entry, key, path, item = entry, line = `"${entry}"`, end } = plugin;
  project.edit(file, `Add to \`${path.join(".")}\`:\n${line}`, (source) =>
    hasString(source, entry) || inherits(project, file, source, entry)
      ? []
      : addToList(source, settingsOf(source, file, key), path, [item], end),
  );
}
