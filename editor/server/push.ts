import { CancellationToken } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import type { Editor } from "./editor.js";
import type { Session } from "./session.js";

const PAUSE = 200;

/** TypeScript waits to be asked for errors, which some editors cannot do. Gives a function to call on any change. */
export function pushDiagnostics(session: Session, editor: Editor): () => void {
  const { opened } = session.services.documents;
  const publish = (uri: string, diagnostics: lsp.Diagnostic[]) =>
    editor.tell("textDocument/publishDiagnostics", { uri, diagnostics });
  const published = new Map<string, string>();
  let timer: NodeJS.Timeout | undefined;

  async function publishAll(): Promise<void> {
    for (const [path, uri] of published) if (!opened.has(path) && published.delete(path)) await publish(uri, []);
    for (const document of [...opened.values()]) {
      const { uri, path } = document;
      const asked = session.request("textDocument/diagnostic", { textDocument: { uri } }, CancellationToken.None);
      const report = (await asked.catch(() => undefined)) as lsp.FullDocumentDiagnosticReport | undefined;
      if (!report || opened.get(path) !== document) continue;
      published.set(path, uri);
      await publish(uri, report.items);
    }
  }

  return () => {
    clearTimeout(timer);
    timer = setTimeout(publishAll, PAUSE);
  };
}
