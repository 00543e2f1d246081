// Where a statement starts only because its first token cannot continue the one before, which has no semicolon.
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { patch, type Patch } from "./patches.js";
import { findPatches } from "./search.js";

/** The text may be half-typed. Gives nothing if it cannot be repaired. */
export function bareStartsOf(source: string, filename: string): number[] | undefined {
  const patches = findPatches(source, filename);
  if (!patches) return undefined;
  const repaired = patches.reduce(patch, source);
  const { program } = parse(repaired, filename, { sourceType: "module", errorRecovery: true });
  const ends = new Set<t.Node["end"]>();
  const lists: t.Node[][] = [];
  types.traverseFast(program, (node) => {
    if (types.isExpression(node) || types.isDirectiveLiteral(node)) ends.add(node.end);
    if (types.isBlock(node) || types.isStaticBlock(node)) {
      lists.push([...("directives" in node ? node.directives : []), ...node.body]);
    } else if (types.isSwitchCase(node)) lists.push(node.consequent);
  });
  const isOpen = ({ end }: t.Node): boolean => ends.has(end) || repaired[end! - 1] === ")";
  const back = (position: number, { at, text = "" }: Patch): number =>
    position > at ? Math.max(at, position - text.length) : position;
  return lists
    .flatMap((list) => list.slice(1).filter((_, index) => isOpen(list[index]!)))
    .map(({ start }) => patches.reduceRight(back, start!));
}
