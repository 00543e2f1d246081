// Whether nested callbacks read better as steps. They do where each is the way on, and not a thing being defined.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../../compiler/tree/index.js";
import { countLineEnds } from "../../../text/lines.js";
import type { SourceFile } from "../../source-file.js";
import { walk } from "../../walk.js";
import { isBare, levelsOf, type Level } from "../pyramid.js";
import { linesOf, quoted } from "./words.js";

/** These callbacks are headings, and their indentation is the outline. */
const HEADING =
  /^[fx]?(?:describe|context|suite|it|test|specify|(?:before|after)(?:Each|All)?)\b|\.(?:describe|suite|module|test|step)$/;

/** These store their callback for another time, so the steps after them would seem to run at once. */
const DEFINITION =
  /^(?:Promise|on[A-Z]?\w*|add\w*|subscribe|listen|watch\w*|use[A-Z]\w*|computed|memo\w*|define\w*|setInterval|mock\w*|fn|set[A-Z](?!imeout|mmediate)\w*)$/;

/** What these give depends on their callback's result, and nesting shows the shape of that. */
const SHAPING =
  /^(?:map|filter|find(?:Last)?(?:Index)?|some|every|reduce\w*|sort\w*|groupBy|replace(?:All)?|catch|finally|all)$/;

/** These are loops, and their indentation shows what is repeated. */
const LOOP = /^(?:(?:forEach|each)(?:[A-Z]\w*)?|times)$/;

/** These exist to bring one name into scope for what follows, so that even two are worth flattening. */
const BINDING = /^(?:(?:async)?[aA]ndThen|chain|with[A-Z]\w*|\w*[tT]ransaction|using|runExclusive|bracket)$/;

/** How many lines may stand between two wrappers, and after the last, before the eye loses them. */
const [MOST_BETWEEN, MOST_AFTER] = [8, 20];

function nameOf(file: SourceFile, { call: { callee } }: Level): string {
  return file.textOf("property" in callee ? callee.property : callee).replace(/^\$/, "");
}

/** Whether the levels are as few as two, and still make a pyramid, as `andThen` inside `andThen` does. */
export function isBindingChain(file: SourceFile, levels: Level[]): boolean {
  return levels.length > 1 && levels.every((level) => isBare(file, level) && BINDING.test(nameOf(file, level)));
}

/** Whether the innermost callback is better left whole, as in `… => rows.map((row) => row.id)`. */
export function isPartOfResult(file: SourceFile, level: Level): boolean {
  const name = nameOf(file, level);
  return SHAPING.test(name) || LOOP.test(name) || DEFINITION.test(name);
}

/** Gives the reason against a thread, if there is one. */
export function objectToCallbacks(file: SourceFile, levels: Level[]): string | undefined {
  for (const level of levels) {
    const objection = objectToLevel(file, level, level === levels.at(-1));
    if (objection) return `The callback of ${quoted(file, level.call.callee)} ${objection}.`;
  }
  return undefined;
}

function objectToLevel(file: SourceFile, level: Level, isInnermost: boolean): string | undefined {
  const { step, call, callback, statements, last } = level;
  if (HEADING.test(file.textOf(call.callee))) return "is a heading in an outline of tests";
  if (isDefinition(file, level)) return "is being defined there, and is not the way on";
  if (SHAPING.test(nameOf(file, level))) return "shapes a result, which the nesting shows";
  const head = file.textOf({ start: step.start!, end: callback.start! }).trimEnd();
  if (countLineEnds(head) > call.arguments.length) return "comes after too much else";
  if (
    callback.type === "FunctionExpression" &&
    (usesReceiver(callback) || /\barguments[.[,)]/.test(file.textOf(callback)))
  )
    return "has a `this` or `arguments` of its own";
  if (LOOP.test(nameOf(file, level))) return "is a loop's body, which the nesting shows";
  if (isInnermost) return linesOf(callback.body) > MOST_AFTER + 2 ? "is too long" : undefined;
  if (statements.slice(0, -1).some((it) => types.isExpressionStatement(it) && levelsOf(file, it.expression)[0]))
    return "starts several callbacks, and not only the next";
  const before = last!.loc!.start.line - callback.body.loc!.start.line;
  return before > MOST_BETWEEN + 1 ? "does too much before the next" : undefined;
}

/** A signature or a name of its own tells, as in `memoize(<T>(list: T[]): T => …)`, and so does a server's `req`. */
function isDefinition(file: SourceFile, level: Level): boolean {
  const { call, callback } = level;
  const [first] = callback.params;
  const isHandler = "property" in call.callee && first?.type === "Identifier" && /^_?(?:req|request)$/.test(first.name);
  const isNamed = callback.type === "FunctionExpression" && !!callback.id;
  return (
    isHandler || isNamed || !!callback.typeParameters || !!callback.returnType || DEFINITION.test(nameOf(file, level))
  );
}

/** In a flat list, nothing would show whose `this` it is. */
function usesReceiver(callback: t.FunctionExpression): boolean {
  let uses = false;
  walk(callback.body, (node) => {
    uses ||= node.type === "ThisExpression";
    return !types.isFunction(node) || node.type === "ArrowFunctionExpression";
  });
  return uses;
}
