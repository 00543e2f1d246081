// TypeScript 5.9 and 6 are asked by requests of our own, which `../classic/questions.ts` answers.
import { withoutMarkers, type Twin, type Typed } from "../../../twin/index.js";
import type { Child } from "../child.js";
import { isLibrary, type Listing, type Programs, type SyntaxFault } from "./index.js";

export class ClassicPrograms implements Programs {
  readonly resolvesImports = true;

  constructor(private readonly child: Child) {}

  ready(): Promise<unknown> {
    return this.child.ask("above-below/files", {});
  }

  async withListing(_: string, use: (listing: Listing) => Promise<void>): Promise<void> {
    const ask = async (method: string, params: object): Promise<string[]> =>
      [...new Set(await this.child.ask<string[]>(method, params))].filter((path) => !isLibrary(path));
    const resolve = (importer: string, specifier: string) => ask("above-below/resolve", { importer, specifier });
    await use({ files: await ask("above-below/files", {}), resolve });
  }

  async typesOf(uri: string, { text }: Twin, expressions: Typed[]): Promise<string[] | undefined> {
    const params = { textDocument: { uri }, text, expressions };
    return (await this.child.ask<string[] | null>("above-below/types", params))?.map(withoutMarkers);
  }

  async syntaxErrorsOf(uri: string): Promise<SyntaxFault[]> {
    return (await this.child.ask<SyntaxFault[] | null>("above-below/syntaxErrors", { textDocument: { uri } })) ?? [];
  }
}
