// `pipe` and `flow` are real functions too, so a call can stay where plain calls would be worse.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, withoutParens, withoutTypes } from "../../compiler/index.js";
import type { Model, Pipe } from "../../compiler/model.js";
import { ownFunction } from "../own-function.js";

type Reading = { program: t.Program; model: Model };

/** A step that a generic call makes learns its input's type from `pipe`. And `flow`'s function has no written type. */
export function lendsTypes(file: Reading, pipe: Pipe): boolean {
  const isGeneric = ({ callee }: t.CallExpression) =>
    ownFunction(file, callee)?.typeParameters ?? !ownFunction(file, callee);
  return pipe.variant === "flow" || !!pipe.node.typeParameters || makersOf(pipe).some(isGeneric);
}

/** An arrow stays a function, called at once, if its body alone would lose a written type or narrow a literal's. */
export function keepTypedSteps(source: string, { pipelines }: Model): void {
  for (const pipe of pipelines) {
    if (pipe.kind !== "pipe") continue;
    const [subject, first] = pipe.node.arguments;
    for (const step of pipe.arrows.keys()) {
      const { params, returnType, body } = withoutParens(step) as t.ArrowFunctionExpression;
      const isWritten = returnType || params.some((it) => "typeAnnotation" in it && it.typeAnnotation);
      const mayNarrow =
        step === first && isPrimitiveLiteral(subject!) && /[=!]=/.test(source.slice(body.start!, body.end!));
      if (isWritten || mayNarrow) pipe.arrows.delete(step);
    }
  }
}

function makersOf({ node, variant }: Pipe): t.CallExpression[] {
  const steps = node.arguments.slice(variant === "pipe" ? 1 : 0).map(withoutTypes);
  return steps.filter((step) => step.type === "CallExpression");
}
