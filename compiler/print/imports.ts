// Prints an import or a `require` that has lost some of its names, each with its comma.
import type * as t from "@babel/types";
import { slots } from "../tree/syntax.js";
import { printChild, printParts } from "./nodes.js";
import type { Original } from "./originals.js";
import type { Printer } from "./printer.js";

/** Returns whether the list was shorter, and so has been printed. */
export function printShortened(p: Printer, original: Original, start: number): boolean {
  const { out, text } = p;
  const { node } = original;
  const key =
    node.type === "ImportDeclaration" ? "specifiers" : node.type === "ObjectPattern" ? "properties" : "declarations";
  const items = original.parts!.filter((part) => part.key === key);
  const now = slots(node)[key] as t.Node[];
  if (now.length === items.length) return false;

  const last = items.at(-1)!;
  const lastKept = items.findLast((item) => now.includes(item.node))!;
  for (const item of items) {
    if (now.includes(item.node)) {
      out.gap(start, item.start);
      printChild(p, item.node, node, key, item);
      start = item.end;
      // The brace of `import a, { b }` stands between its names.
      if (item !== lastKept || (item.node.type === "ImportDefaultSpecifier" && last.node.type === "ImportSpecifier"))
        continue;
      start = last.end;
      break;
    }
    out.gap(start, item.start);
    const next = text.nextToken(item.end);
    start = text.source[next] === "," ? text.nextToken(next + 1) : item.end;
  }
  printParts(
    p,
    original,
    start,
    original.parts!.filter((part) => part.start >= last.end),
  );
  return true;
}
