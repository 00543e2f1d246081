// No signature of `pipe` can choose among the overloads of a step, so a step that is a name becomes a call:
// `pipe(x, (s) => s.split(" "), Object.freeze)` is `Object.freeze(pipe(x, (s) => s.split(" ")))`. Other steps stay in a
// `pipe`, which gives them a contextual type that a callee would not have.
import type * as t from "@babel/types";
import type { Model, Pipe } from "../../compiler/backend.js";
import { located } from "../../compiler/tree/index.js";
import { rangeOf } from "../../text/range.js";
import { generatedName } from "../marker.js";
import { duplicate, note, type TwinEmitter } from "./emitter.js";
import { withoutReceiver } from "./values.js";

/** In `flow` the call has to be in a function, which loses narrowing and literal types. So only built-ins are called. */
function isName(model: Model, node: t.Node, variant: Pipe["variant"]): boolean {
  while (node.type === "MemberExpression" && !node.computed) node = node.object;
  const reference = model.references.get(node);
  if (variant === "flow") return !!reference && !reference.variable && /^[A-Z]/.test(reference.node.name);
  return !!reference || node.type === "ThisExpression";
}

export function hasNamedStep(model: Model, { node, variant }: Pipe): boolean {
  const hasTypes = node.typeParameters ?? node.typeArguments;
  return !hasTypes && node.arguments.slice(1).some((step) => isName(model, step, variant));
}

export function nestPipe(e: TwinEmitter, pipe: Pipe): t.Node {
  const { types, model } = e;
  const { node, variant } = pipe;
  model.forms.delete(node);
  if (!hasNamedStep(model, pipe)) return node;
  const [subject, ...steps] = node.arguments as t.Expression[];
  const call = (step: t.Expression, argument: t.Expression): t.Expression => {
    note(e, argument, { kind: "argument", ...rangeOf(step) });
    return located(types.callExpression(withoutReceiver(e, step), [argument]), step);
  };
  if (variant === "flow") {
    const value = (): t.Identifier => types.identifier(generatedName("value", 0));
    const spellOut = (step: t.Expression): t.Expression =>
      isName(model, step, variant)
        ? located(types.arrowFunctionExpression([value()], call(step, value())), step)
        : step;
    node.arguments = [subject!, ...steps.map(spellOut)];
    return node;
  }
  let waiting = [subject!];
  const join = (): t.Expression =>
    waiting.length === 1
      ? waiting[0]!
      : located(types.callExpression(duplicate(e, node.callee), waiting), waiting.at(-1)!);
  for (const step of steps) {
    if (isName(model, step, variant)) waiting = [call(step, join())];
    else waiting.push(step);
  }
  return note(e, join(), { kind: "use", ...rangeOf(steps.at(-1)!) });
}
