// What is true of the twin, but is the very purpose of a macro.
import { rangeOf } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { toSource } from "../../twin/index.js";
import type { Analysis } from "../analysis.js";
import type { Node } from "../estree.js";
import { findTouching, merge, type Lines, type Message } from "../places.js";
import type { Placed } from "./reports.js";
import { nameOf } from "./rules.js";
import type { LintedText } from "./texts.js";

export function createExempter({ outline, unread }: Analysis): (report: Placed) => boolean {
  const { belows, variants, printing } = outline;
  const targets = merge(outline.defines);
  const unreadNames = merge(unread.flatMap(({ variable }) => variable.references.map(({ node }) => rangeOf(node))));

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
