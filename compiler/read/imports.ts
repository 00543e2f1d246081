// Finds the names that refer to this package.
import type * as t from "@babel/types";
import { PACKAGE } from "../../text/file-kinds.js";
import type { Macro } from "../model.js";
import { keyName, stringValue, withoutTypes } from "../tree/syntax.js";
import { declare } from "./declarations.js";
import { report, type Reader } from "./reader.js";
import { lookUp, MACROS } from "./scope.js";

export function isMacroName(name: string | undefined): name is (typeof MACROS)[number] {
  return (MACROS as readonly unknown[]).includes(name);
}

/** Whether the compiler handles this export. */
export function isCompiled(name: string | undefined): name is Macro["name"] {
  return isMacroName(name) || name === "pipe" || name === "flow";
}

function bind(r: Reader, name: Macro["name"], id: t.Identifier, node: t.Node, declaration: t.Node): void {
  const from = { node, id, declaration, used: false, kept: false, reassigned: false };
  const earlier = r.scope.names.get(id.name);
  if (earlier?.kind === "macro") {
    if (earlier.name !== name) report(r, "macro-as-value", id, "A macro");
    // From here on only the later declaration is told whether the output needs it.
    else if (!isMacroName(name)) earlier.from!.kept = true;
  }
  r.model.imports.push(from);
  r.model.declared.add(id.name);
  r.macroNames.add(id.name);
  r.scope.names.set(id.name, { kind: "macro", name, from });
}

/** Notes that `id` declares a name of the package, which `var` allows more than once. */
export function redeclare(r: Reader, { name, from }: Macro, id: t.Node): void {
  if (!from || r.model.imports.some((it) => it.id === id)) return;
  if (isMacroName(name)) report(r, "macro-as-value", id, `\`${name}\``);
  from.kept = from.reassigned = true;
}

export function bindImport(r: Reader, node: t.ImportDeclaration | t.TSImportEqualsDeclaration): void {
  if (node.type === "TSImportEqualsDeclaration") {
    const source = node.moduleReference;
    const ours = source.type === "TSExternalModuleReference" && source.expression.value === PACKAGE;
    if (ours && node.importKind !== "type") bind(r, "*", node.id, node, node);
    else declare(r, "lexical", node.id);
    return;
  }
  const ours = node.source.value === PACKAGE && (node.importKind ?? "value") === "value";
  for (const specifier of node.specifiers) {
    if (specifier.type !== "ImportSpecifier") {
      if (ours) bind(r, "*", specifier.local, specifier, node);
      else declare(r, specifier.type === "ImportDefaultSpecifier" ? "import" : "namespace-import", specifier.local);
      continue;
    }
    const name = keyName(specifier.imported, false);
    const isValue = (specifier.importKind ?? "value") === "value";
    if (ours && isValue && isCompiled(name)) bind(r, name, specifier.local, specifier, node);
    else declare(r, "import", specifier.local);
  }
}

/** Whether this is `require("above-below")`, with Node's `require` or one from `createRequire`. */
export function isOurRequire(r: Reader, node: t.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return false;
  if (stringValue(node.arguments[0]) !== PACKAGE) return false;
  const found = lookUp(r.scope, node.callee.name);
  return found ? found.kind !== "macro" && r.requireFunctions.has(found.id) : node.callee.name === "require";
}

function isCreateRequire(node: t.Node): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  const name = callee.type === "MemberExpression" ? keyName(callee.property, callee.computed) : keyName(callee, false);
  return name === "createRequire";
}

/** Turns the variables that take their value from `require("above-below")` into macros. */
export function bindRequires(r: Reader, declarations: t.VariableDeclaration[]): void {
  for (const declaration of declarations) {
    for (const declarator of declaration.declarations) {
      if (!declarator.init) continue;
      const { id } = declarator;
      const init = withoutTypes(declarator.init);
      if (isCreateRequire(init)) {
        r.requireFunctions.add(id);
      } else if (id.type === "ObjectPattern" && isOurRequire(r, init)) {
        bindPattern(r, id, declaration);
        r.requires.add(declarator);
      } else if (id.type === "Identifier") {
        const isMember = init.type === "MemberExpression";
        if (!isOurRequire(r, isMember ? withoutTypes(init.object) : init)) continue;
        const name = isMember ? keyName(init.property, init.computed) : "*";
        if (name !== "*" && !isCompiled(name)) continue;
        bind(r, name, id, declarator, declaration);
        r.requires.add(declarator);
      }
    }
  }
}

function bindPattern(r: Reader, pattern: t.ObjectPattern, declaration: t.Node): void {
  for (const property of pattern.properties) {
    const name = property.type === "RestElement" ? undefined : keyName(property.key, property.computed);
    if (property.type !== "RestElement" && property.value.type === "Identifier" && isCompiled(name)) {
      bind(r, name, property.value, property, declaration);
    } else if (name === undefined || isMacroName(name)) {
      report(r, "macro-as-value", property, "A macro");
    }
  }
}

/** Refuses `export ... from "above-below"` where it would hand on a macro. */
export function checkReexport(r: Reader, node: t.ExportAllDeclaration | t.ExportNamedDeclaration): void {
  if (node.source?.value !== PACKAGE || node.exportKind === "type") return;
  if (node.type === "ExportAllDeclaration") return report(r, "macro-as-value", node, "A macro");
  for (const specifier of node.specifiers) {
    const named = specifier.type === "ExportSpecifier";
    if (named && (specifier.exportKind === "type" || !isMacroName(keyName(specifier.local, false)))) continue;
    report(r, "macro-as-value", specifier, "A macro");
  }
}

/** `export const ab = require("above-below")` and `export import` hand on what they bind. */
export function checkExported(r: Reader, declaration: t.Node): void {
  for (const from of r.model.imports) {
    if (from.declaration !== declaration) continue;
    const macro = lookUp(r.scope, from.id.name);
    if (macro?.name === "pipe" || macro?.name === "flow") from.kept = true;
    else report(r, "macro-as-value", from.id, `\`${from.id.name}\``);
  }
}
