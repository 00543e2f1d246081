// New text in the manner of the file that it goes into.
import * as t from "@babel/types";
import { Style } from "../../text/style.js";
import { type Source } from "./source.js";

/** Text that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | boolean | Code | Value[] | { [key: string]: Value };

export interface Layout extends Pick<Style, "lineEnd" | "indent" | "quote" | "semicolon" | "lastComma"> {
  quotesKeys: boolean;
}

const WIDTH = 80;

export function lineEndOf(text: string): string {
  return new Style(text).lineEnd;
}

export function layoutOf({ text, nodes, isJson }: Source): Layout {
  const { lineEnd, indent, quote, semicolon, lastComma } = new Style(text);
  if (!isJson) return { lineEnd, indent, quote, semicolon, lastComma, quotesKeys: false };
  // Strict JSON has neither single quotes nor last commas, so they are written only where the file has them already.
  const isSingle = nodes.some((node) => t.isStringLiteral(node) && text[node.start!] === "'");
  const hasLastComma = /,\s*\n\s*[}\]]/.test(text);
  return {
    lineEnd,
    indent,
    quote: isSingle ? "'" : '"',
    semicolon,
    lastComma: hasLastComma ? "," : "",
    quotesKeys: true,
  };
}

export function printString(value: string, { quote }: Layout): string {
  const json = JSON.stringify(value);
  return quote === '"' ? json : `'${json.slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** `indent` is that of the line on which the text starts. Without it, the text is one line. */
export function printProperty(key: string, value: Value, layout: Layout, indent?: string): string {
  const name = !layout.quotesKeys && t.isValidIdentifier(key, false) ? key : printString(key, layout);
  return `${name}: ${printValue(value, layout, indent, name.length + 2)}`;
}

/** As formatters have it, an object takes several lines, and so does a list that holds one or is too wide. */
export function printValue(value: Value, layout: Layout, indent?: string, taken = 0): string {
  if (value instanceof Code) return value.text;
  if (typeof value !== "object") return typeof value === "string" ? printString(value, layout) : String(value);
  const isList = Array.isArray(value);
  const members = (at?: string) =>
    isList
      ? value.map((item) => printValue(item, layout, at))
      : Object.entries(value).map(([key, item]) => printProperty(key, item, layout, at));
  const line = isList ? `[${members().join(", ")}]` : `{ ${members().join(", ")} }`;
  if (indent === undefined || (isList && !line.includes("{") && indent.length + taken + line.length < WIDTH))
    return line;
  const inner = indent + layout.indent;
  const lines = members(inner).map((member) => layout.lineEnd + inner + member);
  return `${isList ? "[" : "{"}${lines.join(",")}${layout.lastComma}${layout.lineEnd}${indent}${isList ? "]" : "}"}`;
}
