// The passes that make the code for a type checker. It is never run, so it can be the nested twin that a person would
// write, even where that would change the order of effects. The model may have problems.
import type * as t from "@babel/types";
import { createEmitter, draft, expand, Names, print, type Reading, type Span } from "../../compiler/backend.js";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { rangeOf } from "../../text/range.js";
import { findMentions } from "./macro-imports.js";
import { nameForTyping, type Renaming } from "./names.js";
import { paste } from "./paste.js";
import { hasNamedStep } from "./pipes.js";
import { placeForTyping } from "./place.js";
import { planTyping } from "../plan/index.js";
import { extra, type Blame, type Extra, type Helper, type Typed, type Typist } from "./emitter.js";

export type { Blame, Extra, Helper, Renaming, Typed };

export interface Typing extends Pick<Typist, "helpers" | "returning"> {
  code: string;
  spans: Span[];
  /** Each before those inside it. */
  notes: (Typed | Blame | Extra)[];
  renamings: Renaming[];
  /** The names of the constants for values. */
  constants: Set<string>;
  /** The macros that the file uses, which the code imports but does not. Those of the top level are in `unmentioned`. */
  imports: { start: number; end: number }[];
  unmentioned: string[];
}

/** Changes the tree, which must have the user's parentheses as nodes. Gives nothing if the source can stand as it is. */
export function expandForTyping(
  source: string,
  reading: Reading,
  {
    keepsOrder = false,
    ...options
  }: Pick<Typist, "isTypeScript" | "spell"> & {
    /** For a linter, which also judges when code runs: what is computed moves no further than to the next step. */
    keepsOrder?: boolean;
  },
): Typing | undefined {
  const { program, model } = reading;
  if (![...model.forms.values()].some((form) => form.kind !== "pipe" || hasNamedStep(model, form))) return undefined;
  const mentions = findMentions(model);
  const imports = [...mentions.values()].flat().map(rangeOf);
  const before = draft(types, source, reading);
  const { originals, text } = before;
  const isUntouched = (node: t.Node): boolean => originals.has(node) && !originals.get(node)!.parts;
  const isDocumented = ({ start }: t.Node): boolean => source.slice(text.previousToken(start!), start!).includes("/**");
  const y: Typist = {
    ...createEmitter(types, model, new Names(model), {
      source: { name: "", text: source },
      bareChildren: "never",
      isUntouched,
    }),
    ...options,
    plan: planTyping(types, program, model, { isDocumented, isUntouched, keepsOrder }),
    importing: new Set(),
    originals,
    notes: new Map(),
    holders: new Map(),
    repeats: new Set(),
    constants: new Map(),
    helpers: new Set(),
    returning: [],
  };
  // Those of the top level are left to go last, where they do not disturb an edit that adds an import.
  const unmentioned = program.body.flatMap((statement) => mentions.get(statement) ?? []).map(({ name }) => name);
  for (const statement of program.body) mentions.delete(statement);
  const mention = (ids: t.Identifier[]): t.Statement =>
    extra(
      y,
      "aside",
      types.expressionStatement(types.arrayExpression(ids.map(({ name }) => types.identifier(name)))),
      ids[0]!,
    );

  const renamings = nameForTyping(y);
  const names = new Set(model.locals.flatMap((it) => (it.kind === "value" && it.plan === "bind" ? it.name : [])));
  paste(y, program);
  expand(y, program, "plain");
  for (const link of y.bindings.keys() as Iterable<t.AssignmentExpression>) {
    if (link.left.type === "Identifier" && names.has(link.left.name)) y.constants.set(link.left.name, link.right);
  }
  placeForTyping(y, program, new Map([...mentions].map(([statement, ids]) => [statement, mention(ids)])));
  const layout = { groups: y.groups, keepLines: false, hasTypes: options.isTypeScript, watched: y.notes.keys() };
  const { code, spans, places } = print(before, layout);

  const notes = [...places].flatMap(([node, place]) => y.notes.get(node)!.map((it) => ({ ...it, ...place })));
  notes.sort((a, b) => a.from - b.from || b.to - a.to);
  const { helpers, returning } = y;
  return { code, spans, notes, renamings, constants: names, imports, unmentioned, helpers, returning };
}
