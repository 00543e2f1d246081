// Takes the editor's messages in their order, and passes each to its feature or on to TypeScript.
import type { CancellationToken } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { wordAround } from "../mapping/positions.js";
import { cancelled, isFault } from "./errors.js";
import { actionFeatures } from "./features/actions.js";
import { completionFeatures } from "./features/completion.js";
import { diagnosticFeatures } from "./features/diagnostics.js";
import { displayFeatures } from "./features/display.js";
import { expansionFeatures } from "./features/expansion.js";
import { moveFeatures } from "./features/moves.js";
import { navigationFeatures } from "./features/navigation.js";
import { symbolFeatures } from "./features/symbols.js";
import { syntaxFeatures } from "./features/syntax.js";
import { ProtocolLines } from "./lines.js";
import { pathOf } from "./paths.js";
import { Reach } from "./reach/index.js";
import { Request, type Features, type Services } from "./request.js";
import { Watcher } from "./watcher.js";

const FEATURES: Features = {
  ...actionFeatures,
  ...completionFeatures,
  ...diagnosticFeatures,
  ...displayFeatures,
  ...expansionFeatures,
  ...moveFeatures,
  ...navigationFeatures,
  ...symbolFeatures,
  ...syntaxFeatures,
};

/** These search the files that import a document, too. */
const SEARCHES = /\/(?:references|rename|implementation|incomingCalls)$|^codeLens\/resolve$/;
/** These change no text and report no errors, so the answer for the text as it is written can do no harm. */
const LOOKS =
  /\/(?:hover|completion|signatureHelp|definition|typeDefinition|documentHighlight|inlayHint|semanticTokens)\b/;

/** The errors for a module that is not found, or has no types. */
const MISSING_MODULE = [2307, 2792, 2882, 7016];

const WARNING = 2;
const ignore = (): void => {};

interface Params {
  textDocument?: lsp.TextDocumentIdentifier;
  position?: lsp.Position;
  range?: lsp.Range;
  item?: lsp.CallHierarchyItem;
  data?: Params;
}

export class Session {
  /** Called for all that may change an answer, whether the editor or the disk told of it. */
  onChange: (() => void) | undefined;
  readonly #reach: Reach;
  readonly #watcher: Watcher;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly services: Services,
    roots: string[],
  ) {
    this.#watcher = new Watcher(roots, (changes) => this.notify("workspace/didChangeWatchedFiles", { changes }));
    this.#reach = new Reach(services.documents, services.programs, this.#watcher);
  }

  /** After a change to the projects that TypeScript noticed by itself. */
  reset(): void {
    void this.#inTurn(() => this.#reach.reset());
    this.onChange?.();
  }

  notify(method: string, params: unknown): void {
    const { child, documents } = this.services;
    this.#inTurn(() => {
      switch (method) {
        case "initialized":
          child.tell(method, params);
          // Its questions to the editor would else wait behind the first translation, and the project behind them.
          return this.services.programs.ready().then(ignore, ignore);
        case "textDocument/didOpen": {
          const { textDocument } = params as lsp.DidOpenTextDocumentParams;
          if (textDocument.uri.startsWith("file:")) this.#watcher.add(pathOf(textDocument.uri));
          documents.open(textDocument);
          // TypeScript can load the project while the file is translated, once the message is on its way.
          return child.sent;
        }
        case "textDocument/didChange":
          return documents.change(params as lsp.DidChangeTextDocumentParams);
        case "textDocument/didClose": {
          const path = pathOf((params as lsp.DidCloseTextDocumentParams).textDocument.uri);
          documents.close(path);
          return this.#reach.reset(path);
        }
        case "textDocument/didSave":
          // TypeScript would take the text that it has for the one on the disk.
          documents.catchUp();
          if (documents.translations.has(pathOf((params as lsp.DidSaveTextDocumentParams).textDocument.uri))) return;
          break;
        case "workspace/didChangeWatchedFiles":
          for (const { uri } of (params as lsp.DidChangeWatchedFilesParams).changes) this.#reach.reset(pathOf(uri));
      }
      child.tell(method, params);
    }).catch((error: unknown) => console.error(`Cannot handle ${method}:`, error));
    this.onChange?.();
  }

  async request(method: string, params: Params = {}, token: CancellationToken): Promise<unknown> {
    const { services } = this;
    const feature = FEATURES[method] ?? ((request: Request) => request.ask(params));
    const uri = (params.textDocument ?? params.item ?? params.data?.textDocument)?.uri ?? "";
    // Partial results would pass by unmapped.
    const whole = { ...params, partialResultToken: undefined } as never;
    const run = async () => feature(new Request(services, method, uri, token), whole);
    const { answer } = await this.#inTurn(async () => {
      const check = (): void => {
        if (token.isCancellationRequested) throw cancelled();
      };
      check();
      services.documents.catchUp();
      if (uri && !(method in syntaxFeatures)) await this.#reach.cover(uri, pathOf(uri));
      if (!SEARCHES.test(method)) return { answer: run() };
      // An answer may load more projects, or lead to files that use the name under an alias.
      const word = this.#wordOf(uri, params);
      for (await this.#reach.coverUses(uri, word, []); ; check()) {
        const answer = await run();
        const paths = JSON.stringify(answer ?? null).match(/(?<=")file:[^"]+/g) ?? [];
        if (!(await this.#reach.coverUses(uri, word, [...new Set(paths)].map(pathOf)))) return { answer };
      }
    });
    try {
      const result = await answer;
      if (method === "textDocument/diagnostic") this.#awaitMissing(uri, result as lsp.FullDocumentDiagnosticReport);
      return result;
    } catch (error) {
      if (!isFault(error) || !LOOKS.test(method) || !services.documents.translations.has(pathOf(uri))) throw error;
      void services.client.tell("window/logMessage", { type: WARNING, message: `No answer from the twin. ${error}` });
      const stock = await this.#inTurn(() => {
        services.documents.showAsWritten(pathOf(uri));
        return { answer: run() };
      });
      return stock.answer;
    }
  }

  /** A module that is missing may be installed or generated next, in a folder that nothing is read from yet. */
  #awaitMissing(uri: string, { items }: lsp.FullDocumentDiagnosticReport): void {
    const document = uri.startsWith("file:") && this.services.documents.opened.get(pathOf(uri));
    const missing = items.filter(({ code }) => MISSING_MODULE.includes(Number(code)));
    if (!document || missing.length === 0) return;
    const lines = new ProtocolLines(document.text);
    for (const { range } of missing) {
      const { start, end } = lines.offsets(range);
      const specifier = /^["'`](.+)["'`]$/.exec(document.text.slice(start, end))?.[1];
      if (specifier) this.#watcher.expect(document.path, specifier);
    }
  }

  /** Every text holds the empty word. */
  #wordOf(uri: string, { position, item, range }: Params): string {
    const text = this.services.documents.opened.get(pathOf(uri))?.text;
    const at = position ?? item?.selectionRange.start ?? range?.start;
    if (text === undefined || !at) return "";
    const { start, end } = wordAround(text, new ProtocolLines(text).offset(at));
    return text.slice(start, end);
  }

  #inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(ignore);
    return done;
  }
}
