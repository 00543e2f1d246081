// A configuration file as text with a tree beside it. Edits only insert or replace stretches of the text.
import { parseExpression } from "@babel/parser";
import * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import type { TextEdit } from "../../text/edits.js";
import { SCRIPT_NAME } from "../../text/file-kinds.js";

/** The edit might change what the file means. The message says why, as a clause. */
export class Unsafe extends Error {}

export interface Source {
  text: string;
  /** A program for a script, and the one value for JSON. */
  root: t.Node;
  nodes: t.Node[];
  comments: t.Comment[];
  isJson: boolean;
}

export type Edit = TextEdit;

/** Any file that is not named as a script is JSON, with comments if it likes. */
export function parseSource(file: string, text: string): Source {
  const isJson = !SCRIPT_NAME.test(file);
  let parsed;
  try {
    parsed = isJson ? parseExpression(text) : parse(text, file, { createParenthesizedExpressions: true });
  } catch (error) {
    throw new Unsafe(`it cannot be parsed: ${(error as Error).message}`);
  }
  const root = parsed.type === "File" ? parsed.program : parsed;
  const nodes: t.Node[] = [];
  t.traverseFast(root, (node) => void nodes.push(node));
  return { text, root, nodes, comments: (parsed as t.File).comments ?? [], isJson };
}

export function textOf({ text }: Source, node: t.Node): string {
  return text.slice(node.start!, node.end!);
}

/** Whether the code has this string. A comment does not count. */
export function hasString({ nodes }: Source, value: string): boolean {
  return nodes.some((node) => node.type === "StringLiteral" && node.value === value);
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function deletion({ start, end }: { start?: number | null; end?: number | null }): Edit {
  return { start: start!, end: end!, text: "" };
}
