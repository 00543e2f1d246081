// Next.js. The wrapper also makes `next build` check types, so the scripts stay.
import * as t from "@babel/types";
import { addImport, usesEntry } from "../edit/imports.js";
import { insertion, Unsafe } from "../edit/source.js";
import { exportedValue } from "../edit/values.js";
import { scriptNames, type Project } from "../project.js";

const ENTRY = "above-below/next";
const BY_HAND = `Wrap what it exports:\nimport withAboveBelow from "${ENTRY}";\nexport default withAboveBelow(config);`;

export function next(project: Project): boolean {
  const [found] = project.configs(scriptNames("next.config"));
  if (!found && project.runs("next").length === 0) return false;
  if (project.mustUpgrade("next", 16)) return true;
  const file = found ?? "next.config.mjs";
  if (!found) project.create(file, "export default {};\n");
  project.edit(file, BY_HAND, (source) => {
    if (usesEntry(source, ENTRY)) return [];
    const value = exportedValue(source);
    if (!t.isExpression(value)) throw new Unsafe("its export is not an expression");
    const { name, edits } = addImport(source, ENTRY, "withAboveBelow");
    return [...edits, insertion(value.start!, `${name}(`), insertion(value.end!, ")")];
  });
  return true;
}
