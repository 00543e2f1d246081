// What the editor has open, and what TypeScript is shown in its place.
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { isTypeScript } from "../../text/file-kinds.js";
import { Translator } from "../incremental/index.js";
import { translateForCursor, translateTolerantly, type EditedFile } from "../repair/index.js";
import type { Child } from "./child.js";
import { ProtocolLines } from "./lines.js";
import { pathOf, uriOf } from "./paths.js";
import { Scratch } from "./scratch.js";
import { Translation } from "./translation.js";

const EXTENSIONS = { typescript: "ts", typescriptreact: "tsx", javascript: "js", javascriptreact: "jsx" };

export interface Document {
  readonly uri: string;
  readonly path: string;
  /** Its extension tells the language, even of a document that is no file. */
  readonly filename: string;
  readonly languageId: string;
  readonly text: string;
  readonly translator: Translator;
}

export class Documents {
  readonly scratch = new Scratch();
  readonly opened = new Map<string, Document>();
  readonly #translations = new Map<string, Translation>();
  #copy: ReadonlyMap<string, Translation> | undefined;
  /** Open documents that have changed since TypeScript was shown them. */
  readonly #stale = new Set<string>();
  readonly #plainCopies = new Map<string, string>();

  constructor(private readonly child: Child) {}

  /** By path, for open and closed files. The map never changes, so an answer is mapped as its request was. */
  get translations(): ReadonlyMap<string, Translation> {
    return (this.#copy ??= new Map(this.#translations));
  }

  open({ uri, languageId, text }: TextDocumentItem): void {
    const path = pathOf(uri);
    const filename = path === uri ? `${uri}.${EXTENSIONS[languageId as keyof typeof EXTENSIONS]}` : path;
    const document = { uri, path, filename, languageId, text, translator: new Translator(filename) };
    this.opened.set(path, document);
    this.#stale.add(path);
    if (!this.#translations.has(path)) this.child.show(path, document, text);
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.opened.get(pathOf(textDocument.uri));
    if (!document) return;
    let { text } = document;
    for (const change of contentChanges) {
      const { start, end } =
        "range" in change ? new ProtocolLines(text).offsets(change.range) : { start: 0, end: text.length };
      text = text.slice(0, start) + change.text + text.slice(end);
    }
    this.opened.set(document.path, { ...document, text });
    this.#stale.add(document.path);
  }

  close(path: string): void {
    this.opened.delete(path);
    this.#stale.delete(path);
    this.child.hide(this.#plainCopies.get(path) ?? "");
    this.#plainCopies.delete(path);
    this.forget(path);
  }

  /** Has TypeScript read a closed file from the disk again. */
  forget(path: string): void {
    if (this.opened.has(path)) return;
    this.child.hide(path);
    this.#remember(path, undefined);
  }

  /** Translating waits for a request, since most keystrokes are followed by another. */
  catchUp(): void {
    for (const path of this.#stale) {
      const document = this.opened.get(path)!;
      this.#show(document, document.translator.translate(document.text));
    }
    this.#stale.clear();
  }

  /** Until the next request, the document's twin has a place for the cursor. */
  showForCursor(document: Document, cursor: number): void {
    this.#show(document, translateForCursor(document.text, document.filename, cursor));
    this.#stale.add(document.path);
  }

  /** Until the next request, an open document has no twin. */
  showAsWritten(path: string): void {
    const document = this.opened.get(path);
    if (!document) return;
    this.#show(document, undefined);
    this.#stale.add(path);
  }

  /** Shows the twin of a closed file, if it has one. */
  expand(path: string, text: string): void {
    const file = this.opened.has(path) || this.#translations.has(path) ? undefined : translateTolerantly(text, path);
    if (!file) return;
    const languageId = (isTypeScript(path) ? "typescript" : "javascript") + (path.endsWith("x") ? "react" : "");
    this.#show({ uri: uriOf(path), path, filename: path, languageId, text }, file);
  }

  /** Shows the user's own text too, for what depends on syntax alone, and gives the URI to ask about. */
  showPlain({ path, filename, languageId }: Omit<Document, "text" | "translator">, text: string): string {
    const copy = this.#plainCopies.get(path) ?? this.scratch.pathFor("plain", filename);
    this.#plainCopies.set(path, copy);
    this.child.show(copy, { uri: uriOf(copy), languageId }, text);
    return uriOf(copy);
  }

  #show(document: Omit<Document, "translator">, file: EditedFile | undefined): void {
    this.child.show(document.path, document, file?.text ?? document.text);
    this.#remember(document.path, file && new Translation(file, document.filename));
  }

  #remember(path: string, translation: Translation | undefined): void {
    if (this.#translations.get(path) === translation) return;
    if (translation) this.#translations.set(path, translation);
    else this.#translations.delete(path);
    this.#copy = undefined;
  }
}
