// Puts members into an array, an object or a call, on lines of their own if the others have them, and takes them out.
import type * as t from "@babel/types";
import { layoutOf } from "./layout.js";
import { deletion, insertion, Unsafe, type Edit, type Source } from "./source.js";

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

export function membersOf(container: Container): (t.Node | null)[] {
  if ("elements" in container) return container.elements;
  return "properties" in container ? container.properties : container.arguments;
}

export function insertMembers(source: Source, container: Container, end: End, print: Print): Edit[] {
  const { text } = source;
  const members = membersOf(container);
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

/** Undoes `insertMembers` for one member. Comments stay. */
export function removeMember({ text }: Source, container: Container, member: t.Node): Edit[] {
  const members = membersOf(container);
  const previous = members[members.indexOf(member) - 1];
  const next = skip(text, member.end!, SPACE_OR_COMMENT);
  const hasComma = text[next] === ",";
  const comma = (at: number) => deletion({ start: at, end: at + 1 });
  const commas = hasComma ? [comma(next)] : previous ? [comma(skip(text, previous.end!, SPACE_OR_COMMENT))] : [];
  const spaceBefore = text.slice(0, member.start!).trimEnd().length;
  const rest = text.slice(member.end!, container.end! - 1);
  if (members.length === 1 && /[[{(]/.test(text[spaceBefore - 1]!) && /^[\s,]*$/.test(rest))
    return [deletion({ start: spaceBefore, end: container.end! - 1 })];

  const after = hasComma ? next + 1 : member.end!;
  const isAlone = lineBefore(text, member.start!).trim() === "" && /^[ \t]*\r?\n/.test(text.slice(after));
  if (isAlone) {
    const start = text.slice(0, member.start!).replace(/\r?\n[ \t]*$/, "").length;
    return [deletion({ start, end: member.end }), ...commas];
  }
  if (hasComma) return [deletion(member), deletion({ start: next, end: skip(text, after, /^[ \t]*/) })];
  return [deletion({ start: text.slice(0, member.start!).replace(/[ \t]+$/, "").length, end: member.end }), ...commas];
}
