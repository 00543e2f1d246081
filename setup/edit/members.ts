// Puts new members into an array, an object or a call, on lines of their own if the others have them.
import type * as t from "@babel/types";
import { layoutOf } from "./layout.js";
import { insertion, Unsafe, type Edit, type Source } from "./source.js";

export type Container = t.ArrayExpression | t.ObjectExpression | t.CallExpression;
export type End = "first" | "last";

/** Gives the new members' texts, for lines with this indentation, or else for one line. */
type Print = (indent?: string) => string[];

const SPACE_OR_COMMENT = /^(?:\s|\/\*[^]*?\*\/|\/\/.*)*/;
const REST_OF_LINE = /^(?:[ \t]|\/\*[^]*?\*\/)*(?:\/\/.*)?/;

const skip = (text: string, at: number, pattern: RegExp) => at + pattern.exec(text.slice(at))![0].length;
const lineBefore = (text: string, at: number) => text.slice(text.lastIndexOf("\n", at - 1) + 1, at);

export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(lineBefore(text, at))![0];
}

export function insertMembers(source: Source, container: Container, end: End, print: Print): Edit[] {
  const { text } = source;
  const members =
    "elements" in container
      ? container.elements
      : "properties" in container
        ? container.properties
        : container.arguments;
  if (members.length === 0) return fillEmpty(source, container, print);
  const neighbour = end === "first" ? members[0] : members.at(-1);
  if (!neighbour) throw new Unsafe("a list has an empty place");

  if (lineBefore(text, neighbour.start!).trim() !== "") {
    const line = print().join(", ");
    return [end === "first" ? insertion(neighbour.start!, `${line}, `) : insertion(neighbour.end!, `, ${line}`)];
  }
  const indent = indentAt(text, neighbour.start!);
  const lines = print(indent)
    .map((member) => layoutOf(source).lineEnd + indent + member)
    .join(",");
  // A comment at the end of a line stays with that line, and one on its own line with what follows it.
  if (end === "first") return [insertion(skip(text, container.start! + 1, REST_OF_LINE), `${lines},`)];
  const next = skip(text, neighbour.end!, SPACE_OR_COMMENT);
  if (text[next] === ",") return [insertion(skip(text, next + 1, REST_OF_LINE), `${lines},`)];
  return [insertion(neighbour.end!, ","), insertion(skip(text, neighbour.end!, REST_OF_LINE), lines)];
}

function fillEmpty(source: Source, container: Container, print: Print): Edit[] {
  const { text } = source;
  if (container.type === "CallExpression") return [insertion(container.end! - 1, print().join(", "))];
  const close = container.end! - 1;
  const inside = text.slice(container.start! + 1, close);
  const start = container.start! + 1 + inside.trimEnd().length;
  const { lineEnd, indent: unit, lastComma } = layoutOf(source);
  const outer = indentAt(text, container.start!);
  const members = print(outer + unit);
  if (container.type === "ArrayExpression" && !/\n/.test(inside + members.join())) {
    return [{ start, end: close, text: members.join(", ") }];
  }
  const lines = members.map((member) => lineEnd + outer + unit + member).join(",");
  return [{ start, end: close, text: lines + lastComma + lineEnd + outer }];
}
