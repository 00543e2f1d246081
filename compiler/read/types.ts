// The walk over TypeScript's own syntax. Types matter only where they mention a variable, as in `typeof x`.
import type * as t from "@babel/types";
import type { Members, Variable } from "../model.js";
import { exported, isLeaf, isTransparent, keysOf, namesOf, slots } from "../tree/syntax.js";
import { declare, hoist } from "./declarations.js";
import { inInitializer } from "./functions.js";
import { keep, macroAt } from "./macros.js";
import { membersOf, openNamespace } from "./merged.js";
import { openScope, type Reader } from "./reader.js";
import { walkStatements } from "./statements.js";
import { walk, walkDottedName } from "./walk.js";

const HOLDS_CODE = new Set([
  "TSEnumDeclaration",
  "TSModuleDeclaration",
  "TSExportAssignment",
  "TSImportEqualsDeclaration",
]);

export function isTypeSyntax(r: Reader, node: t.Node): boolean {
  return (node.type.startsWith("TS") || r.types.isFlow(node)) && !isTransparent(node) && !HOLDS_CODE.has(node.type);
}

export function walkType(r: Reader, node: t.Node | null | undefined): void {
  if (!node) return;
  // Most types are these.
  if (node.type === "Identifier" && isLeaf(node)) return void r.model.declared.add(node.name);
  const keys = keysOf(r.types, node);
  if (keys.length === 0) return;
  const { scope } = r;
  const parts = slots(node);
  if (node.type === "TSTypeQuery") walkDottedName(r, node.exprName, "type");
  // Flow's `typeof`, whose name Babel 7 wraps in a type.
  if (node.type === "TypeofTypeAnnotation") {
    let name = (slots(node.argument).id ?? node.argument) as t.Node;
    while (name.type === "QualifiedTypeIdentifier") name = name.qualification;
    if (name.type === "Identifier") walkDottedName(r, name, "type");
  }
  if (parts.computed && "key" in node) walkDottedName(r, node.key, "type");
  if (node.type === "Identifier") r.model.declared.add(node.name);
  if (node.type === "TSTypeReference" && node.typeName.type === "TSQualifiedName") {
    const whole = macroAt(r, node.typeName.left);
    if (whole) keep(whole);
  }
  // A signature's parameters hide outer variables from `typeof`.
  const parameters = parts.parameters ?? parts.params;
  if (Array.isArray(parameters) && !node.type.startsWith("TSTypeParameter")) {
    openScope(r);
    for (const parameter of parameters) for (const id of namesOf(parameter!)) declare(r, "parameter", id);
  }
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at]!;
    const child = parts[key];
    if (!child || key === "exprName" || key === "key") continue;
    if (Array.isArray(child)) for (let index = 0; index < child.length; index++) walkType(r, child[index]);
    else walkType(r, child);
  }
  r.scope = scope;
}

/** What the parts of an enum or namespace have between them. An exported one merges across its own namespace's parts. */
function mergedMembers(r: Reader, name: string): Members | undefined {
  return r.scope.members?.inner.get(name) ?? r.scope.parent?.exported?.inner.get(name);
}

/** Anything may assign a property. */
function makeProperty(variable: Variable): void {
  variable.isProperty = variable.reassigned = true;
}

function declareMembers(r: Reader, names: Iterable<string> = []): void {
  openScope(r);
  for (const name of names) makeProperty(declare(r, "lexical", { type: "Identifier", name }));
}

/** An enum's members are in scope in its initialisers. */
export function walkEnum(r: Reader, node: t.TSEnumDeclaration): void {
  const { scope } = r;
  declareMembers(r, mergedMembers(r, node.id.name)?.ofEnum);
  for (const { initializer } of membersOf(node)) walk(r, initializer);
  r.scope = scope;
}

export function walkNamespace(r: Reader, node: t.TSModuleDeclaration): void {
  const { scope } = r;
  const { path, body } = openNamespace(node);
  let members: Members | undefined;
  path.forEach(({ name }, index) => {
    members = index === 0 ? mergedMembers(r, name) : members?.inner.get(name);
    declareMembers(r, members?.ofNamespace);
  });
  r.scope.exported = members;
  inInitializer(r, "function", () => {
    hoist(r, body, "function", (variable, index) => {
      const statement = body[index]!;
      if (statement.type !== "VariableDeclaration" && exported(statement).type === "VariableDeclaration") {
        makeProperty(variable);
      }
    });
    walkStatements(r, body);
  });
  r.scope = scope;
}
