// New text in the manner of the file that it goes into.
import * as t from "@babel/types";
import { textOf, type Source } from "./source.js";

/** Text that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | boolean | Code | Value[] | { [key: string]: Value };

export interface Layout {
  lineEnd: string;
  indent: string;
  quote: string;
  semicolon: string;
  /** What follows the last line of a list. */
  lastComma: string;
  quotesKeys: boolean;
}

const WIDTH = 80;
const SIMPLE_STATEMENT = /^(?:(?:Import|Variable)Declaration|(?:Expression|Return)Statement)$/;

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** Whether the first list that closes on a line of its own has a comma after its last member. */
function hasLastComma({ text, nodes }: Source): boolean | undefined {
  for (const node of nodes) {
    const last = t.isObjectExpression(node)
      ? node.properties.at(-1)
      : t.isArrayExpression(node) && node.elements.at(-1);
    const rest = last ? text.slice(last.end!, node.end!) : "";
    if (rest.includes("\n")) return rest.trimStart().startsWith(",");
  }
  return undefined;
}

export function layoutOf(source: Source): Layout {
  const { text, nodes, isJson } = source;
  const string = nodes.find((node) => t.isStringLiteral(node));
  const statement = nodes.find((node) =>
    t.isExportDefaultDeclaration(node) ? t.isExpression(node.declaration) : SIMPLE_STATEMENT.test(node.type),
  );
  return {
    lineEnd: lineEndOf(text),
    // The stars of a block comment are indented by one space.
    indent: /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ",
    quote: string ? text[string.start!]! : '"',
    semicolon: statement && !textOf(source, statement).endsWith(";") ? "" : ";",
    lastComma: (hasLastComma(source) ?? !isJson) ? "," : "",
    quotesKeys: isJson,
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
