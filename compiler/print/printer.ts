import type * as t from "@babel/types";
import type { Range } from "../../text/range.js";
import type { Style } from "../../text/style.js";
import type { Types } from "../model.js";
import type { Reading } from "../parse/parse.js";
import type { Originals } from "./originals.js";
import type { Output, Piece } from "./output.js";
import type { Text } from "./text.js";

/** A file as it was before the passes. Its tree must have the user's parentheses as nodes, and no comments attached. */
export interface Draft extends Pick<Reading, "program" | "model" | "reparse"> {
  types: Types;
  text: Text;
  style: Style;
  originals: Originals;
}

/** The state of one walk over an expanded tree. */
export interface Printer extends Draft {
  /** For each list of statements that was placed: where the part that each old statement became ends. */
  groups: Map<t.Node[], number[]>;
  /** The bodies of block threads, whose statements have moved too far to keep the text between them. */
  reordered: Set<t.Node>;
  /** The steps of chains that keep a line for each, and their holes. */
  chained: Set<t.Node>;
  /** Whether new code stays on one line, so that it can never push later lines down. */
  keepLines: boolean;
  /** Whether `a < b > (c)` would be a call. */
  hasTypes: boolean;
  out: Output;
  /** What a new node without a place of its own stands for. */
  at: Range;
  /** Nodes that need parentheses because of what they start, as the `{}` of `({}).a;` does. */
  wrapped: Set<t.Node>;
  /** The first part of the latest `for` head, which takes no semicolon of its own. */
  forHead?: t.Node;
  /** The statements to print in the safe form. The program stands for all of them. */
  safe: Set<t.Node>;
  isAllSafe: boolean;
  /** The operands that the safe form has written as `(void 0, operand)`. */
  shielded: Set<t.Node>;
  /** The empty pieces around each statement that is to be checked. */
  statements: Map<t.Node, [Piece, Piece]>;
  /** The statements and function bodies that need no check, each with the piece that it was copied in. */
  unchanged: (Range & { node: t.Node; piece: Piece })[];
  /** The nodes whose place in the output is wanted, with the empty pieces around them once they are printed. */
  watched: Map<t.Node, [Piece, Piece] | undefined>;
}

/** The source that a node stands for. */
export function rangeOf(p: Printer, node: t.Node): Range {
  return p.originals.get(node) ?? (typeof node.start === "number" ? { start: node.start, end: node.end! } : p.at);
}
