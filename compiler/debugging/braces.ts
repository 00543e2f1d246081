// A block around statements of the source. To the printer its braces are two more statements of the list that it is
// in, so the text between the statements is copied as ever. The printer's check sees the real block.
import type * as t from "@babel/types";
import type { Emitter } from "../expand/emitter.js";
import type { Types } from "../model.js";
import { located } from "../tree/new-nodes.js";

export function braced(types: Types, body: t.Statement[]): t.BlockStatement {
  const block = types.blockStatement(body);
  const first = body.find(({ loc }) => loc);
  return Object.assign(first ? located(block, first) : block, {
    end: body.at(-1)!.end ?? first?.end,
    extra: { braced: true },
  });
}

/** The list as it is printed. */
export function withBraces(statements: t.Statement[]): t.Statement[] {
  if (!statements.some(({ extra }) => extra?.braced)) return statements;
  const brace = (raw: string): t.Statement => ({ type: "EmptyStatement", extra: { raw } });
  return statements.flatMap((node) =>
    node.extra?.braced ? [brace("{"), ...withBraces((node as t.BlockStatement).body), brace("}")] : node,
  );
}

/** Tells the printer again what each statement of the source became. The list was `before`, but for `replaced`. */
export function regroup(e: Emitter, statements: t.Statement[], before: t.Node[], replaced: Map<t.Node, t.Node>): void {
  const ends = e.groups.get(statements) ?? before.map((_, index) => index + 1);
  const old = new Set(before);
  // Where the list ends after so many of the old statements. A `}` goes with the one before it.
  const after = [0];
  withBraces(statements).forEach((node, index) => {
    if (old.has(replaced.get(node) ?? node)) after.push(index + 1);
    else if (node.extra?.raw === "}") after[after.length - 1] = index + 1;
  });
  e.groups.set(
    statements,
    ends.map((end) => after[end]!),
  );
}
