// `pipe` and `flow` are real functions too, so a call can stay where plain calls would be worse.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, lightTypes as types, withoutParens, withoutTypes } from "../../compiler/tree/index.js";
import type { Model, Pipe } from "../../compiler/view.js";
import { ownFunction } from "../own-function.js";
import type { Doubt } from "./doubts.js";
import { outcomesOf } from "./widening.js";

type Reading = { program: t.Program; model: Model };

/** A step that a generic call makes learns its input's type from `pipe`. And `flow`'s function has no written type. */
export function lendsTypes(file: Reading, pipe: Pipe): boolean {
  const isGeneric = ({ callee }: t.CallExpression) =>
    ownFunction(file, callee)?.typeParameters ?? !ownFunction(file, callee);
  const needsPipe = (step: t.Node): boolean => {
    if (step.type === "CallExpression") return !!isGeneric(step);
    // An arrow among several choices has nothing else to type it.
    const choices = outcomesOf(step);
    if (choices.length > 1) return choices.some((it) => types.isFunction(it) || needsPipe(it));
    // A function may ignore its input, but a call may not pass one too many.
    return ownFunction(file, step)?.params.length === 0;
  };
  const { variant, node } = pipe;
  return variant === "flow" || !!node.typeParameters || node.arguments.slice(1).map(withoutTypes).some(needsPipe);
}

/** An arrow stays a function, called at once, if its body alone would lose a written type or narrow a literal's. */
export function isTypedStep(source: string, step: t.Node, pipe: Pipe): boolean {
  const [subject, first] = pipe.node.arguments;
  const { params, returnType, body } = withoutParens(step) as t.ArrowFunctionExpression;
  if (returnType || params.some((it) => "typeAnnotation" in it && it.typeAnnotation)) return true;
  return step === first && isPrimitiveLiteral(subject!) && /[=!]=/.test(source.slice(body.start!, body.end!));
}

/** An object that an arrow gave may have more properties than the next function knows. As its argument it may not. */
export function excessDoubts(source: string, { pipelines }: Model): Doubt[] {
  return pipelines.flatMap((pipe) =>
    (pipe.kind === "pipe" ? [...pipe.arrows.keys()] : []).flatMap((step): Doubt[] => {
      const { body } = withoutParens(step) as t.ArrowFunctionExpression;
      const next = pipe.node.arguments[pipe.node.arguments.indexOf(step as t.Expression) + 1];
      const isPassed =
        next && !types.isFunction(next) && !/^(?:JSON|Object)\./.test(source.slice(next.start!, next.end!));
      return isPassed && withoutParens(body).type === "ObjectExpression" ? [{ kind: "excess", at: body.start! }] : [];
    }),
  );
}
