// The twin of a source file, or of what a tool made of a component.
import type * as ts from "typescript";
import { isSourceFile } from "../../text/file-kinds.js";
import type { TypeScript } from "../../ts-host/index.js";
import { importsPackage, translate, withFaultsInSight } from "../../twin/index.js";

export function translateScript(typescript: TypeScript, text: string, fileName: string, kind?: ts.ScriptKind) {
  if (!importsPackage(text) || /\.(?:json|d\.[cm]?ts)$/.test(fileName)) return undefined;
  const language = kind ? typescript.ScriptKind[kind].toLowerCase() : "ts";
  const file = translate(text, isSourceFile(fileName) ? fileName : `${fileName}.${language}`);
  return file && !isSourceFile(fileName) ? withFaultsInSight(file) : file;
}
