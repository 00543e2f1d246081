// Most tools take a file without imports and exports for a script, which is not strict and shares its names.
import type * as t from "@babel/types";
import type { Emitter } from "../expand/emitter.js";
import type { Model, Types } from "../model.js";
import { keyName, pathTo, targetsOf, withoutTypes } from "../tree/syntax.js";

/** `if-needed` leaves the mark out of a file that would run the same as a script. */
export type ModuleMark = "always" | "if-needed" | "never";

/** Writes `export {}` in place of the statement at `index` of the source, an import that is gone. */
export function keepModule(e: Emitter, program: t.Program, index: number, mark: ModuleMark): void {
  const { types, model, groups } = e;
  if (mark === "never" || exportsAsCommonJS(types, model, program)) return;
  if (mark === "if-needed" && runsAsScript(types, model, program)) return;
  const ends = groups.get(program.body)!;
  program.body.splice(ends[index]!, 0, types.exportNamedDeclaration());
  for (; index < ends.length; index++) ends[index]!++;
}

/** esbuild lets such a file import, but gives it no `module` or `exports` once it has an `export {}`. */
function exportsAsCommonJS(types: Types, model: Model, program: t.Program): boolean {
  if (program.body.some(({ type }) => type === "TSExportAssignment")) return true;
  if (model.globals.has("exports")) return true;
  const isExports = (node: t.Node): boolean => {
    if (node.type !== "MemberExpression" || keyName(node.property, node.computed) !== "exports") return false;
    const object = withoutTypes(node.object);
    return object.type === "Identifier" && object.name === "module";
  };
  return model.globals.has("module") && !!pathTo(types, program, isExports);
}

function runsAsScript(types: Types, model: Model, program: t.Program): boolean {
  const mayFail = (target: t.Node): boolean => {
    const inner = withoutTypes(target);
    if (inner.type !== "Identifier") return inner.type !== "VariableDeclaration";
    const reference = model.references.get(inner);
    return !!reference && (!reference.variable || reference.variable.kind === "function");
  };
  const bodies = new Set<t.Node>([program]);
  const differs = (node: t.Node): boolean => {
    if (types.isFunction(node)) bodies.add(node.body);
    switch (node.type) {
      case "AssignmentExpression":
      case "ForInStatement":
      case "ForOfStatement":
        return targetsOf(node.left).some(mayFail);
      case "UpdateExpression":
        return mayFail(node.argument);
      case "UnaryExpression":
        return node.operator === "delete";
      case "Identifier":
        return node.name === "arguments" || node.name === "eval";
      case "BlockStatement":
        return !bodies.has(node) && node.body.some(({ type }) => type === "FunctionDeclaration");
      case "SwitchCase":
        return node.consequent.some(({ type }) => type === "FunctionDeclaration");
      default:
        return node.type === "ThisExpression" || node.type === "MetaProperty";
    }
  };
  let same = !model.awaits;
  types.traverseFast(program, (node) => void (same &&= !differs(node)));
  return same;
}
