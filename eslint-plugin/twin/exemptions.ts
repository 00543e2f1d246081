// What is true of the twin, but is the very purpose of a macro.
import { stepsOf, threadsOf, type Thread } from "../../compiler/view.js";
import { rangeOf } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { toSource } from "../../twin/index.js";
import type { Analysis } from "../analysis.js";
import type { Node } from "../estree.js";
import { definitionsOf } from "../forms.js";
import { findTouching, merge, type Lines, type Message } from "../places.js";
import type { Placed } from "./reports.js";
import { nameOf } from "./rules.js";
import type { LintedText } from "./texts.js";

/** A last step that does nothing, however it is reached. */
const IDLE = /^(?:Identifier|\w+Literal|(?:Binary|Member|OptionalMember|Array|Object)Expression)$/;

export function createExempter({ model, unread }: Analysis): (report: Placed) => boolean {
  const targets = merge(definitionsOf(model).map(({ target }) => rangeOf(target)));
  const unreadNames = merge(unread.flatMap(({ variable }) => variable.references.map(({ node }) => rangeOf(node))));
  const belows = [...model.forms.values()].flatMap(({ kind, node }) => (kind === "below" ? node.start! : []));
  belows.sort((a, b) => a - b);
  const threads = threadsOf(model);
  // A compile error says enough about the steps of its file.
  const isPlain = model.problems.length === 0;
  const isJudged = (thread: Thread): boolean =>
    thread.variant === "plain" || (thread.variant === "maybe" && IDLE.test(stepsOf(thread).at(-1)?.node.type ?? ""));
  const variants = merge(threads.flatMap((thread) => (isPlain && isJudged(thread) ? [] : rangeOf(thread.node))));
  const printing = merge(threads.flatMap(({ variant, node }) => (variant === "debug" ? rangeOf(node) : [])));

  return ({ message, start, end }) => {
    const at = { start, end: start };
    switch (nameOf(message)) {
      // A define is there to shadow, and has no keyword to change.
      case "no-shadow":
      case "prefer-const":
        return !!findTouching(targets, at);
      // `no-unused-define` takes its place.
      case "no-unused-vars":
        return !!(findTouching(targets, at) ?? findTouching(unreadNames, at));
      // `ready && below` and `thread.maybe` run the remaining steps, and `thread.debug` prints each value.
      case "no-unused-expressions":
        return (belows[firstWhere(belows, (it) => it >= start)] ?? end) < end || !!findTouching(variants, at);
      case "no-new":
        return !!findTouching(printing, at);
      default:
        return false;
    }
  };
}

/** Whether it calls a `define` unread that a template reads. The framework's parser finds that out in the twin. */
export function isReadByTemplate(
  message: Message,
  analysis: Analysis,
  twin: LintedText | undefined,
  lines: Lines,
): boolean {
  if (!analysis.component || !twin || nameOf(message) !== "no-unused-define") return false;
  const scopes = twin.sourceCode?.scopeManager?.scopes;
  const { start, end } = lines.rangeOf(message);
  const declared = scopes?.flatMap((scope) => scope.set.get(analysis.text.slice(start, end)) ?? []);
  const isMeant = ({ range }: Node): boolean => toSource(twin.file, ...range).end === end;
  const variable = declared?.find(({ identifiers }) => identifiers.some(isMeant));
  return !scopes || !!variable?.eslintUsed || !!variable?.references.some((it) => it.isRead());
}
