// Pasting makes a flat thread a deep tree, and Babel's printer recurses. Reading keeps an estimate of the output's depth,
// in units of the stack that an ordinary level takes, so as to refuse what would overflow.
import type * as t from "@babel/types";
import { MAX_LEVELS } from "../errors.js";
import { report, type OpenThread, type Reader } from "./reader.js";

/** On Node's default stack, unoptimised Babel 7 overflows at about 980. `test/support/deepest.js` checks the margin. */
const MAX_DEPTH = 900;
/** Pasting that adds less than this is not to blame for a tree's depth. */
const MODEST_DEPTH = 50;

/** The block or comma expression that holds a run of several steps. */
export const STEPS_DEPTH = 1.5;
/** The conditional of a `maybe` step, and what holds the steps after it. */
export const CHECK_DEPTH = 2;

export function depthOf(node: t.Node): number {
  switch (node.type) {
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return 1.25;
    case "ArrowFunctionExpression":
      return node.body.type === "BlockStatement" ? 1 : 1.5;
    default:
      return 1;
  }
}

/** Goes one level of wrappers or `maybe` steps down. Returns whether the thread is still within its limits. */
export function descend(r: Reader, open: OpenThread, node: t.Node, depth: number): boolean {
  r.depth += depth;
  r.pasted = r.depth - open.sourceDepth;
  if (++open.levels > MAX_LEVELS) {
    report(r, "too-large", node, `has more than ${MAX_LEVELS} levels of wrappers and \`maybe\` steps`);
  } else if (r.depth > MAX_DEPTH && r.pasted > MODEST_DEPTH) {
    report(r, "too-large", node, "would nest more deeply than Babel can follow");
    open.levels = Infinity;
  }
  return open.levels <= MAX_LEVELS;
}
