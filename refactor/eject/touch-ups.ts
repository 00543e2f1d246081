// Small changes to the printed expansion, after which its spans still cover it.
import type * as t from "@babel/types";
import type { Expansion } from "../../compiler/index.js";
import type { Span } from "../../compiler/view.js";
import { walk } from "../walk.js";

type Printed = Pick<Expansion, "code" | "spans">;

/** TypeScript refuses `(0, value)`, but takes `(void 0, value)` to be meant. */
export function withVoids(printed: Printed, zeros: Set<t.Node | undefined>): Printed {
  if (zeros.size === 0) return printed;
  return respelled(printed, (text, { node }) => (text === "0" && zeros.has(node) ? "void 0" : text));
}

/** `{ total: above }` is `{ total }` once the value has that name. `program` is the expanded tree. */
export function withShorthands(printed: Printed, program: t.Program): Printed {
  const { code, spans } = printed;
  const textOf = (span: Span | undefined) => (span ? code.slice(span.from, span.to) : "");
  const afterColons = spans.filter((span, index) => span.kind === "name" && textOf(spans[index - 1]).endsWith(": "));
  if (afterColons.length === 0) return printed;
  const repeats = new Set<t.Node["start"]>();
  walk(program, (node) => {
    if (node.type !== "ObjectProperty" || node.computed || node.shorthand) return;
    const { key, value } = node;
    // Only spelled out does this key set the prototype.
    if (key.type !== "Identifier" || key.name === "__proto__" || value.type !== "Identifier") return;
    if (value.name === key.name && value.start === key.end! + ": ".length) repeats.add(value.start);
  });
  const dropped = new Set(afterColons.filter(({ start }) => repeats.has(start)));
  return respelled(printed, (text, span, index) =>
    dropped.has(span) ? "" : dropped.has(spans[index + 1]!) ? text.slice(0, -": ".length) : text,
  );
}

function respelled(printed: Printed, spell: (text: string, span: Span, index: number) => string): Printed {
  let code = "";
  const spans = printed.spans.map((span, index) => {
    const from = code.length;
    code += spell(printed.code.slice(span.from, span.to), span, index);
    return { ...span, from, to: code.length };
  });
  return { code, spans };
}
