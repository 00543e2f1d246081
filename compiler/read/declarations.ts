// Declares a block's names before its statements are read, as the engine does before it runs them.
import type * as t from "@babel/types";
import type { Variable } from "../model.js";
import { findHoisting, type Hoisting } from "../tree/statements.js";
import { declaredName, declaredNames, exported } from "../tree/syntax.js";
import { bindImport, bindRequires, redeclare } from "./imports.js";
import { addMembers, createMembers, isOnlyType } from "./merged.js";
import { report, type Reader } from "./reader.js";
import { createVariable, lookUp } from "./scope.js";

export function declare(r: Reader, kind: Variable["kind"], id: t.Identifier): Variable {
  r.model.declared.add(id.name);
  const earlier = r.scope.names.get(id.name);
  if (earlier && earlier.kind !== "macro") {
    earlier.reassigned = true;
    return earlier;
  }
  const variable = createVariable(kind, id, r.scope);
  r.scope.names.set(id.name, variable);
  return variable;
}

/** Notes that reading has passed a declaration of `id`. */
export function initialise(r: Reader, id: t.Identifier): void {
  const variable = lookUp(r.scope, id.name);
  if (!variable) return;
  if (variable.kind === "macro") return redeclare(r, variable, id);
  if (variable.kind === "define") return report(r, "redeclared", id, id.name);
  if (variable.kind === "var" && r.place.inLoop) variable.reassigned = true;
  // `catch (e) { var e = 1; }` assigns the parameter.
  if (variable.kind === "parameter" && variable.id !== id) variable.reassigned = true;
  if (variable.kind === "lexical" && variable.scope.functionUsed) variable.overtaken = true;
  variable.initialised = true;
}

/** Declares what `statements` declare in the current scope. `found` hears of each name, with its statement's index. */
export function hoist(
  r: Reader,
  statements: t.Node[],
  level: "function" | "block",
  found?: (variable: Variable, index: number) => void,
): void {
  const declarations: t.VariableDeclaration[] = [];
  const leaked: [id: t.Identifier, index: number][] = [];
  let index = 0;
  const add = (kind: Variable["kind"], id: t.Identifier, unstable = false): void => {
    const variable = declare(r, kind, id);
    variable.reassigned ||= unstable;
    found?.(variable, index);
  };
  const addAll = (kind: Variable["kind"], node: t.VariableDeclaration): void => {
    declarations.push(node);
    for (const id of declaredNames(node)) add(kind, id, !!node.declare);
  };
  const addNested = (node: Hoisting): void => {
    if (node.type === "VariableDeclaration") return addAll("var", node);
    if (!r.scope.strict && node.id) leaked.push([node.id, index]);
  };

  for (const statement of statements) {
    const node = exported(statement);
    switch (node.type) {
      case "VariableDeclaration":
        if (node.kind !== "var") addAll("lexical", node);
        break;
      case "FunctionDeclaration":
        if (node.id) add("function", node.id);
        break;
      case "TSDeclareFunction":
        if (node.id && node.declare) add("function", node.id, true);
        break;
      case "ClassDeclaration":
      case "TSEnumDeclaration":
      case "TSModuleDeclaration": {
        const id = declaredName(node);
        if (id && isOnlyType(node)) r.model.declared.add(id.name);
        else if (id) add("lexical", id, !!node.declare);
        const isMergedAlready = node !== statement && r.scope.parent?.exported;
        if (node.type !== "ClassDeclaration" && !isMergedAlready)
          addMembers((r.scope.members ??= createMembers()), node);
        break;
      }
      case "EnumDeclaration":
        add("lexical", node.id);
        break;
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
        r.model.declared.add(node.id.name);
        break;
      case "ImportDeclaration":
      case "TSImportEqualsDeclaration":
        bindImport(r, node);
        break;
    }
    if (level === "function" && node.type !== "FunctionDeclaration") findHoisting(node, addNested);
    index++;
  }
  // In sloppy code a function declared in an inner block also assigns, or makes, a variable of the function.
  for (const [id, at] of leaked) {
    const existing = r.scope.names.get(id.name);
    index = at;
    if (existing?.kind === "var" || existing?.kind === "function" || (!existing && r.isScript)) add("var", id, true);
  }
  bindRequires(r, declarations);
}
