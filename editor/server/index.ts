// The language server: a proxy in front of one that knows no macros, which is shown a twin in place of each file
// with them. Positions are carried into that code on the way in, and back on the way out.
import { createMessageConnection, ErrorCodes, ResponseError, type MessageConnection } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { Refusal } from "../../ts-host/index.js";
import { findBackEnd, type BackEnd } from "./back-end.js";
import { forEditor, forTypeScript } from "./capabilities.js";
import { Child } from "./child.js";
import { Documents } from "./documents.js";
import { Editor } from "./editor.js";
import { pathOf } from "./paths.js";
import { pushDiagnostics } from "./push.js";
import { Session } from "./session.js";

/** Serves on standard input and output, and ends the process when the editor says so or goes away. */
export function serve(): void {
  const connection = createMessageConnection(process.stdin, process.stdout);
  let session: Session | undefined;
  let isShutDown = false;
  const exit = (): never => process.exit(isShutDown ? 0 : 1);

  connection.onRequest(async (method, params, token) => {
    if (isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, "The server is shut down.");
    if (method === "initialize") {
      if (session) throw new ResponseError(ErrorCodes.InvalidRequest, "The server is initialized already.");
      session = await start(connection, params as lsp.InitializeParams);
      return forEditor(await session.services.child.started);
    }
    if (method === "shutdown") {
      isShutDown = true;
      return null;
    }
    if (!session) throw new ResponseError(ErrorCodes.ServerNotInitialized, "The server is not initialized.");
    return session.request(method, params as object | undefined, token);
  });
  connection.onNotification((method, params) => {
    if (method === "exit") exit();
    if (!isShutDown) session?.notify(method, params);
  });
  connection.onClose(exit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, exit);
  connection.listen();
}

async function start(connection: MessageConnection, params: lsp.InitializeParams): Promise<Session> {
  const editor = new Editor(connection, params.capabilities);
  const uris = [params.rootUri, ...(params.workspaceFolders ?? []).map(({ uri }) => uri)];
  const roots = uris.flatMap((uri) => (uri ? pathOf(uri).replace(/(?<=.)\/$/, "") : []));
  let backEnd: BackEnd;
  try {
    backEnd = findBackEnd([...roots, process.cwd()]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await editor.showError(`above-below: ${error.message}`);
    throw new ResponseError(ErrorCodes.InternalError, `above-below: ${error.message}`, { retry: false });
  }

  const child = new Child(backEnd.command, forTypeScript(params), {
    async request(method, asked, token) {
      if (method === "workspace/diagnostic/refresh") {
        session.reset();
        if (!params.capabilities.workspace?.diagnostics?.refreshSupport) return null;
      }
      return editor.ask(method, asked, token);
    },
    notification(method, told) {
      const { uri } = (told ?? {}) as { uri?: string };
      if (!uri || !documents.scratch.has(uri)) void editor.tell(method, told);
    },
    died(isForGood) {
      if (!isForGood) return editor.noteRestart();
      void editor
        .showError("TypeScript's server keeps stopping, so above-below stops too.")
        .then(() => process.exit(1));
    },
  });
  const documents = new Documents(child);
  const session = new Session({ child, documents, programs: backEnd.programsOf(child), client: editor }, roots);
  process.on("exit", () => {
    child.stop();
    documents.scratch.remove();
  });
  if (!params.capabilities.textDocument?.diagnostic) session.onChange = pushDiagnostics(session, editor);
  return session;
}
