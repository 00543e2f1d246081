// The two usual ways to list a plugin: imported and called, or by its name.
import { posix } from "node:path";
import type * as t from "@babel/types";
import { applyEdits } from "../text/edits.js";
import { optionOf, type Command } from "./commands.js";
import { addImport, isModule, removeImport, usesEntry } from "./edit/imports.js";
import { Code, type Value } from "./edit/layout.js";
import type { End } from "./edit/members.js";
import { removeListed } from "./edit/removal.js";
import { addToList, objectsOf } from "./edit/settings.js";
import { hasString, parseSource, Unsafe, type Edit, type Source } from "./edit/source.js";
import { configObjects, exportedValue, writtenValue } from "./edit/values.js";
import { Project, unlessUnsafe } from "./project.js";
import { isOwn, isPublishedEntry, mayBePublished, ownerOf, withBases } from "./shared-configs.js";

export const EMPTY_SCRIPT = "export default {};\n";

export interface Plugin {
  entry: string;
  /** The keys that lead to the list. None, if the configuration is the list. */
  path: string[];
}

export interface Imported extends Plugin {
  /** What the entry point gives. The default is a function that makes the plugin. */
  gives?: "plugin" | "json";
  /** The objects that hold the list, if they are not what the file exports. */
  objects?: (source: Source) => t.ObjectExpression[];
}

export interface Named extends Plugin {
  /** The tool's key in package.json. */
  key?: string;
  item?: Value;
  /** How to add it by hand, if the entry point's name is not all. */
  line?: string;
  end?: End;
}

/** Whether the file, or a configuration that it builds on, uses the entry point. */
export function hasPlugin(project: Project, file: string, { entry, path }: Plugin): boolean {
  return withBases(project, file, path[0]).some(({ file }) =>
    unlessUnsafe(() => {
      const source = parseSource(file, project.read(file));
      return source.isJson ? hasString(source, entry) : usesEntry(source, entry);
    }),
  );
}

/** Whether each of the files has it, and there is one. */
export function allHavePlugin(project: Project, files: string[], plugin: Plugin): boolean {
  return files.length > 0 && files.every((file) => hasPlugin(project, file, plugin));
}

/** The file that the command names with `--config`, or else the first of the usual names that the project has. */
export function configOf(project: Project, command: Command, usual: string[], flags = ["--config", "-c"]): string[] {
  const named = optionOf(command, ...flags);
  return project.configs(named && project.has(named) ? [posix.normalize(named)] : usual).slice(0, 1);
}

export function isModuleFile(project: Project, file: string): boolean {
  return unlessUnsafe(() => isModule(parseSource(file, project.read(file)))) ?? !/\.c[jt]s$/.test(file);
}

/** For advice: an `import` or a `require`, as the file has them. */
export function importLine(project: Project, file: string, entry: string, name = "aboveBelow", rest = ""): string {
  return isModuleFile(project, file)
    ? `import ${name} from "${entry}"${rest};`
    : `const ${name} = require("${entry}");`;
}

/** A base may serve other packages and projects, so its own package must find above-below, wherever it is installed. */
function mayEditBase(project: Project, file: string): boolean {
  const owner = ownerOf(project, file);
  const root = new Project(project.drafts.root, project.drafts);
  const finds = (it: Project) => [it, root].some((place) => place.wanted("above-below"));
  const isReached = finds(owner) || !finds(project);
  return isOwn(project, file) && isReached;
}

