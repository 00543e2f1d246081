// What the protocol cannot ask, such as the type of an expression. Each TypeScript has its own way.
import type { Twin, Typed } from "../../../twin/index.js";

export interface Programs {
  /** Whether a listing can tell where an import leads. */
  readonly resolvesImports: boolean;
  /** Settles when the server has been set up, for which it may have to ask the editor. */
  ready(): Promise<unknown>;
  /** Runs `use` on the programs as they are after all that the server has been told. */
  withListing(uri: string, use: (listing: Listing) => Promise<void>): Promise<void>;
  /** Gives nothing if the file has changed since. */
  typesOf(uri: string, file: Twin, expressions: Typed[]): Promise<string[] | undefined>;
  syntaxErrorsOf(uri: string): Promise<readonly SyntaxFault[]>;
}

/** Which files the loaded projects have, but for the declarations of libraries, and where their imports lead. */
export interface Listing {
  readonly files: string[];
  resolve(importer: string, specifier: string): Promise<string[]>;
}

export interface SyntaxFault {
  pos: number;
  end: number;
  code: number;
  text: string;
}

export function isLibrary(path: string): boolean {
  return /\/node_modules\/.*\.d\.[cm]?ts$|\/lib\.[^/]*d\.ts$|\.json$/.test(path);
}
