// One request of the editor's, with the files as they were when it came.
import type { CancellationToken } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { mapStrings, respell } from "../mapping/names.js";
import { unique } from "../mapping/positions.js";
import type { Child } from "./child.js";
import type { Document, Documents } from "./documents.js";
import { pathOf } from "./paths.js";
import type { Programs } from "./programs/index.js";
import type { EditMapper, Translation } from "./translation.js";

export interface Services {
  child: Child;
  documents: Documents;
  programs: Programs;
  client: {
    capabilities: lsp.ClientCapabilities;
    ask(method: string, params: unknown): Promise<unknown>;
    tell(method: string, params: unknown): Promise<void>;
  };
}

/** A feature has a type of parameters of its own. It must ask its first question without waiting. */
export type Features = Record<string, (request: Request, params: never) => unknown>;

export class Request {
  readonly document: Document | undefined;
  #translations: Documents["translations"];

  constructor(
    readonly services: Services,
    readonly method: string,
    readonly uri: string,
    private readonly token: CancellationToken,
  ) {
    this.document = services.documents.opened.get(pathOf(uri));
    this.#translations = services.documents.translations;
  }

  /** Of the document that the request is about, if it has macros. */
  get translation(): Translation | undefined {
    return this.find(this.uri);
  }

  /** A path will do for `uri`. */
  find(uri: string): Translation | undefined {
    return this.#translations.get(pathOf(uri));
  }

  makeRoomFor(cursor: number): void {
    const { documents } = this.services;
    if (this.document) documents.showForCursor(this.document, cursor);
    this.#translations = documents.translations;
  }

  ask<Result>(params: unknown, method = this.method): Promise<Result | null> {
    return this.services.child.ask(method, params, this.token);
  }

  /** The URI of the user's own text, for a document that has macros. */
  plainUri(): string {
    const { filename, file } = this.translation!;
    const closed = { uri: this.uri, path: filename, filename, languageId: "" };
    return this.services.documents.showPlain(this.document ?? closed, file.source);
  }

  /** Asks about the user's own text, in a project with nothing else to know. */
  async askPlain<Result>(params: object): Promise<Result | null> {
    const uri = this.plainUri();
    const result = await this.ask<Result>({ ...params, textDocument: { uri } });
    return mapStrings(result, (text) => (text.startsWith("file:") && pathOf(text) === pathOf(uri) ? this.uri : text));
  }

  /** Drops those that are in mere scaffolding, or in a copy. */
  locations<Place extends lsp.Location>(places: Place[]): Place[] {
    const mapped = places.flatMap((place) => {
      const translation = this.find(place.uri);
      const range = translation ? translation.place(place.range) : place.range;
      return range && !this.services.documents.scratch.has(place.uri) ? { ...place, range } : [];
    });
    return unique(mapped);
  }

  /** Gives nothing if `map` refuses the edits of one file. */
  workspaceEdit(edit: lsp.WorkspaceEdit, map: EditMapper): lsp.WorkspaceEdit | undefined {
    let isRefused = false;
    const mapEdits = (uri: string, edits: lsp.TextEdit[]): lsp.TextEdit[] => {
      const translation = this.find(uri);
      const mapped = translation ? translation.edits(edits, map) : respell(edits);
      isRefused ||= !mapped;
      return mapped ?? [];
    };
    const isReal = (uri: string): boolean => !this.services.documents.scratch.has(uri);
    const changes = Object.entries(edit.changes ?? {}).flatMap(([uri, edits]) =>
      isReal(uri) ? [[uri, mapEdits(uri, edits)]] : [],
    );
    const documentChanges = edit.documentChanges?.flatMap((change): NonNullable<typeof edit.documentChanges> => {
      if (!("edits" in change)) return [change];
      const { uri } = change.textDocument;
      // The versions that TypeScript knows are not the editor's.
      const textDocument = { uri, version: null };
      return isReal(uri) ? [{ textDocument, edits: mapEdits(uri, change.edits as lsp.TextEdit[]) }] : [];
    });
    return isRefused ? undefined : { ...edit, changes: edit.changes && Object.fromEntries(changes), documentChanges };
  }
}
