// `import {} from "above-below"` is no macro, so the compiler leaves it. But the package is about to go.
import type * as t from "@babel/types";
import { isModule, lightTypes as types } from "../../compiler/tree/index.js";
import { applyEdits } from "../../text/edits.js";
import { PACKAGE } from "../../text/file-kinds.js";
import { rangeOf } from "../../text/range.js";
import { SourceFile, type Options } from "../source-file.js";

const MAY_HAVE = /(?:\bimport|\{\s*\}\s*from)\s*["']above-below["']/;

export function withoutEmptyImports(source: string, options: Options): string {
  const file = MAY_HAVE.test(source) ? SourceFile.ifSound(source, options) : undefined;
  if (!file) return source;
  const { program, lines } = file;
  const isEmpty = (node: t.Node) =>
    node.type === "ImportDeclaration" && node.source.value === PACKAGE && node.specifiers.length === 0;
  const staysModule =
    options.component || isModule(types, { ...program, body: program.body.filter((it) => !isEmpty(it)) });
  const edits = program.body.flatMap((node, index) => {
    if (!isEmpty(node)) return [];
    const { start, end } = rangeOf(node);
    const [previous, next] = [program.body[index - 1], program.body[index + 1]];
    if (!staysModule) return { start, end, text: `export {}${source[end - 1] === ";" ? ";" : ""}` };
    // `a` and `(b)` would become a call, and a string at the top a directive.
    const isNeeded = previous
      ? source[previous.end! - 1] !== ";" &&
        !!next &&
        (/[([`+\-/<]/.test(source[next.start!]!) || !lines.startsLine(next.start!))
      : !!next && /["']/.test(source[next.start!]!);
    if (isNeeded) return { start, end, text: ";" };
    if (!lines.startsLine(start) || !lines.endsLine(end)) return { start, end: lines.skipBlanks(end), text: "" };
    return { start: lines.lineStart(start), end: lines.lineStarts[lines.lineOf(end) + 1] ?? source.length, text: "" };
  });
  return applyEdits(source, edits);
}
