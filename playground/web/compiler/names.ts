// Names that a program uses without importing them, and names that it imports or exports although they do not exist.
import type * as t from "@babel/types";
import type { Model, Reading, Reference } from "../../../compiler/view.js";
import type { TextEdit } from "../../../text/edits.js";
import { PACKAGE } from "../../../text/file-kinds.js";
import type { Action, Problem, Program } from "../model.js";
import { MODULES } from "../modules.js";
import { types } from "./babel.js";
import { closest } from "./closest.js";
import { rangeOf } from "./problems.js";

const OURS = [PACKAGE, `${PACKAGE}/steps`];
const LIST = new Intl.ListFormat("en");

const exportsOf = (module: string): string[] => Object.keys(MODULES[module]!);
const moduleOf = (name: string): string | undefined => OURS.find((module) => exportsOf(module).includes(name));

export function isMacro(name: string): boolean {
  return moduleOf(name) === PACKAGE && name !== "pipe" && name !== "flow";
}

/** `globalThis.tap = f` makes a name that no declaration shows. */
export function mayMakeGlobals({ globals }: Model): boolean {
  return ["globalThis", "self", "eval"].some((name) => globals.has(name));
}

/** A macro is an error, since nothing expands without it. A function is a warning, as its call may never run. */
export function findMissingImports({ program, model }: Reading): Problem[] {
  const firstUses = new Map<string, Reference["node"]>();
  for (const { node, variable } of model.references.values()) {
    if (variable || !moduleOf(node.name)) continue;
    if (node.start! < (firstUses.get(node.name)?.start ?? Infinity)) firstUses.set(node.name, node);
  }
  if (firstUses.size === 0) return [];
  // `typeof define === "function" && define(…)` expects that there may be none.
  types.traverseFast(program, (node) => {
    if (types.isUnaryExpression(node, { operator: "typeof" }) && node.argument.type === "Identifier") {
      if (node.argument.name !== "above") firstUses.delete(node.argument.name);
    }
  });
  const uses = [...firstUses.values()].sort((a, b) => a.start! - b.start!);
  const names = uses.map(({ name }) => name);
  const quoted = LIST.format(names.map((name) => `\`${name}\``));
  const actions = [{ title: `Import ${quoted}`, edits: importEdits(program, names) }];
  return uses.map((node, index) => ({
    ...rangeOf(node),
    severity: isMacro(node.name) && !mayMakeGlobals(model) ? "error" : "warning",
    code: "not-imported",
    message: `\`${node.name}\` is not imported from \`${moduleOf(node.name)}\`.`,
    actions: index === 0 ? actions : [],
  }));
}

function importEdits(program: t.Program, names: string[]): TextEdit[] {
  return OURS.flatMap((module) => {
    const list = names.filter((name) => moduleOf(name) === module).join(", ");
    if (!list) return [];
    const last = valueImports(program, module)
      .flatMap(({ specifiers }) => specifiers)
      .findLast(({ type }) => type === "ImportSpecifier");
    const at = last?.end ?? (program.interpreter ? program.interpreter.end! + 1 : 0);
    return { start: at, end: at, text: last ? `, ${list}` : `import { ${list} } from "${module}";\n` };
  });
}

function valueImports({ body }: t.Program, module: string): t.ImportDeclaration[] {
  return body.filter(
    (node): node is t.ImportDeclaration =>
      node.type === "ImportDeclaration" && node.source.value === module && node.importKind !== "type",
  );
}

/** The engine would refuse these without a place: `import { thred } from "above-below"`, `export { nothing }`. */
export function findUnknownNames(reading: Reading, { language }: Program): Problem[] {
  const { program, model } = reading;
  const problems: Problem[] = [];
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" && statement.type !== "ExportNamedDeclaration") continue;
    const module = statement.source?.value;
    for (const specifier of statement.specifiers) {
      const name = wantedBy(specifier);
      if (name === undefined) continue;
      const isImport = specifier.type === "ImportSpecifier" || specifier.type === "ImportDefaultSpecifier";
      const uses = isImport ? usesOf(model, specifier.local) : [];
      // TypeScript drops what may be a type.
      if (language !== "js" && uses.length === 0) continue;
      const at = { ...rangeOf(specifier), severity: "error" } as const;
      if (module === undefined) {
        if (!model.declared.has(name)) problems.push({ ...at, message: `\`${name}\` is exported but not declared.` });
      } else if (OURS.includes(module) && !exportsOf(module).includes(name)) {
        problems.push({
          ...at,
          message: `\`${module}\` has no ${name === "default" ? "default export" : `export \`${name}\``}.`,
          fix: `Choose from ${LIST.format(exportsOf(module).map((it) => `\`${it}\``))}.`,
          actions:
            specifier.type === "ImportSpecifier" ? repair(reading, statement as t.ImportDeclaration, specifier) : [],
        });
      }
    }
  }
  return problems;
}

function wantedBy(specifier: t.Node): string | undefined {
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  if (specifier.type !== "ImportSpecifier" && specifier.type !== "ExportSpecifier") return undefined;
  const key = (specifier.type === "ImportSpecifier" ? specifier.imported : specifier.local) as
    t.Identifier | t.StringLiteral;
  return key.type === "Identifier" ? key.name : key.value;
}

function usesOf({ references }: Model, id: t.Identifier): t.Node[] {
  return [...references.values()].filter(({ variable }) => variable?.id === id).map(({ node }) => node);
}

/** Moves a name to the module that has it, or corrects its spelling. */
function repair({ program, model }: Reading, from: t.ImportDeclaration, specifier: t.ImportSpecifier): Action[] {
  const name = wantedBy(specifier)!;
  const isRenamed = specifier.local.start !== specifier.imported.start;
  const home = moduleOf(name);
  if (home) {
    const index = from.specifiers.indexOf(specifier);
    const [before, after] = [from.specifiers[index - 1], from.specifiers[index + 1]];
    const start = after ? specifier.start! : (before?.end ?? from.start!);
    const end = after?.start ?? (before ? specifier.end! : from.end!);
    // Of two edits at one place, the insertion comes first.
    const edits = [...importEdits(program, [name]), { start, end, text: "" }];
    return isRenamed || before?.type === "ImportDefaultSpecifier"
      ? []
      : [{ title: `Import it from \`${home}\``, edits }];
  }
  const text = closest(name, exportsOf(from.source.value));
  if (!text || (!isRenamed && model.declared.has(text))) return [];
  const nodes = [specifier.imported, ...(isRenamed ? [] : usesOf(model, specifier.local))];
  return [
    { title: `Change it to \`${text}\``, edits: nodes.map(({ start, end }) => ({ start: start!, end: end!, text })) },
  ];
}
