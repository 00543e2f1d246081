// Where a new import goes: after those of other packages, or else first, under the comments that head the file.
import type * as t from "@babel/types";
import { countLineEnds } from "../../text/lines.js";
import type { SourceFile } from "../source-file.js";
import type { TextEdit } from "../../text/edits.js";

/** Comments that must stay ahead of all code. */
const PRAGMA =
  /^[/!]|@(?:ts-nocheck|ts-check|jsx|flow|license|preserve|file|module|format|\w+-environment)|copyright|SPDX|^\s*(?:eslint(?:-disable|-env)?|globals?|jshint)(?:\s|$)/i;

export function addToHeader(file: SourceFile, statement: string): TextEdit {
  const { text, program, style } = file;
  const insert = (at: number, added: string) => ({ start: at, end: at, text: added });
  // The padding before a component's script ends in empty statements.
  const body = program.body.filter((node) => !file.options.component || node.type !== "EmptyStatement");
  const count = body.findIndex((node) => importedFrom(node) === undefined);
  const imports = body.slice(0, count < 0 ? undefined : count);
  const previous = imports.findLast((node) => !/^[.#~]|^@\//.test(importedFrom(node)!));
  if (previous) {
    // Without semicolons, the next line may open with the one that ends this statement.
    const code = file.textOf(previous);
    const last =
      previous.start! + (file.lines.startsLine(previous.end! - 1) ? code.replace(/;$/, "").trimEnd() : code).length;
    const end = file.lines.lineEnd(last);
    const endsLine = /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(last, end));
    const closed = last < previous.end! ? statement : closedBefore(file, statement, body[body.indexOf(previous) + 1]);
    return insert(endsLine ? end : last, style.lineEnd + file.lines.indentAt(previous.start!) + closed);
  }

  const first = body[0]!;
  // A class's decorators may stand before its `export`.
  const decorator =
    "declaration" in first && first.declaration?.type === "ClassDeclaration" && first.declaration.decorators?.[0];
  let at = Math.min(first.start!, (decorator || first).start!);
  for (const comment of file.commentsIn(program.directives.at(-1)?.end ?? 0, at).reverse()) {
    const isApart = countLineEnds(text.slice(comment.end!, at)) > 1;
    if (isApart || PRAGMA.test(comment.value) || !file.lines.startsLine(comment.start!)) break;
    at = comment.start!;
  }
  return insert(
    at,
    closedBefore(file, statement, first) + style.lineEnd.repeat(imports.length > 0 ? 1 : 2) + file.lines.indentAt(at),
  );
}

/** Gives the statement a semicolon if the next would otherwise go on with it. */
function closedBefore({ text }: SourceFile, statement: string, next: t.Node | undefined): string {
  return next && /[;([`+\-/<]/.test(text[next.start!]!) ? statement.replace(/;?$/, ";") : statement;
}

export function importedFrom(node: t.Node | null | undefined): string | undefined {
  switch (node?.type) {
    case "ImportDeclaration":
      return node.source.value;
    case "VariableDeclaration":
      return node.declarations.every(({ init }) => importedFrom(init))
        ? importedFrom(node.declarations[0]!.init)
        : undefined;
    case "MemberExpression":
      return importedFrom(node.object);
    case "CallExpression": {
      const [name] = node.arguments;
      const isRequire = node.callee.type === "Identifier" && node.callee.name === "require";
      return isRequire && name?.type === "StringLiteral" ? name.value : undefined;
    }
    default:
      return undefined;
  }
}
