// ESLint's default parser refuses `define.x = 1; export { x };` outright, as it sees no declaration of `x`. So it is
// given one after the end of the file, and the reports about that are dropped.
import type * as t from "@babel/types";
import { declaredNames, exported } from "../compiler/tree/index.js";
import type { Reading } from "../compiler/view.js";

export function paddingFor({ program, model }: Reading): string {
  const names = new Set<string>();
  for (const statement of program.body) {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
    for (const specifier of statement.specifiers) {
      const variable = specifier.type === "ExportSpecifier" && model.references.get(specifier.local)?.variable;
      if (variable && variable.kind === "define") names.add(variable.name);
    }
  }
  if (names.size === 0) return "";
  for (const { name } of program.body.map(exported).flatMap(declaredBy)) names.delete(name);
  return names.size > 0 ? `\n;var ${[...names].join(", ")};\n` : "";
}

function declaredBy(node: t.Node): t.Identifier[] {
  return node.type === "ImportDeclaration" ? node.specifiers.map(({ local }) => local) : declaredNames(node);
}
