// What ESLint's tree and scopes tell the plugin, found out without ESLint.
import { parse, parserOptions } from "../../compiler/index.js";
import type { Reading } from "../../compiler/view.js";
import type { Analysis as Lazy } from "../analysis.js";
import type { Node, Tree } from "../estree.js";
import { unreadDefinitions } from "../forms.js";
import { outlineOf } from "../outline.js";

/** What follows a variable that is read as well as written: `x += 1`, `x++`. */
const UPDATE = /\s*(?:\+\+|--|[-+*/%&|^<>?]+=)/y;

export type Analysis = Lazy & Reading;

export function analyse(reading: Reading, text: string): Analysis {
  const unread = unreadDefinitions(reading.model, ({ start, end }) => {
    UPDATE.lastIndex = end!;
    return UPDATE.test(text) || /\+\+|--/.test(text.slice(start! - 2, start!));
  });
  return { ...reading, text, outline: outlineOf(reading), read: () => reading, unread };
}

/** Few reports need the tree, so the text is parsed on the first question. */
export function treeOf(text: string, filename: string): Tree {
  let program: Node | undefined;
  return {
    text,
    getNodeByRangeIndex(index) {
      const plugins = [...(parserOptions(filename, text).plugins ?? []), "estree" as const];
      program ??= parse(text, filename, { plugins, ranges: true, errorRecovery: true }).program as unknown as Node;
      return innermost(program, index);
    },
  };
}

function innermost(node: Node, index: number): Node {
  const parts = Object.entries(node).flatMap(([key, value]) => (key === "parent" ? [] : value)) as (Node | null)[];
  const child = parts.find((part) => part?.type && part.range?.[0] <= index && index < part.range[1]);
  return child ? innermost(Object.assign(child, { parent: node }), index) : node;
}