/** Edits the deepest configuration that the file builds on and that can be edited, so that all its users gain. */
export function editConfig(
  project: Project,
  file: string,
  plugin: Plugin,
  byHand: string,
  change: (source: Source, exported: () => t.Node) => Edit[],
): void {
  if (hasPlugin(project, file, plugin)) return;
  const changeExport = (name: string) => (source: Source) => {
    if (isPublishedEntry(project, file)) throw new Unsafe("the package publishes it for other projects");
    return change(source, () => exportedValue(source, name));
  };
  const bases = withBases(project, file, plugin.path[0]).slice(1);
  // What a published file builds on is published with it.
  const published = bases.findIndex((it) => mayBePublished(project, it.file));
  const base = bases
    .slice(0, published < 0 ? undefined : published)
    .filter((it) => mayEditBase(project, it.file))
    .findLast((it) => unlessUnsafe(() => changeExport(it.name)(parseSource(it.file, project.read(it.file)))));
  project.edit(base?.file ?? file, byHand, changeExport(base?.name ?? "default"));
}

/** It goes first, since some hosts let only the first plugin that wants a file load it. */
export function addImportedPlugin(project: Project, file: string, plugin: Imported): void {
  const { entry, path, gives, objects } = plugin;
  const call = gives ? "" : "()";
  const line = importLine(project, file, entry, "aboveBelow", gives === "json" ? ` with { type: "json" }` : "");
  const setting = path.reduceRight(
    (inner, key) => `${key}: ${inner.startsWith("[") ? inner : `{ ${inner} }`}`,
    `[aboveBelow${call}, ...]`,
  );
  editConfig(project, file, plugin, `Add:\n${line}\n${setting}`, (source, exported) => {
    const { name, edits } = addImport(source, entry, "aboveBelow", gives === "json");
    const holders = objects?.(source) ?? configObjects(source, exported());
    return [...edits, ...addToList(source, holders, path, [new Code(name + call)], "first")];
  });
}

/** Sets up each of the files, or if there is none and `stem` is given, a new one of that name. */
export function setUpConfigs(project: Project, files: string[], plugin: Imported, stem?: string | false): void {
  for (const file of files) addImportedPlugin(project, file, plugin);
  if (files.length > 0 || !stem) return;
  project.create(`${stem}.mjs`, EMPTY_SCRIPT);
  addImportedPlugin(project, `${stem}.mjs`, plugin);
}

/** A tool's settings: a file of its own, or its key in package.json. */
export function settingsOf(source: Source, file: string, key = "", exported?: t.Node): t.ObjectExpression[] {
  const objects = configObjects(source, exported);
  return posix.basename(file) === "package.json"
    ? objectsOf(source, writtenValue(objects[0]!, key) ?? source.root)
    : objects;
}

export function addNamedPlugin(project: Project, file: string, plugin: Named): void {
  const { entry, key, path, item = entry, line = `"${entry}"`, end } = plugin;
  editConfig(project, file, plugin, `Add to \`${path.join(".")}\`:\n${line}`, (source, exported) =>
    addToList(source, settingsOf(source, file, key, exported()), path, [item], end),
  );
}

/** Applies `step` to the file until it gives no edit, and then drops the import of the entry point. */
export function removeUses(project: Project, file: string, entry: string, step: (source: Source) => Edit[]): void {
  if (!project.peek(file).includes(entry)) return;
  project.editText(file, `Remove "${entry}" from it.`, (text) => {
    for (;;) {
      const source = parseSource(file, text);
      const edits = step(source);
      if (edits.length === 0) return applyEdits(text, removeImport(source, entry));
      text = applyEdits(text, edits);
    }
  });
}

/**
 * Undoes `setUpConfigs`, `addImportedPlugin` and `addNamedPlugin`. A file that is left empty is deleted if it has a
 * name that `init` gives: `*.config.mjs`, or `created`.
 */
export function removePlugin(project: Project, files: string[], { entry, path }: Plugin, created?: string): void {
  for (const { file } of files.flatMap((it) => withBases(project, it, path[0]))) {
    if (isOwn(project, file)) removeUses(project, file, entry, (source) => removeListed(source, entry, path));
  }
  for (const file of files) {
    if (file.endsWith(".config.mjs")) project.deleteIfOnly(file, EMPTY_SCRIPT);
    else if (file === created) project.deleteIfOnly(file, "{}");
  }
}
