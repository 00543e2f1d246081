// Adds to a list in plainly written YAML.
import { applyEdits } from "../../text/edits.js";
import { lineEndOf } from "./layout.js";
import { insertion, Unsafe } from "./source.js";

/** Puts `item`, which needs no quotes, first in the top-level list `key`. */
export function addToYamlList(text: string, key: string, item: string): string {
  const lineEnd = lineEndOf(text);
  const lines = text
    .replace(/^\uFEFF|#.*/g, "")
    .split(/\r?\n/)
    .filter((line) => line.trim() && line !== "---");
  if (lines.some((line) => line.includes(item))) return text;
  const hasEnd = /^\.\.\.|^\w[^]*^---/m.test(text);
  if (hasEnd || (lines[0] && !/^["']?\w+["']?:/.test(lines[0]))) throw new Unsafe("it is not a plain list of settings");

  const setting = new RegExp(String.raw`^\uFEFF?["']?${key}["']?:`, "m").exec(text);
  if (!setting) return `${text}${/(?:^|\n)$/.test(text) ? "" : lineEnd}${key}:${lineEnd}  - ${item}${lineEnd}`;
  const start = setting.index + setting[0].length;
  const rest = text.slice(start);
  const flow = /^\s*\[(?=(\s*\])?)/.exec(rest);
  if (flow) return applyEdits(text, [insertion(start + flow[0].length, `"${item}"${flow[1] ? "" : ", "}`)]);
  const block = /^([ \t]*(?:#.*)?)\r?\n(?:[ \t]*(?:#.*)?\r?\n)*( *)- /.exec(rest);
  if (!block) throw new Unsafe(`its \`${key}\` is not a plain list`);
  return applyEdits(text, [insertion(start + block[1]!.length, `${lineEnd}${block[2]}- ${item}`)]);
}

/** The strings in the top-level list `key`. */
export function yamlList(text: string, key: string): string[] {
  const plain = text.replace(/^\uFEFF|(?:^|[ \t])#.*/gm, "");
  const [, value = ""] = new RegExp(String.raw`^["']?${key}["']?:(.*(?:\r?\n(?![\w"']).*)*)`, "m").exec(plain) ?? [];
  const items = value.trim().startsWith("[")
    ? value.match(/"[^"]*"|'[^']*'|[^\s,[\]]+/g)
    : value.match(/(?<=^[ \t]*- +)\S.*/gm);
  return (items ?? []).map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2"));
}

/** Undoes `addToYamlList`. The key goes with its only item. */
export function removeFromYamlList(text: string, key: string, item: string): string {
  const items = yamlList(text, key);
  if (!items.includes(item)) return text;
  const line = String.raw`\r?\n *- ["']?${item}["']?[ \t]*(?=\r?\n|$)`;
  const whole = new RegExp(String.raw`(?<=^\uFEFF?|\n)${key}:${line}(?:\r?\n)?`);
  const inBrackets = new RegExp(String.raw`(?<=[[,]\s*)(["']?)${item}\1(?:,\s*)?`);
  return (items.length === 1 ? text.replace(whole, "") : text).replace(new RegExp(line), "").replace(inBrackets, "");
}
