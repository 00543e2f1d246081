// Call hierarchies, code lenses and the symbols of the workspace.
import type * as lsp from "vscode-languageserver-protocol";
import { respell } from "../../mapping/names.js";
import { isOwn, wordAt } from "../../mapping/positions.js";
import type { Features, Request } from "../request.js";

type Item = lsp.CallHierarchyItem;

function mapItem(request: Request, item: Item): Item {
  const translation = request.find(item.uri);
  if (!translation) return respell(item);
  const selectionRange = translation.back(item.selectionRange);
  return { ...respell(item), selectionRange, range: translation.around(item.range, selectionRange) };
}

async function prepareCalls(request: Request, params: lsp.CallHierarchyPrepareParams): Promise<Item[] | null> {
  const position = request.translation ? request.translation.locate(wordAt, params.position) : params.position;
  const items = position && (await request.ask<Item[]>({ ...params, position }));
  return items?.map((item) => mapItem(request, item)) ?? null;
}

async function calls(request: Request, { item }: { item: Item }): Promise<unknown> {
  const start = request.translation?.locate(wordAt, item.selectionRange.start);
  const asked = start ? { ...item, selectionRange: { start, end: start } } : item;
  const found = await request.ask<{ from?: Item; to?: Item; fromRanges: lsp.Range[] }[]>({ item: asked });
  const mapped = found?.flatMap(({ from, to, fromRanges }) => {
    const { uri } = from ?? item;
    const places = request.locations(fromRanges.map((range) => ({ uri, range })));
    const ends = from ? { from: mapItem(request, from) } : { to: mapItem(request, to!) };
    return places.length > 0 ? { ...ends, fromRanges: places.map(({ range }) => range) } : [];
  });
  return mapped ?? null;
}

async function lenses(request: Request, params: lsp.CodeLensParams): Promise<lsp.CodeLens[] | null> {
  const found = await request.ask<lsp.CodeLens[]>(params);
  const mapped = found?.flatMap((lens) => {
    const range = request.translation ? request.translation.place(lens.range) : lens.range;
    return range ? { range, data: { textDocument: params.textDocument, lens } } : [];
  });
  return mapped ?? null;
}

async function resolveLens(request: Request, lens: lsp.CodeLens): Promise<lsp.CodeLens> {
  const command = (await request.ask<lsp.CodeLens>(lens.data.lens))?.command;
  if (!command?.arguments) return { ...lens, command };
  const [uri, , places] = command.arguments;
  return { ...lens, command: { ...command, arguments: [uri, lens.range.start, request.locations(places)] } };
}

async function symbols(request: Request, params: lsp.WorkspaceSymbolParams): Promise<unknown> {
  const found = await request.ask<lsp.SymbolInformation[]>(params);
  const isWritten = ({ location: { uri, range } }: lsp.SymbolInformation): boolean => {
    const translation = request.find(uri);
    return !translation || isOwn(translation.file, translation.twin.offset(range.start));
  };
  const mapped = found
    ?.filter(isWritten)
    .flatMap((symbol) => request.locations([symbol.location]).map((location) => ({ ...respell(symbol), location })));
  return mapped ?? null;
}

export const symbolFeatures: Features = {
  "textDocument/prepareCallHierarchy": prepareCalls,
  "callHierarchy/incomingCalls": calls,
  "callHierarchy/outgoingCalls": calls,
  "textDocument/codeLens": lenses,
  "codeLens/resolve": resolveLens,
  "workspace/symbol": symbols,
};
