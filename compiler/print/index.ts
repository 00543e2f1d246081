// Prints an expanded tree as edits to the text that it was parsed from.
import type * as t from "@babel/types";
import { Style } from "../../text/style.js";
import type { Types } from "../model.js";
import type { Reading } from "../parse/parse.js";
import { longChains } from "./chains.js";
import { placeComments } from "./comments.js";
import { join, type Joined } from "./join.js";
import { printNode } from "./nodes.js";
import { noteOriginals } from "./originals.js";
import { Output } from "./output.js";
import { padLines } from "./padding.js";
import type { Draft, Printer } from "./printer.js";
import { Text } from "./text.js";
import { findMisread } from "./verify.js";

export type { Joined, Span } from "./join.js";
export { sourceMapOf } from "./source-map.js";

export interface PrintOptions extends Pick<Printer, "groups" | "keepLines" | "hasTypes"> {
  /** The nodes whose places in the output are wanted. */
  watched?: Iterable<t.Node>;
}

/** To be called before the passes. `changing` adds to the nodes outside forms that they may edit. */
export function draft(types: Types, source: string, file: Reading, changing: t.Node[] = []): Draft {
  const { program, comments, model, reparse } = file;
  const text = new Text(source, comments);
  const renamed = model.locals.flatMap((local) => (local.kind === "define" ? local.references : []));
  const nodes = [
    ...changing,
    ...model.labels.keys(),
    ...[...model.displaced.values()].flat(),
    ...[...renamed, ...model.imports].map(({ node }) => node),
  ];
  const originals = noteOriginals(types, file, text, nodes);
  return { types, program, model, text, style: new Style(source), originals, reparse };
}

export interface Printed extends Joined {
  /** The statements that are read as other code even in the safe form. The text must not be run if there is one. */
  misread: t.Node[];
}

/** After this many attempts every statement gets the safe form, so that the time stays linear. */
const MOST_ATTEMPTS = 8;

/** Prints, checks, and prints again with the statements that failed in the safe form. */
export function print(before: Draft, { watched = [], ...options }: PrintOptions): Printed {
  const settings = { ...options, watched: [...watched] };
  const safe = new Set<t.Node>();
  let best: Printed | undefined;
  for (let attempt = 1; ; attempt++) {
    const printed = printOnce(before, settings, safe);
    const { misread } = printed;
    if (!best || misread.length < best.misread.length) best = printed;
    if (misread.length === 0 || safe.has(before.program)) return { ...best, misread };
    const isStuck = attempt === MOST_ATTEMPTS || misread.every((node) => safe.has(node));
    for (const node of isStuck ? [before.program] : misread) safe.add(node);
  }
}

function printOnce(before: Draft, { watched, ...options }: Required<PrintOptions>, safe: Set<t.Node>): Printed {
  const { program, model, text, style } = before;
  const bodies = model.pipelines.flatMap((form) => (form.kind === "thread" && form.fn ? [form.fn.body] : []));
  const p: Printer = {
    ...before,
    ...options,
    reordered: new Set(bodies),
    chained: options.keepLines ? new Set() : longChains(before),
    out: new Output(text, style),
    at: { start: 0, end: 0 },
    wrapped: new Set(),
    safe,
    isAllSafe: safe.has(program),
    shielded: new Set(),
    statements: new Map(),
    unchanged: [],
    watched: new Map([...watched].map((node) => [node, undefined])),
  };
  p.out.isSafe = p.isAllSafe;
  printNode(p, program, false);
  p.out.mark("after", text.source.length);
  const pieces = placeComments(p);
  if (p.keepLines) padLines(p, pieces);
  const joined = join(pieces, p.watched);
  return { ...joined, misread: findMisread(p, program, pieces, joined.code) };
}
