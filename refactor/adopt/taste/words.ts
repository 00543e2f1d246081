// Small measures and quotations for the reasons that `adopt` gives.
import type * as t from "@babel/types";
import type { SourceFile } from "../../source-file.js";

const LONGEST = 40;

export function linesOf({ loc }: t.Node): number {
  return loc!.end.line - loc!.start.line + 1;
}

/** The node's text in backticks, on one line and cut short. */
export function quoted(file: SourceFile, node: t.Node): string {
  const text = file.text.slice(node.start!, Math.min(node.end!, node.start! + 4 * LONGEST)).replace(/\s+/g, " ");
  return `\`${text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text}\``;
}
