import type * as lsp from "vscode-languageserver-protocol";
import { completionKind, documentationOf, plainText, tagsOf } from "./protocol.js";
import type { Context, Handlers, Protocol } from "./protocol.js";

const [BY_CHARACTER, SNIPPET] = [2, 2] as const;

/** An item's `data`. */
interface Origin extends Protocol.FileLocationRequestArgs {
  entry: Protocol.CompletionEntryIdentifier;
  /** As in the items of TypeScript 7. */
  autoImport?: true;
}

function complete({ server, file }: Context, params: lsp.CompletionParams): lsp.CompletionList | undefined {
  const at = server.at(params);
  const { triggerKind, triggerCharacter } = params.context ?? {};
  const trigger = { triggerKind, triggerCharacter: triggerKind === BY_CHARACTER ? triggerCharacter : undefined };
  const info = server.ask<Protocol.CompletionInfo>("completionInfo", { ...at, ...trigger });
  if (!info) return undefined;
  const items = info.entries.map((entry): lsp.CompletionItem => {
    const { name, source, data, insertText, replacementSpan } = entry;
    const range = replacementSpan && server.range(file, replacementSpan);
    // An editor matches what the edit replaces, such as the `x.i` of `(await x).id`, against `filterText`.
    const word = info.optionalReplacementSpan?.start ?? at;
    const lead = range && insertText && entry.source === undefined ? textBetween(replacementSpan.start, word) : "";
    const description = entry.sourceDisplay && plainText(entry.sourceDisplay);
    return {
      label: name,
      labelDetails: description ? { description } : entry.labelDetails,
      kind: completionKind(entry.kind),
      tags: tagsOf(entry.kindModifiers),
      sortText: entry.sortText,
      filterText: entry.filterText ?? (lead ? lead + name : entry.isImportStatementCompletion && insertText),
      preselect: entry.isRecommended,
      insertTextFormat: entry.isSnippet && SNIPPET,
      ...(range ? { textEdit: { range, newText: insertText ?? name } } : { insertText }),
      data: { ...at, entry: { name, source, data }, autoImport: data ? entry.hasAction : undefined } satisfies Origin,
    };
  });
  return { isIncomplete: !!info.isIncomplete, items };

  function textBetween(start: Protocol.Location, end: Protocol.Location): string {
    const script = server.projects.getScriptInfo(file)!;
    const [from, to] = [start, end].map(({ line, offset }) => script.lineOffsetToPosition(line, offset));
    return from! < to! ? script.getSnapshot().getText(from!, to!) : "";
  }
}

function resolve({ server, editor }: Context, item: lsp.CompletionItem): lsp.CompletionItem {
  const { entry, ...at }: Partial<Origin> = item.data ?? {};
  const args = { ...at, entryNames: [entry] };
  const [details] = (entry && server.ask<Protocol.CompletionEntryDetails[]>("completionEntryDetails", args)) ?? [];
  if (!details) return item;
  const formats = editor.capabilities.textDocument?.completion?.completionItem?.documentationFormat;
  const actions = details.codeActions ?? [];
  const changes = actions.flatMap((action) => action.changes).filter(({ fileName }) => fileName === at.file);
  return {
    ...item,
    detail: [...actions.map((action) => action.description), plainText(details.displayParts)].join("\n\n"),
    documentation: documentationOf(details, formats),
    additionalTextEdits: changes.flatMap(({ fileName, textChanges }) => server.edits(fileName, textChanges)),
  };
}

export const completionHandlers: Handlers = {
  "textDocument/completion": complete,
  "completionItem/resolve": resolve,
};
