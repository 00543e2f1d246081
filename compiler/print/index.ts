// Prints an expanded tree as edits to the text that it was parsed from.
import type * as t from "@babel/types";
import { Style } from "../../text/style.js";
import type { Model, Types } from "../model.js";
import { longChains } from "./chains.js";
import { placeComments } from "./comments.js";
import { join, type Joined } from "./join.js";
import { printNode } from "./nodes.js";
import { noteOriginals, type Originals } from "./originals.js";
import { Output } from "./output.js";
import { padLines } from "./padding.js";
import type { Printer } from "./printer.js";
import { Text } from "./text.js";

export type { Joined, Span } from "./join.js";
export { sourceMapOf } from "./source-map.js";

/** A file as it was before the passes. Its tree must have the user's parentheses as nodes, and no comments attached. */
export interface Draft {
  types: Types;
  program: t.Program;
  model: Model;
  text: Text;
  style: Style;
  originals: Originals;
}

export interface PrintOptions extends Pick<Printer, "groups" | "keepLines" | "hasTypes"> {
  /** The nodes whose places in the output are wanted. */
  watched?: Iterable<t.Node>;
}

/** To be called before the passes. `changing` adds to the nodes outside forms that they may edit. */
export function draft(
  types: Types,
  source: string,
  file: { program: t.Program; comments: t.Comment[]; model: Model },
  changing: t.Node[] = [],
): Draft {
  const { program, comments, model } = file;
  const text = new Text(source, comments);
  const renamed = model.locals.flatMap((local) => (local.kind === "define" ? local.references : []));
  const nodes = [
    ...changing,
    ...model.labels.keys(),
    ...[...model.displaced.values()].flat(),
    ...[...renamed, ...model.imports].map(({ node }) => node),
  ];
  const originals = noteOriginals(types, program, model, text, nodes);
  return { types, program, model, text, style: new Style(source), originals };
}

export function print({ program, ...before }: Draft, { watched = [], ...options }: PrintOptions): Joined {
  const { model, text, style } = before;
  const bodies = model.pipelines.flatMap((form) => (form.kind === "thread" && form.fn ? [form.fn.body] : []));
  const p: Printer = {
    ...before,
    ...options,
    reordered: new Set(bodies),
    chained: options.keepLines ? new Set() : longChains(before),
    out: new Output(text, style),
    at: { start: 0, end: 0 },
    wrapped: new Set(),
    inForHead: false,
    watched: new Map([...watched].map((node) => [node, undefined])),
  };
  printNode(p, program, false);
  p.out.mark("after", text.source.length);
  const pieces = placeComments(p);
  if (p.keepLines) padLines(p, pieces);
  return join(pieces, p.watched);
}
