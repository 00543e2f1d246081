// Folding, selecting, formatting, and the two names of a JSX element.
import type * as lsp from "vscode-languageserver-protocol";
import type { Context, Handlers, Protocol } from "./protocol.js";

const WHOLE = { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } };

function folds({ server, file, editor }: Context): lsp.FoldingRange[] | undefined {
  const lines = server.textOf(file).split(/\r\n?|\n/);
  const isByLines = editor.capabilities.textDocument?.foldingRange?.lineFoldingOnly;
  return server.ask<Protocol.OutliningSpan[]>("getOutliningSpans", { file })?.map(({ textSpan, kind }) => {
    const { start, end } = server.range(file, textSpan);
    const fold = { startLine: start.line, endLine: end.line, kind: kind === "code" ? undefined : kind };
    if (!isByLines) return { ...fold, startCharacter: start.character, endCharacter: end.character };
    // The line of `} else {` stays in view.
    const isClosed = /[}\])`>]/.test(lines[end.line]?.[end.character - 1] ?? "");
    return { ...fold, endLine: isClosed ? Math.max(start.line, end.line - 1) : end.line };
  });
}

function selections({ server, file }: Context, { positions }: lsp.SelectionRangeParams) {
  const convert = ({ textSpan, parent }: Protocol.SelectionRange): lsp.SelectionRange => ({
    range: server.range(file, textSpan),
    parent: parent && convert(parent),
  });
  const locations = positions.map((position) => server.location(file, position));
  return server.ask<Protocol.SelectionRange[]>("selectionRange", { file, locations })?.map(convert);
}

function configure({ server, file, settings }: Context, options: lsp.FormattingOptions): void {
  const newLineCharacter = /\r?\n/.exec(server.textOf(file))?.[0] ?? "\n";
  server.ask("configure", { file, formatOptions: { ...settings.format(options), newLineCharacter } });
}

function format(context: Context, { options, range = WHOLE }: lsp.DocumentFormattingParams & { range?: lsp.Range }) {
  const { server, file } = context;
  configure(context, options);
  const { startLine: line, startOffset: offset, ...rest } = server.within(file, range);
  return server.edits(file, server.ask<Protocol.CodeEdit[]>("format", { line, offset, ...rest }));
}

function formatOnKey(context: Context, params: lsp.DocumentOnTypeFormattingParams): lsp.TextEdit[] {
  const { server, file } = context;
  configure(context, params.options);
  return server.edits(file, server.ask<Protocol.CodeEdit[]>("formatonkey", { ...server.at(params), key: params.ch }));
}

function linkedRanges({ server, file }: Context, params: lsp.LinkedEditingRangeParams) {
  const found = server.ask<Protocol.LinkedEditingRangesBody>("linkedEditingRange", server.at(params));
  return found && { ...found, ranges: found.ranges.map((span) => server.range(file, span)) };
}

export const syntaxHandlers: Handlers = {
  "textDocument/foldingRange": folds,
  "textDocument/selectionRange": selections,
  "textDocument/formatting": format,
  "textDocument/rangeFormatting": format,
  "textDocument/onTypeFormatting": formatOnKey,
  "textDocument/linkedEditingRange": linkedRanges,
};
