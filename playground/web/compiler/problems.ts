import type * as t from "@babel/types";
import type { Problem, Range } from "../model.js";

export function rangeOf(node: t.Node): Range {
  return { from: node.start ?? 0, to: node.end ?? 0 };
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** A syntax error, or whatever else Babel throws. It is underlined from its position to the end of that word. */
export function fromException(error: unknown, source: string): Problem {
  const { message = String(error), pos = 0 } = error as { message?: string; pos?: number };
  // An error at the end of the text would otherwise have nothing to underline.
  const at = Math.max(0, Math.min(pos, source.trimEnd().length - 1));
  // A missing semicolon is reported at the space before the word that was not expected.
  const from = at + /^[ \t]*/.exec(source.slice(at))![0].length;
  const word = /^(?:[\p{ID_Continue}$]+|.)/u.exec(source.slice(from))?.[0] ?? "";
  return {
    from,
    to: from + word.length,
    severity: "error",
    message: message.split("\n")[0]!.replace(/^\/?playground\.\w+: | \(\d+:\d+\)$/g, ""),
  };
}
