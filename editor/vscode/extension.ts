// The VS Code extension. Types and errors come from `plugin.ts`; this adds the step types and the expansion.
import { basename } from "node:path";
import * as vscode from "vscode";
import { nativeServerSetting, NO_PLUGINS, TSSERVER_REQUEST, warnOfNativeServer } from "./native-server.js";
import { commandFor, type Requests } from "./requests.js";

const SCHEME = "above-below";
const EXTENSIONS = { typescript: "ts", typescriptreact: "tsx", javascript: "js", javascriptreact: "jsx" };

async function ask<Name extends keyof Requests>(
  name: Name,
  document: vscode.TextDocument,
  args: Requests[Name]["args"],
  token?: vscode.CancellationToken,
): Promise<Requests[Name]["answer"] | undefined> {
  if (await nativeServerSetting()) return undefined;
  const request = [commandFor(name), { file: document.uri, ...args }, undefined, token];
  const reply = await vscode.commands.executeCommand<{ body?: Requests[Name]["answer"] } | undefined>(
    TSSERVER_REQUEST,
    ...request,
  );
  return reply?.body;
}

function showStepTypes(): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: changed.event,
    async provideInlayHints(document, range, token) {
      const isOn = vscode.workspace.getConfiguration("above-below", document).get("stepTypes");
      if (!isOn || !document.getText().includes("above-below")) return [];
      const start = document.offsetAt(range.start);
      const hints = await ask("stepTypes", document, { start, length: document.offsetAt(range.end) - start }, token);
      return hints?.map(({ position, text }) => {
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
    vscode.workspace.onDidChangeConfiguration(() => changed.fire()),
    // An edit to one file may change the types in another that is in view.
    vscode.workspace.onDidSaveTextDocument(() => changed.fire()),
  ];
}

async function expand(document: vscode.TextDocument): Promise<string> {
  if (await nativeServerSetting()) return `// ${NO_PLUGINS}\n// \`above-below expand FILE\` prints the expansion.`;
  const code = await ask("expansion", document, { name: nameOf(document), text: document.getText() });
  return code ?? "// TypeScript's server does not have this file.";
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
  subscriptions.push(...showStepTypes(), ...showExpansions(), ...warnOfNativeServer());
}
