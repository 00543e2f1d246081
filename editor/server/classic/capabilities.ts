import type * as lsp from "vscode-languageserver-protocol";
import { SOURCE_ACTIONS } from "./actions.js";
import { LEGEND } from "./display.js";

const REFACTORINGS = ["refactor.extract", "refactor.inline"];
const SCRIPTS = "**/*.{ts,tsx,js,jsx,cts,cjs,mts,mjs,json}";

/** Those of TypeScript 7's server, and refactorings. The proxy takes changes by ranges, and passes on whole texts. */
export const capabilities: lsp.ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: 2, save: true },
  completionProvider: {
    triggerCharacters: [".", '"', "'", "`", "/", "@", "<", "#", " "],
    resolveProvider: true,
    completionItem: { labelDetailsSupport: true },
  },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ",", "<"], retriggerCharacters: [")"] },
  definitionProvider: true,
  typeDefinitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix", ...SOURCE_ACTIONS.map(({ kind }) => kind), ...REFACTORINGS] },
  codeLensProvider: { resolveProvider: true },
  workspaceSymbolProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: "{", moreTriggerCharacter: ["}", ";", "\n"] },
  renameProvider: { prepareProvider: true },
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  callHierarchyProvider: true,
  linkedEditingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, range: true, full: true },
  inlayHintProvider: true,
  diagnosticProvider: { identifier: "typescript", interFileDependencies: true, workspaceDiagnostics: false },
  workspace: { fileOperations: { willRename: { filters: [{ scheme: "file", pattern: { glob: SCRIPTS } }] } } },
  experimental: { customSourceDefinitionProvider: true },
};
