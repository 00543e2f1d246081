// Outlines, code lenses and the symbols of the workspace.
import type * as lsp from "vscode-languageserver-protocol";
import { implementations, references } from "./navigation.js";
import { symbolKind, tagsOf, type Context, type Handlers, type Protocol } from "./protocol.js";

const MOST_SYMBOLS = 256;

/** The declarations that have each kind of lens, if its setting is on. */
const LENSES = {
  reference: ({ kind, kindModifiers }: Protocol.NavigationTree) =>
    /^(?:class|interface|type|enum|enum member|method|property|getter|setter)$/.test(kind) ||
    (kind !== "alias" && /\bexport\b/.test(kindModifiers)),
  implementation: ({ kind, kindModifiers }: Protocol.NavigationTree) =>
    kind === "interface" || /\babstract\b/.test(kindModifiers),
};

function treeOf({ server, file }: Context): Protocol.NavigationTree[] {
  return server.ask<Protocol.NavigationTree>("navtree", { file })?.childItems ?? [];
}

function outline(context: Context): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const { server, file, editor } = context;
  const order = (a: lsp.Position, b: lsp.Position): number => a.line - b.line || a.character - b.character;
  const holds = (outer: lsp.Range, inner: lsp.Range): boolean =>
    order(outer.start, inner.start) <= 0 && order(inner.end, outer.end) <= 0;
  // A name that is declared twice, as an interface may be, is one item with two spans.
  const symbolsOf = (items: Protocol.NavigationTree[] = []): lsp.DocumentSymbol[] =>
    items
      .flatMap(({ text, kind, kindModifiers, spans, nameSpan, childItems }) =>
        spans.map((span) => {
          const [range, name] = [server.range(file, span), server.range(file, nameSpan ?? span)];
          const children = symbolsOf(childItems).filter((it) => spans.length === 1 || holds(range, it.range));
          const selectionRange = holds(range, name) ? name : range;
          return {
            name: text || '""',
            kind: symbolKind(kind),
            tags: tagsOf(kindModifiers),
            range,
            selectionRange,
            children,
          };
        }),
      )
      .sort((a, b) => order(a.range.start, b.range.start));
  const flatten = (symbols: lsp.DocumentSymbol[] = [], containerName?: string): lsp.SymbolInformation[] =>
    symbols.flatMap(({ name, kind, tags, range, children }) => [
      { name, kind, tags, containerName, location: { uri: server.uriOf(file), range } },
      ...flatten(children, name),
    ]);
  const symbols = symbolsOf(treeOf(context));
  return editor.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
    ? symbols
    : flatten(symbols);
}

function search({ server }: Context, { query }: lsp.WorkspaceSymbolParams): lsp.SymbolInformation[] {
  server.catchUp();
  if (server.programs.length === 0) return [];
  const found = server.ask<Protocol.NavtoItem[]>("navto", { searchValue: query, maxResultCount: MOST_SYMBOLS }) ?? [];
  return found.map((it) => ({
    name: it.name,
    kind: symbolKind(it.kind),
    tags: tagsOf(it.kindModifiers),
    containerName: it.containerName,
    location: server.place(it),
  }));
}

function lenses(context: Context, { textDocument }: lsp.CodeLensParams): lsp.CodeLens[] {
  const kinds = Object.entries(LENSES).filter(([kind]) => context.settings.get(`${kind}sCodeLens.enabled`));
  const within = (item: Protocol.NavigationTree): lsp.CodeLens[] => [
    ...kinds.flatMap(([kind, fits]) =>
      item.nameSpan && fits(item)
        ? { range: context.server.range(context.file, item.nameSpan), data: { kind, textDocument } }
        : [],
    ),
    ...(item.childItems ?? []).flatMap(within),
  ];
  return kinds.length > 0 ? treeOf(context).flatMap(within) : [];
}

function resolveLens(context: Context, lens: lsp.CodeLens): lsp.CodeLens {
  const [{ kind, textDocument }, position] = [lens.data, lens.range.start];
  const find = kind === "reference" ? references : implementations;
  const places = find(context, { textDocument, position, context: { includeDeclaration: false } }).filter(
    (it) => it.uri !== textDocument.uri || JSON.stringify(it.range) !== JSON.stringify(lens.range),
  );
  const title = `${places.length} ${kind}${places.length === 1 ? "" : "s"}`;
  const command: string = context.editor.initializationOptions?.codeLensShowLocationsCommandName ?? "";
  return {
    ...lens,
    command: { title, command, arguments: command ? [textDocument.uri, position, places] : undefined },
  };
}

export const symbolHandlers: Handlers = {
  "textDocument/documentSymbol": outline,
  "workspace/symbol": search,
  "textDocument/codeLens": lenses,
  "codeLens/resolve": resolveLens,
};
