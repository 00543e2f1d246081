// The walk over statements: their scopes, labels and loops.
import type * as t from "@babel/types";
import { declaredName, keyName, namesOf, withoutTypes } from "../tree/syntax.js";
import { walkSwitch } from "./cases.js";
import { declare, hoist, initialise } from "./declarations.js";
import { readDefine } from "./define.js";
import { walkClass, walkFunction } from "./functions.js";
import { checkExported, checkReexport, isMacroName, isOurRequire } from "./imports.js";
import { keep, macroAt } from "./macros.js";
import { isOnlyType } from "./merged.js";
import { openScope, report, type Reader } from "./reader.js";
import { suspend } from "./references.js";
import { solidFrame } from "./scope.js";
import { readBelow } from "./thread.js";
import { walkEnum, walkNamespace } from "./types.js";
import { assign, bindTarget, walk, walkChildren, walkDottedName, walkPattern } from "./walk.js";

/** Walks statements among which a define may stand. */
export function walkStatements(r: Reader, statements: t.Statement[], inCase = false): void {
  for (const node of statements) {
    if (node.type !== "ExpressionStatement" || !readDefine(r, node, node.expression, inCase)) walk(r, node);
    else if (node === statements.at(-1)) r.lastStatements.add(node);
  }
}

/** Whether this is `below;` in the block form, which pastes statements. */
export function isBelowStatement(r: Reader, node: t.Node): boolean {
  if (!r.thread?.thread.fn || node.type !== "ExpressionStatement") return false;
  return macroAt(r, withoutTypes(node.expression))?.name === "below";
}

/** Walks a statement that needs more than its children walked. Returns whether it did. */
export function walkStatement(r: Reader, node: t.Statement): boolean {
  const { scope } = r;
  switch (node.type) {
    case "ExpressionStatement":
      if (isBelowStatement(r, node)) readBelow(r, node);
      else if (!isOurRequire(r, node.expression)) walk(r, node.expression);
      break;
    case "BlockStatement":
      openScope(r);
      hoist(r, node.body, "block");
      walkStatements(r, node.body);
      break;
    case "VariableDeclaration":
      walkVariables(r, node);
      break;
    case "FunctionDeclaration":
      if (node.id) initialise(r, node.id);
      walkFunction(r, node);
      break;
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration": {
      if (node.type === "ClassDeclaration") walkClass(r, node);
      else if (node.type === "TSEnumDeclaration") walkEnum(r, node);
      else walkNamespace(r, node);
      const id = declaredName(node);
      if (id && !isOnlyType(node)) initialise(r, id);
      break;
    }
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      walkLoop(r, node);
      break;
    case "SwitchStatement":
      walkSwitch(r, node);
      break;
    case "TryStatement":
      walk(r, node.block);
      if (node.handler) walkCatch(r, node.handler);
      r.scope = scope;
      walk(r, node.finalizer);
      break;
    case "WithStatement":
      walk(r, node.object);
      solidFrame(scope.frame).withs++;
      // The object may have a property of this name.
      r.model.declared.add("undefined");
      openScope(r).withBody = r.scope;
      walk(r, node.body);
      break;
    case "LabeledStatement":
      walkLabelled(r, node);
      break;
    case "ReturnStatement":
      if (r.thread && !r.place.canReturn) report(r, "lost-context", node, "return");
      walk(r, node.argument);
      break;
    case "BreakStatement":
    case "ContinueStatement": {
      const target = r.place.labels.findLast(({ name }) => name === node.label?.name);
      if (node.label && target && target.outputName !== target.name) r.model.labels.set(node.label, target.outputName);
      break;
    }
    case "ImportDeclaration":
      for (const { local } of node.specifiers) initialise(r, local);
      break;
    case "TSImportEqualsDeclaration":
      if (node.isExport) checkExported(r, node);
      if (node.moduleReference.type !== "TSExternalModuleReference") walkDottedName(r, node.moduleReference, "tag");
      initialise(r, node.id);
      break;
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      if (node.source) checkReexport(r, node);
      else if (node.type === "ExportNamedDeclaration") walkExport(r, node);
      break;
    default:
      return false;
  }
  r.scope = scope;
  return true;
}

function walkVariables(r: Reader, node: t.VariableDeclaration): void {
  if (node.kind === "await using") suspend(r, node, "await");
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    const whole = id.type === "ObjectPattern" && init ? macroAt(r, withoutTypes(init)) : undefined;
    if (whole?.name === "*" && takesNoMacro(id as t.ObjectPattern)) keep(whole);
    else if (!r.requires.has(declarator)) walk(r, init);
    walkPattern(r, id, bindTarget);
  }
}

function takesNoMacro(pattern: t.ObjectPattern): boolean {
  return pattern.properties.every((property) => {
    const name = property.type === "RestElement" ? undefined : keyName(property.key, property.computed);
    return name !== undefined && !isMacroName(name);
  });
}

function walkLoop(r: Reader, node: t.Loop): void {
  const { place } = r;
  const { inLoop } = place;
  openScope(r);
  place.inLoop = true;
  if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
    if (node.type === "ForOfStatement" && node.await) suspend(r, node, "await");
    hoist(r, [node.left], "block");
    walk(r, node.right);
    if (node.left.type === "VariableDeclaration") walk(r, node.left);
    else walkPattern(r, node.left, assign);
    walk(r, node.body);
  } else {
    if (node.type === "ForStatement" && node.init) hoist(r, [node.init], "block");
    walkChildren(r, node);
  }
  place.inLoop = inLoop;
}

function walkCatch(r: Reader, { param, body }: t.CatchClause): void {
  openScope(r);
  if (param) {
    for (const id of namesOf(param)) declare(r, "parameter", id);
    walkPattern(r, param, bindTarget);
  }
  walk(r, body);
}

/** A label may not repeat an enclosing one, which pasting and inlining can bring about. */
function walkLabelled(r: Reader, { label, body }: t.LabeledStatement): void {
  const { labels } = r.place;
  let outputName = label.name;
  for (let n = 2; labels.some((outer) => outer.outputName === outputName); n++) outputName = `${label.name}${n}`;
  if (outputName !== label.name) r.model.labels.set(label, outputName);
  r.model.declared.add(outputName);
  labels.push({ name: label.name, outputName });
  walk(r, body);
  labels.pop();
}

function walkExport(r: Reader, node: t.ExportNamedDeclaration): void {
  if (node.declaration) checkExported(r, node.declaration);
  walk(r, node.declaration);
  for (const specifier of node.specifiers) {
    if (specifier.type !== "ExportSpecifier") continue;
    const macro = macroAt(r, specifier.local);
    if (node.exportKind === "type" || specifier.exportKind === "type") {
      if (macro) keep(macro);
    } else if (macro && isMacroName(macro.name)) report(r, "macro-as-value", specifier, `\`${macro.name}\``);
    else walk(r, specifier.local);
  }
}
