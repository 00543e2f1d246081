// Reads the calls of `pipe` and `flow` that can be compiled away.
import type * as t from "@babel/types";
import type { Import, Pipe } from "../model.js";
import { withoutParens } from "../tree/syntax.js";
import { walkFunction } from "./functions.js";
import { mayBeFactory } from "./jsx.js";
import type { Reader } from "./reader.js";
import { walk } from "./walk.js";

function isSimpleArrow(node: t.Node, mostParameters: number): node is t.ArrowFunctionExpression {
  return (
    node.type === "ArrowFunctionExpression" &&
    !node.async &&
    !node.typeParameters &&
    node.body.type !== "BlockStatement" &&
    node.params.length <= mostParameters &&
    node.params.every((parameter) => parameter.type === "Identifier")
  );
}

/** Returns false, having read nothing, for a call that is left to the runtime. */
export function readPipe(
  r: Reader,
  node: t.CallExpression,
  variant: Pipe["variant"],
  from: Import | undefined,
): boolean {
  const plain = node.arguments.length > 0 && node.arguments.every((argument) => r.types.isExpression(argument));
  if (!plain || r.scope.withBody) return false;
  const pipe: Pipe = { kind: "pipe", node, variant, scope: r.scope, from, arrows: new Map(), encloses: 0 };
  const before = r.model.pipelines.length;
  node.arguments.forEach((argument, index) => {
    const step = withoutParens(argument);
    const isSubject = variant === "pipe" && index === 0;
    if (isSubject || !isSimpleArrow(step, index === 0 ? Infinity : 1)) return walk(r, argument);
    const { elements, evals } = r;
    const evalsBefore = evals.length;
    r.depth++;
    const parameters = walkFunction(r, step, true);
    r.depth--;
    const fixed = parameters.every((it) => !it.reassigned && !it.references.some(({ dynamic }) => dynamic));
    // A direct `eval` finds a variable by its name, and so does JSX its factory.
    const needsName =
      evals.length > evalsBefore || (r.elements > elements && parameters.some((it) => mayBeFactory(r, it)));
    if (fixed && !needsName) pipe.arrows.set(argument, parameters);
  });
  pipe.encloses = r.model.pipelines.length - before;
  r.model.forms.set(node, pipe);
  r.model.pipelines.push(pipe);
  return true;
}

/** Leaves the calls alone whose `pipe` or `flow` turned out to be a variable that the file assigns. */
export function settlePipes({ model }: Reader): void {
  model.pipelines = model.pipelines.filter((form) => {
    if (form.kind !== "pipe" || !form.from?.reassigned) return true;
    model.forms.delete(form.node);
    return false;
  });
}
