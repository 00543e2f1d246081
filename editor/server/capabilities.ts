// What the editor and TypeScript are told of each other.
import type * as lsp from "vscode-languageserver-protocol";
import { SHOW_EXPANSION } from "./features/expansion.js";

/** TypeScript would choose UTF-8, but the mapping counts UTF-16 units, which every editor must support. */
export function forTypeScript(params: lsp.InitializeParams): lsp.InitializeParams {
  const { capabilities } = params;
  const general = { ...capabilities.general, positionEncodings: ["utf-16"] };
  return { ...params, processId: process.pid, capabilities: { ...capabilities, general } };
}

export function forEditor({ capabilities, serverInfo }: lsp.InitializeResult): lsp.InitializeResult {
  const { codeActionProvider: actions, executeCommandProvider: commands, experimental } = capabilities;
  const stock = typeof actions === "object" ? actions : {};
  const codeActionKinds = [...(stock.codeActionKinds ?? []), "refactor.rewrite", "source.showExpansion"];
  // Visual Studio's requests and highlights across files are not mapped.
  const standard = Object.entries(capabilities).filter(([name]) => !name.startsWith("_vs_"));
  return {
    serverInfo: { name: "above-below", version: `TypeScript ${serverInfo?.version}` },
    capabilities: {
      ...Object.fromEntries(standard),
      experimental: { ...experimental, customMultiDocumentHighlightProvider: undefined },
      codeActionProvider: { ...stock, codeActionKinds },
      executeCommandProvider: { commands: [...(commands?.commands ?? []), SHOW_EXPANSION] },
    },
  };
}
