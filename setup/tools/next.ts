// Next.js. The wrapper also makes `next build` check types, so the scripts stay.
import { posix } from "node:path";
import * as t from "@babel/types";
import { addImport, usesEntry } from "../edit/imports.js";
import { insertion, textOf, Unsafe, type Source } from "../edit/source.js";
import { exportedValue } from "../edit/values.js";
import { scriptNames, type Project } from "../project.js";

const ENTRY = "above-below/next";
const BY_HAND = `Wrap what it exports, once that is complete:\nimport withAboveBelow from "${ENTRY}";\nexport default withAboveBelow(config);`;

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

export function next(project: Project): boolean {
  const folders = project.foldersGivenTo("next");
  const files = [...new Set([".", ...folders])].flatMap(
    (it) => project.configs(scriptNames(posix.join(it, "next.config")))[0] ?? [],
  );
  if (files.length + folders.length === 0) return false;
  if (project.mustUpgrade("next", 16)) return true;
  for (const folder of folders.filter((it) => !files.some((file) => posix.dirname(file) === it))) {
    files.push(posix.join(folder, "next.config.mjs"));
    project.create(files.at(-1)!, "export default {};\n");
  }
  for (const file of files) wrapExport(project, file);
  return true;
}

function wrapExport(project: Project, file: string): void {
  project.edit(file, BY_HAND, (source) => {
    if (usesEntry(source, ENTRY)) return [];
    const value = exportedValue(source);
    if (!t.isExpression(value)) throw new Unsafe("its export is not an expression");
    refuseLaterChanges(source, value);
    const { name, edits } = addImport(source, ENTRY, "withAboveBelow");
    const gap = source.text.endsWith("default", value.start!) ? " " : "";
    return [...edits, insertion(value.start!, `${gap}${name}(`), insertion(value.end!, ")")];
  });
}
