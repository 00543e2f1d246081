// The VS Code extension. Types and errors come from `plugin.ts`; this adds the step types and the expansion.
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import type * as Compiler from "../../integrations/compiler.js";
import { loadEntry, STEP_TYPES } from "./copy.js";

const SCHEME = "above-below";
const EXTENSIONS = { typescript: "ts", typescriptreact: "tsx", javascript: "js", javascriptreact: "jsx" };

function showStepTypes(): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: changed.event,
    async provideInlayHints(document, range, token) {
      const isOn = vscode.workspace.getConfiguration("above-below", document).get("stepTypes");
      if (!isOn || !document.getText().includes("above-below")) return [];
      await vscode.extensions.getExtension("vscode.typescript-language-features")?.activate();
      const start = document.offsetAt(range.start);
      const args = { file: document.uri, start, length: document.offsetAt(range.end) - start };
      const answer = await vscode.commands.executeCommand<{ body?: { position: number; text: string }[] } | undefined>(
        "typescript.tsserverRequest",
        STEP_TYPES,
        args,
        undefined,
        token,
      );
      return answer?.body?.map(({ position, text }) => {
        const hint = new vscode.InlayHint(document.positionAt(position), text, vscode.InlayHintKind.Type);
        return Object.assign(hint, { paddingLeft: true });
      });
    },
  };
  const selector = Object.keys(EXTENSIONS).flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  return [
    vscode.languages.registerInlayHintsProvider(selector, provider),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("above-below") && changed.fire()),
    // An edit to one file may change the types in another that is in view.
    vscode.workspace.onDidSaveTextDocument(() => changed.fire()),
  ];
}

function expand(document: vscode.TextDocument): string {
  const source = document.getText();
  try {
    const { transform } = loadEntry<typeof Compiler>("compiler", dirname(document.fileName));
    return transform(source, { filename: nameOf(document) })?.code ?? source;
  } catch (error) {
    return (error as Error).message.replace(/^/gm, "// ");
  }
}

function nameOf({ fileName, isUntitled, languageId }: vscode.TextDocument): string {
  return basename(fileName) + (isUntitled ? `.${EXTENSIONS[languageId as keyof typeof EXTENSIONS]}` : "");
}

/** The expansion is a read-only document that follows its source. */
function showExpansions(): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const uriFor = (document: vscode.TextDocument): vscode.Uri =>
    vscode.Uri.from({ scheme: SCHEME, path: `/Expansion of ${nameOf(document)}`, query: document.uri.toString() });
  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: async ({ query }) =>
        expand(await vscode.workspace.openTextDocument(vscode.Uri.parse(query))),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => changed.fire(uriFor(document))),
    vscode.commands.registerCommand("above-below.showExpansion", async () => {
      const document = vscode.window.activeTextEditor?.document;
      if (!document || document.uri.scheme === SCHEME) return;
      const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      await vscode.window.showTextDocument(uriFor(document), options);
    }),
  ];
}

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  subscriptions.push(...showStepTypes(), ...showExpansions());
}
