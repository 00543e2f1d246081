// Takes a `"use server"` from the start of a block to the function around its thread.
import type * as t from "@babel/types";
import { lightTypes as types, threadsOf, type Reading } from "../../compiler/index.js";
import type { Thread } from "../../compiler/model.js";
import { contains, rangeOf, type TextEdit } from "../text/edits.js";
import { walk } from "../walk.js";
import { insert, type Fix } from "./steps.js";

/** Gives nothing at the top level, where the directive would speak for the whole file. */
export function moveDirective({ program, model }: Reading, source: string, string: t.Node, thread: Thread): Fix[] {
  const isAround = (node: t.Node): boolean => contains(rangeOf(node), rangeOf(string));
  const blocks = new Set<t.Node | undefined>(threadsOf(model).map(({ fn }) => fn));
  const functions: t.Function[] = [];
  walk(program, (node) => {
    if (isAround(node) && types.isFunction(node) && !blocks.has(node)) functions.push(node);
    return isAround(node);
  });
  const fn = functions.at(-1);
  const { directives, body } = thread.fn!.body as t.BlockStatement;
  const statement = [...directives, ...body].find(isAround);
  if (!fn || !statement || !isAround(fn.body)) return [];

  const directive = source.slice(string.start!, string.end!);
  const removal = { start: statement.start!, end: statement.end! + spaceAt(source, statement.end!).length, text: "" };
  return [{ title: "Move it to the function around the thread", edits: [...addTo(fn, directive, source), removal] }];
}

function addTo({ body, end }: t.Function, directive: string, source: string): TextEdit[] {
  if (body.type !== "BlockStatement") {
    const start = (body.extra?.parenStart as number | undefined) ?? body.start!;
    return [insert(start, `{ ${directive}; return `), insert(end!, "; }")];
  }
  if (body.directives.some(({ value }) => value.value === directive.slice(1, -1))) return [];
  return [insert(body.start! + 1, `${spaceAt(source, body.start! + 1)}${directive};`)];
}

function spaceAt(source: string, offset: number): string {
  return /^\s*/.exec(source.slice(offset))![0];
}
