// The passes that make the twin's code. It is never run, so it can be the nested code that a person would
// write, even where that would change the order of effects. The model may have problems.
import type * as t from "@babel/types";
import { createEmitter, draft, expand, Names, print, type Reading, type Span } from "../../compiler/backend.js";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { rangeOf } from "../../text/range.js";
import { nameVariables } from "./names.js";
import { paste } from "./paste.js";
import { hasNamedStep } from "./pipes.js";
import { placeConstants } from "./place.js";
import { planTwin } from "../plan/index.js";
import { markAside, type Mapped, type Note, type Scaffolding, type TwinEmitter } from "./emitter.js";
import type { Twin } from "../file.js";

export interface Emitted extends Pick<TwinEmitter, "helpers"> {
  twin: Pick<Twin, "text" | "typed" | "blames" | "renamings" | "returning" | "imports">;
  spans: Span[];
  scaffolds: Scaffolding[];
  /** The names of the constants for values. */
  constants: Set<string>;
  /** The macros that the top level imports and the file uses. The caller must use them, as in `[thread, above];`. */
  topLevelImports: string[];
}

/**
 * Changes the tree, which must have the user's parentheses as nodes. Gives nothing if the source can stand as it is.
 * A linter also judges when code runs, so with `keepsOrder` what is computed moves no further than to the next step.
 */
export function emitTwin(source: string, reading: Reading, filename: string, keepsOrder: boolean): Emitted | undefined {
  const { program, model } = reading;
  if (![...model.forms.values()].some((form) => form.kind !== "pipe" || hasNamedStep(model, form))) return undefined;
  const before = draft(types, source, reading);
  const { originals, text } = before;
  const isUntouched = (node: t.Node): boolean => originals.has(node) && !originals.get(node)!.parts;
  const isDocumented = ({ start }: t.Node): boolean => source.slice(text.previousToken(start!), start!).includes("/**");
  const options = { source: { name: "", text: source }, bareChildren: "never" as const, isUntouched };
  const e: TwinEmitter = {
    ...createEmitter(types, model, new Names(model), options),
    isTypeScript: isTypeScript(filename),
    plan: planTwin(types, program, model, { isDocumented, isUntouched, keepsOrder }),
    importing: new Set(),
    originals,
    notes: new Map(),
    noteHolders: new Map(),
    repeats: new Set(),
    constants: new Map(),
    helpers: new Set(),
    returning: [],
  };
  // The macros are gone, so TypeScript would call their imports unused without `[thread, above];`. Those of the top
  // level are left to go last, where they do not disturb an edit that adds an import.
  const used = model.imports.filter((it) => it.used);
  const imports = used.map(({ id }) => rangeOf(id));
  const topLevelImports: string[] = [];
  const uses = new Map<t.Node, t.Statement>();
  for (const { id, declaration } of used) {
    const ids = used.flatMap((it) => (it.declaration === declaration ? types.identifier(it.id.name) : []));
    if (program.body.includes(declaration as t.Statement)) topLevelImports.push(id.name);
    else if (!uses.has(declaration))
      uses.set(declaration, markAside(e, types.expressionStatement(types.arrayExpression(ids)), id));
  }

  const renamings = nameVariables(e);
  const names = new Set(model.locals.flatMap((it) => (it.kind === "value" && it.plan === "bind" ? it.name : [])));
  paste(e, program);
  expand(e, program, "plain");
  for (const link of e.bindings.keys() as Iterable<t.AssignmentExpression>) {
    if (link.left.type === "Identifier" && names.has(link.left.name)) e.constants.set(link.left.name, link.right);
  }
  placeConstants(e, program, uses);
  const layout = { groups: e.groups, keepLines: false, hasTypes: e.isTypeScript, watched: e.notes.keys() };
  const { code, spans, places } = print(before, layout);

  const notes = [...places].flatMap(([node, place]) => e.notes.get(node)!.map((it) => Object.assign({}, it, place)));
  notes.sort((a, b) => a.from - b.from || b.to - a.to);
  const notesOf = <Kind extends Note["kind"]>(...kinds: Kind[]) =>
    notes.filter((it): it is Note & Mapped & { kind: Kind } => kinds.includes(it.kind as Kind));
  const typed = notesOf("thread", "step", "below", "hole");
  const blames = notesOf("use", "argument", "return", "target");
  const twin = { text: code, typed, blames, renamings, imports, returning: e.returning };
  return { twin, spans, scaffolds: notesOf("aside", "probe"), constants: names, topLevelImports, helpers: e.helpers };
}
