// The language server: a proxy in front of TypeScript 7's, which is shown a twin in place of each file with
// macros. Positions are carried into that code on the way in, and back on the way out.
import { createMessageConnection, ErrorCodes, ResponseError, type MessageConnection } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { executableOf, findTypeScript, Refusal } from "../../ts-host/index.js";
import { forEditor, forTypeScript } from "./capabilities.js";
import { Child } from "./child.js";
import { Documents } from "./documents.js";
import { Editor } from "./editor.js";
import { pathOf } from "./paths.js";
import { Programs } from "./programs.js";
import { pushDiagnostics } from "./push.js";
import { Session } from "./session.js";

/** Serves on standard input and output, and ends the process when the editor says so or goes away. */
export function serve(): void {
  const connection = createMessageConnection(process.stdin, process.stdout);
  let session: Session | undefined;
  let isShutDown = false;
  const exit = (): never => process.exit(isShutDown ? 0 : 1);

  connection.onRequest(async (method, params, token) => {
    if (method === "initialize" && !session) {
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
    session?.notify(method, params);
  });
  connection.onClose(exit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, exit);
  connection.listen();
}

async function start(connection: MessageConnection, params: lsp.InitializeParams): Promise<Session> {
  const editor = new Editor(connection, params.capabilities);
  const roots = [params.rootUri, ...(params.workspaceFolders ?? []).map(({ uri }) => uri)];
  const installation = findNative([...roots.flatMap((uri) => (uri ? pathOf(uri) : [])), process.cwd()]);
  if (typeof installation === "string") {
    await editor.showError(installation);
    throw new ResponseError(ErrorCodes.InternalError, installation, { retry: false });
  }

  const child = new Child(installation.executable, forTypeScript(params), {
    request(method, asked, token) {
      if (method === "workspace/diagnostic/refresh") session.reset();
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
  const session = new Session({ child, documents, programs: new Programs(child, installation), client: editor });
  process.on("exit", () => {
    child.stop();
    documents.scratch.remove();
  });
  if (!params.capabilities.textDocument?.diagnostic) session.onChange = pushDiagnostics(session, editor);
  return session;
}

/** Gives a message for the user if the project has no TypeScript 7 that starts. */
function findNative(folders: string[]) {
  try {
    const installation = findTypeScript(folders, (major) => major >= 7);
    if (installation.major >= 7) return { ...installation, executable: executableOf(installation) };
    const advice = 'Upgrade it, or use a tsserver with the plugin "above-below/typescript".';
    return `above-below's language server needs TypeScript 7 or later, but the project has ${installation.version}. ${advice}`;
  } catch (error) {
    if (error instanceof Refusal) return `above-below: ${error.message}`;
    throw error;
  }
}
