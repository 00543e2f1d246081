// A language server for TypeScript 5.9 and 6, which have none. It stands where `tsc --lsp` does for 7, and answers
// alike. It knows nothing of macros. Its argument is the folder of the project's TypeScript.
import { Console } from "node:console";
import { join } from "node:path";
import type * as ts from "typescript";
import { createMessageConnection, ErrorCodes, ResponseError } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import type { TypeScript } from "../../../ts-host/index.js";
import { cancelled, isFault } from "../errors.js";
import { ProtocolLines } from "../lines.js";
import { pathOf } from "../paths.js";
import { isPlainCopy } from "../scratch.js";
import { actionHandlers } from "./actions.js";
import { capabilities } from "./capabilities.js";
import { completionHandlers } from "./completion.js";
import { displayHandlers } from "./display.js";
import { navigationHandlers } from "./navigation.js";
import type { Handlers } from "./protocol.js";
import { questionHandlers } from "./questions.js";
import { SECTIONS, Settings } from "./settings.js";
import { symbolHandlers } from "./symbols.js";
import { syntaxHandlers } from "./syntax.js";
import { Tsserver } from "./tsserver.js";

const HANDLERS: Handlers = {
  ...actionHandlers,
  ...completionHandlers,
  ...displayHandlers,
  ...navigationHandlers,
  ...questionHandlers,
  ...symbolHandlers,
  ...syntaxHandlers,
};

const CREATED = 1;

/** For a file that no tsconfig.json takes in. */
const LOOSE = { allowJs: true, jsx: "preserve", target: "esnext", module: "preserve", moduleResolution: "bundler" };

const connection = createMessageConnection(process.stdin, process.stdout);
// What a plugin prints must stay out of the protocol.
globalThis.console = new Console(process.stderr);
const typescript = module.require(join(process.argv[2]!, "lib/typescript.js")) as TypeScript;

function serve(editor: lsp.InitializeParams): void {
  const root = editor.rootUri?.startsWith("file:") ? pathOf(editor.rootUri) : process.cwd();
  const full = new Tsserver(typescript, root, { canUseEvents: true, eventHandler: report });
  const plain = new Tsserver(typescript, root, { serverMode: typescript.LanguageServiceMode.PartialSemantic });
  const serverFor = (uri = ""): Tsserver => (isPlainCopy(uri) ? plain : full);
  full.ask("compilerOptionsForInferredProjects", {
    options: { ...LOOSE, strict: true, allowImportingTsExtensions: true },
  });
  plain.ask("compilerOptionsForInferredProjects", { options: { ...LOOSE, noLib: true, moduleDetection: "force" } });

  let settings: Settings;
  function apply(sections: unknown[]): void {
    settings = new Settings(sections);
    for (const server of [full, plain]) server.ask("configure", settings.configuration);
  }
  apply([]);

  /** Messages wait for the settings, and keep their order. */
  let configured = Promise.resolve();
  async function configure(sent: Record<string, unknown> | null = null): Promise<void> {
    const items = SECTIONS.map((section) => ({ section }));
    const canAsk = editor.capabilities.workspace?.configuration;
    const asked = canAsk && (await connection.sendRequest("workspace/configuration", { items }).catch(() => {}));
    if (Array.isArray(asked)) apply(asked);
    else if (sent) apply(SECTIONS.map((section) => sent[section]));
  }
  const on = <Params>(method: string, handle: (params: Params) => void) =>
    connection.onNotification(method, (params: Params) => configured.then(() => handle(params)).catch(recover));

  connection.onNotification("initialized", () => void (configured = configure()));
  connection.onNotification("workspace/didChangeConfiguration", ({ settings }: lsp.DidChangeConfigurationParams) => {
    configured = configured.then(() => configure(settings));
  });
  on("textDocument/didOpen", ({ textDocument }: lsp.DidOpenTextDocumentParams) => {
    serverFor(textDocument.uri).open(textDocument);
    // The first project can load while the proxy makes the twin.
    if (full.projects.openFiles.size === 0) full.catchUp();
  });
  on("textDocument/didChange", ({ textDocument: { uri }, contentChanges }: lsp.DidChangeTextDocumentParams) =>
    serverFor(uri).change(uri, contentChanges.at(-1)!.text),
  );
  on("textDocument/didClose", ({ textDocument: { uri } }: lsp.DidCloseTextDocumentParams) => serverFor(uri).close(uri));

  on("workspace/didChangeWatchedFiles", ({ changes }: lsp.DidChangeWatchedFilesParams) =>
    full.noteCreated(changes.flatMap(({ uri, type }) => (type === CREATED ? pathOf(uri) : []))),
  );

  connection.onRequest(async (method, params, token) => {
    await configured;
    if (token.isCancellationRequested) throw cancelled();
    if (!Object.hasOwn(HANDLERS, method)) throw new ResponseError(ErrorCodes.MethodNotFound, `No method ${method}.`);
    const uri = (params as Partial<lsp.TextDocumentPositionParams> | undefined)?.textDocument?.uri;
    const server = serverFor(uri);
    const context = { server, file: uri ? server.fileOf(uri) : "", editor, settings };
    try {
      return HANDLERS[method]!(context, params as never) ?? null;
    } catch (error) {
      if (isFault(error)) server.recover();
      throw error;
    }
  });

  function recover(error: unknown): void {
    console.error(error);
    for (const server of [full, plain]) server.recover();
  }
  // tsserver also builds programs on timers.
  process.on("uncaughtException", recover);

  function report(event: ts.server.ProjectServiceEvent): void {
    if (event.eventName === "projectsUpdatedInBackground") {
      connection.sendRequest("workspace/diagnostic/refresh").catch(() => {});
    } else if (event.eventName === "configFileDiag") {
      const { configFileName } = event.data;
      const diagnostics = event.data.diagnostics.map(({ file, start = 0, length = 0, code, messageText }) => ({
        range: new ProtocolLines(file?.text ?? "").range(
          file?.fileName === configFileName ? { start, end: start + length } : { start: 0, end: 0 },
        ),
        severity: 1,
        code,
        source: "ts",
        message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
      }));
      void connection.sendNotification("textDocument/publishDiagnostics", {
        uri: full.uriOf(configFileName),
        diagnostics,
      });
    }
  }
}

connection.onRequest("initialize", (editor: lsp.InitializeParams): lsp.InitializeResult => {
  serve(editor);
  return { capabilities, serverInfo: { name: "typescript", version: typescript.version } };
});
connection.onClose(() => process.exit());
connection.listen();
