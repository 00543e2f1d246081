// The twin of a source file, or of what a tool made of a component.
import type * as ts from "typescript";
import { isSourceFile } from "../../text/file-kinds.js";
import type { TypeScript } from "../../ts-host/index.js";
import { findSpecifier, translate, UNREADABLE } from "../../twin/index.js";

export function translateScript(typescript: TypeScript, text: string, fileName: string, kind?: ts.ScriptKind) {
  const specifier = findSpecifier(text);
  if (specifier === undefined || /\.(?:json|d\.[cm]?ts)$/.test(fileName)) return undefined;
  const language = kind ? typescript.ScriptKind[kind].toLowerCase() : "ts";
  const file = translate(text, isSourceFile(fileName) ? fileName : `${fileName}.${language}`);
  if (!file || isSourceFile(fileName)) return file;
  // A tool drops errors about the code that it generated, and this one must not be lost.
  const place = { start: specifier + 1, end: specifier + 1 + "above-below".length };
  return { ...file, faults: file.faults.map((it) => (it.code === UNREADABLE ? { ...it, ...place } : it)) };
}
