import type * as t from "@babel/types";
import { exported } from "../compiler/tree/index.js";
import { lightTypes as types } from "../compiler/tree/index.js";
import type { Model } from "../compiler/view.js";

/** The function at the top of the file that `callee` names, if its own heading tells all of its type. */
export function ownFunction(file: { program: t.Program; model: Model }, callee: t.Node): t.Function | undefined {
  const id = file.model.references.get(callee)?.variable?.id;
  if (!types.isIdentifier(id) || id.typeAnnotation) return undefined;
  for (const statement of file.program.body) {
    const node = exported(statement);
    // An overload.
    if (node.type === "TSDeclareFunction" && node.id?.name === id.name) return undefined;
    if (node.type === "FunctionDeclaration" && node.id === id) return node;
    const init = node.type === "VariableDeclaration" && node.declarations.find((it) => it.id === id)?.init;
    if (init && types.isFunction(init)) return init;
  }
  return undefined;
}
