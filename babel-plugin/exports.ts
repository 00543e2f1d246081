// `define.x = 1; export { x };` exports a name that the parser has not seen declared. So the parser's check is put
// off until the file is expanded.
import type { BabelFile, ParserOptions } from "@babel/core";
import type * as t from "@babel/types";
import { declaredName, exported } from "../compiler/tree/index.js";
import { frameError } from "./errors.js";

type Types = typeof t;

/** Adds to `lenient` the parser options whose check is now this plugin's duty. They belong to one file. */
export function allowDefinedExports(options: ParserOptions, lenient: WeakSet<object>): void {
  if (options.allowUndeclaredExports) return;
  options.allowUndeclaredExports = true;
  lenient.add(options);
}

export function checkExports(types: Types, file: BabelFile, lenient: WeakSet<object>): void {
  const options = file.opts.parserOpts;
  if (!options || !lenient.has(options)) return;
  const { body } = file.ast.program;
  let others: Set<string | undefined> | undefined;
  for (const node of body) {
    if (node.type !== "ExportNamedDeclaration" || node.source) continue;
    for (const specifier of node.specifiers) {
      if (specifier.type !== "ExportSpecifier" || file.scope.hasOwnBinding(specifier.local.name)) continue;
      others ??= new Set(body.flatMap((statement) => typeLevelNames(types, exported(statement))));
      const { local } = specifier;
      if (!others.has(local.name)) throw frameError(file, local, `Export '${local.name}' is not defined.`);
    }
  }
}

/** What a statement declares that Babel's scopes may leave out: types, enums, namespaces and ambient names. */
function typeLevelNames(types: Types, node: t.Node): (string | undefined)[] {
  const names = Object.keys(types.getOuterBindingIdentifiers(node));
  return "id" in node ? [...names, declaredName(node)?.name] : names;
}
