// What the back end's features share: their shape, and tsserver's words in the language server protocol's.
import type * as ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import type { Settings } from "./settings.js";
import type { Tsserver } from "./tsserver.js";

export type { Protocol } from "./tsserver-types.js";

export interface Context {
  server: Tsserver;
  /** Of the document that the request is about, if any. */
  file: string;
  editor: lsp.InitializeParams;
  settings: Settings;
}

/** By method. Each has a type of parameters of its own. */
export type Handlers = Record<string, (context: Context, params: never) => unknown>;

/** For each of tsserver's kinds, the protocol's `SymbolKind` and `CompletionItemKind`. */
const KINDS: Partial<Record<`${ts.ScriptElementKind}`, [lsp.SymbolKind, lsp.CompletionItemKind]>> = {
  script: [1, 17],
  directory: [1, 19],
  module: [3, 9],
  "external module name": [2, 9],
  class: [5, 7],
  "local class": [5, 7],
  type: [5, 7],
  method: [6, 2],
  call: [6, 2],
  construct: [9, 2],
  index: [6, 2],
  property: [7, 5],
  getter: [7, 5],
  setter: [7, 5],
  accessor: [7, 5],
  "JSX attribute": [7, 5],
  constructor: [9, 4],
  enum: [10, 13],
  interface: [11, 8],
  function: [12, 3],
  "local function": [12, 3],
  string: [15, 21],
  "enum member": [22, 20],
  "type parameter": [26, 25],
  keyword: [13, 14],
  "primitive type": [13, 14],
  warning: [13, 1],
};

export const symbolKind = (kind: ts.ScriptElementKind): lsp.SymbolKind => KINDS[kind]?.[0] ?? 13;
export const completionKind = (kind: ts.ScriptElementKind): lsp.CompletionItemKind => KINDS[kind]?.[1] ?? 6;

/** The tags of a symbol or a completion. */
export const tagsOf = (modifiers = ""): [1] | undefined => (modifiers.includes("deprecated") ? [1] : undefined);

type Text = string | ts.SymbolDisplayPart[] | undefined;

export function plainText(text: Text = ""): string {
  return typeof text === "string" ? text : text.map((part) => part.text).join("");
}

/** A comment and its tags, in the first of the editor's formats. */
export function documentationOf(
  { documentation, tags = [] }: { documentation?: Text; tags?: { name: string; text?: Text }[] },
  [kind = "plaintext"]: lsp.MarkupKind[] = [],
): lsp.MarkupContent {
  const shown = tags.map(({ name, text }) => {
    const body = plainText(text);
    if (kind === "plaintext") return `@${name} ${body}`;
    if (name !== "example") return `*@${name}*${body && ` — ${body}`}`;
    return `*@example*\n${body.includes("```") ? body : `\`\`\`typescript\n${body}\n\`\`\``}`;
  });
  return { kind, value: [plainText(documentation), ...shown].filter(Boolean).join("\n\n") };
}
