// The name and the text of the file that Babel is compiling.
import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { mentionsPackage, PACKAGE } from "../text/file-kinds.js";

export type Parsed = Pick<BabelFile, "ast" | "code" | "opts">;

/** A test cheap enough for every file of a project. A tree given without its text has to be read to know. */
export function mayUsePackage({ code, ast }: BabelFile): boolean {
  if (!code || mentionsPackage(code)) return true;
  // The tree may be ahead of the text, when a tool has edited it.
  return ast.program.body.some(importsPackage);
}

/** Whether the `pre` of another plugin has added an import of the package to the statements that were there `before`. */
export function gainedImport({ ast }: BabelFile, before: t.Statement[]): boolean {
  return ast.program.body.some((node) => importsPackage(node) && !before.includes(node));
}

function importsPackage(node: t.Statement): boolean {
  return node.type === "ImportDeclaration" && node.source.value === PACKAGE;
}

export function sourceOf({ code, opts }: Parsed): { name: string; text: string } {
  const path = (opts.filename ?? "unknown").replaceAll("\\", "/");
  const folder = `${opts.cwd?.replaceAll("\\", "/").replace(/\/$/, "")}/`;
  return { name: path.startsWith(folder) ? path.slice(folder.length) : path, text: code };
}
