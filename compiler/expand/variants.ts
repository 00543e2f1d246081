// What `thread.maybe` and `thread.debug` add to a thread.
import type * as t from "@babel/types";
import { builtIn, located, undefinedValue } from "../tree/new-nodes.js";
import type { Value } from "../model.js";
import { chainOf } from "../plan/nesting.js";
import type { Emitter } from "./emitter.js";
import { expandHole } from "./expand.js";

function readValue(e: Emitter, value: Value): t.Expression {
  const node = located(e.types.identifier("above"), value.node);
  return expandHole(e, { kind: "hole", node, value, scope: value.scope, position: "expression" }, "plain");
}

/** Not `== null`, which `document.all` passes although `?.` goes on with it. */
export function isNullish({ types, model }: Emitter, read: () => t.Expression): t.Expression {
  const is = (other: t.Expression): t.Expression => types.binaryExpression("===", read(), other);
  return types.logicalExpression("||", is(types.nullLiteral()), is(undefinedValue(types, model)));
}

export function skipIfNullish(e: Emitter, value: Value, rest: t.Expression): t.Expression {
  const test = isNullish(e, () => readValue(e, value));
  const skipped = located(undefinedValue(e.types, e.model), value.node);
  return located(e.types.conditionalExpression(test, skipped, rest), value.node);
}

/** Turns the step `above.a().b` into `above?.a().b`. */
export function makeOptional(e: Emitter, step: t.Node): void {
  const { links } = chainOf(e.model, step);
  for (const link of links) {
    const optional = link === links.at(-1) || ("optional" in link && !!link.optional);
    Object.assign(link, { type: link.type.startsWith("Optional") ? link.type : `Optional${link.type}`, optional });
  }
}

/** `console.error("app.js:3: above.trim() =>", value)` */
export function printValue(e: Emitter, value: Value): t.Expression {
  const { types, model, source } = e;
  const { start, end, loc } = value.node;
  const text = source.text.slice(start ?? 0, end ?? 0).replace(/\r\n?/g, "\n");
  const label = types.stringLiteral(`${source.name}:${loc?.start.line ?? "?"}: ${text} =>`);
  // A first argument is a format, where `%` means something.
  const format = label.value.includes("%") ? [types.stringLiteral("%s")] : [];
  const print = types.memberExpression(builtIn(types, model, "console"), types.identifier("error"));
  return located(types.callExpression(print, [...format, label, readValue(e, value)]), value.node);
}
