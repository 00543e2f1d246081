// Adds to a list in plainly written TOML.
import { applyEdits } from "../../text/edits.js";
import { lineEndOf } from "./layout.js";
import { indentAt } from "./members.js";
import { insertion, Unsafe } from "./source.js";

const HEADER = /^\uFEFF?[ \t]*\[+[ \t]*([\w.-]+|.*?)[ \t]*\]+[ \t]*(?:#.*)?$/gm;
const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'[^'\n]*'`;
const VALUE = new RegExp(String.raw`^(?:${STRING}|\[(?:${STRING}|#.*|[\s,])*\])`);

/** Puts `item` first in the list `key` of the table, which is "" for the top level. */
export function addToTomlList(text: string, table: string, key: string, item: string): string {
  const lineEnd = lineEndOf(text);
  const quoted = JSON.stringify(item);
  const line = `${key} = [${quoted}]${lineEnd}`;
  const headers = [...text.matchAll(HEADER)];
  if (/"""|'''/.test(text)) throw new Unsafe("it has a string of several lines");

  const index = headers.findIndex((header) => header[1] === table);
  if (table && index < 0) {
    const parts = table.split(".").join("|");
    const otherwise = new RegExp(String.raw`^\s*(?:["']?(?:${parts})["']?\s*[.=]|\[.*["'](?:${parts})["'])`, "m");
    if (otherwise.test(text)) throw new Unsafe(`it has the table \`${table}\` in another form`);
    return `${text}${text.endsWith("\n") ? "" : lineEnd}${lineEnd}[${table}]${lineEnd}${line}`;
  }
  const start = table ? headers[index]!.index + headers[index]![0].length : Number(text.startsWith("\uFEFF"));
  const body = text.slice(start, headers[index + 1]?.index);
  const setting = new RegExp(String.raw`^[ \t]*["']?${key}["']?[ \t]*=[ \t]*`, "m").exec(body);
  if (!setting) {
    const added = table ? lineEnd + line.trimEnd() : line + (/^[#[]/.test(text.slice(start)) ? lineEnd : "");
    return applyEdits(text, [insertion(start, added)]);
  }

  const at = start + setting.index + setting[0].length;
  const value = VALUE.exec(text.slice(at))?.[0];
  if (!value) throw new Unsafe(`its \`${key}\` is not a list of strings`);
  const strings = [...value.matchAll(new RegExp(`${STRING}|#.*`, "g"))].filter(([token]) => !token.startsWith("#"));
  if (strings.some(([token]) => token.slice(1, -1) === item)) return text;
  if (!value.startsWith("["))
    return applyEdits(text, [insertion(at, `[${quoted}, `), insertion(at + value.length, "]")]);
  if (!strings[0]) return applyEdits(text, [insertion(at + 1, quoted)]);
  const first = at + strings[0].index;
  const gap = text.slice(at, first).includes("\n") ? lineEnd + indentAt(text, first) : " ";
  return applyEdits(text, [insertion(first, `${quoted},${gap}`)]);
}

/** Undoes `addToTomlList` in every table. A list goes with its only item, and a table with its only list. */
export function removeFromTomlLists(text: string, item: string): string {
  const quoted = `["']${item}["']`;
  const setting = String.raw`\w+ = \[${quoted}\]`;
  const patterns = [
    String.raw`\r?\n\[[\w.]+\]\r?\n${setting}\r?\n(?=(?:\r?\n\[|$))`,
    String.raw`(?<=^\uFEFF?)${setting}(?:\r?\n(?:\r?\n(?=[#[]))?|$)`,
    String.raw`\r?\n${setting}(?=\r?\n|$)`,
    String.raw`(?<=[[,]\s*)${quoted}(?:,\s*)?`,
  ];
  return patterns.reduce((rest, pattern) => rest.replace(new RegExp(pattern, "g"), ""), text);
}
