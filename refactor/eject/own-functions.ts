// The functions at the top of a file whose own headings tell all of their types.
import type * as t from "@babel/types";
import { exported, lightTypes as types } from "../../compiler/tree/index.js";
import type { Model, Reading } from "../../compiler/view.js";

export class OwnFunctions {
  readonly #model: Model;
  readonly #byId = new Map<t.Node | undefined, t.Function>();

  constructor({ program, model }: Reading) {
    this.#model = model;
    const declarations = program.body.map(exported);
    const overloaded = new Set(declarations.map((node) => node.type === "TSDeclareFunction" && node.id?.name));
    for (const node of declarations) {
      if (node.type === "FunctionDeclaration" && node.id && !overloaded.has(node.id.name))
        this.#byId.set(node.id, node);
      for (const { id, init } of node.type === "VariableDeclaration" ? node.declarations : []) {
        if (types.isIdentifier(id) && !id.typeAnnotation && types.isFunction(init)) this.#byId.set(id, init);
      }
    }
  }

  namedBy(callee: t.Node): t.Function | undefined {
    return this.#byId.get(this.#model.references.get(callee)?.variable?.id);
  }
}
