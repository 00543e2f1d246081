import type * as lsp from "vscode-languageserver-protocol";
import { isGenerated, toTwin } from "../../../twin/index.js";
import { insertionFor } from "../../mapping/completions.js";
import { mapFix } from "../../mapping/edits.js";
import { respell, visibleEntries } from "../../mapping/names.js";
import { cursorAt } from "../../mapping/positions.js";
import type { Features, Request } from "../request.js";
import type { Translation } from "../translation.js";

/** The `data` of an item from a file with macros. */
interface Origin {
  textDocument: lsp.TextDocumentIdentifier;
  cursor: lsp.Position;
  /** TypeScript's own. */
  data: unknown;
}

function locateCursor(request: Request, cursor: lsp.Position): lsp.Position | undefined {
  const found = request.translation?.locate(cursorAt, cursor);
  if (found || !request.translation) return found;
  request.makeRoomFor(request.translation.source.offset(cursor));
  return request.translation?.locate((file, position) => toTwin(file, position, "before"), cursor);
}

function mapRanges<Ranges extends object>(translation: Translation, ranges: Ranges): Ranges {
  if ("start" in ranges) return translation.back(ranges as unknown as lsp.Range) as Ranges;
  const entries = Object.entries(ranges).map(([key, it]) => [key, it.start ? translation.back(it) : it]);
  return Object.fromEntries(entries);
}

function mapTextEdit<TextEdit extends lsp.TextEdit | lsp.InsertReplaceEdit>(translation: Translation, edit: TextEdit) {
  const range = translation.twin.offsets("range" in edit ? edit.range : edit.replace);
  const newText = insertionFor(translation.file, translation.filename, range, edit.newText);
  return newText === undefined ? undefined : { ...mapRanges(translation, edit), newText };
}

async function complete(request: Request, params: lsp.CompletionParams): Promise<unknown> {
  if (!request.translation) return request.ask(params);
  const { textDocument, position: cursor } = params;
  const position = locateCursor(request, cursor);
  const list = position && (await request.ask<lsp.CompletionList>({ ...params, position }));
  const { translation } = request;
  if (!list || !translation) return null;
  const offset = translation.source.offset(cursor);
  const nameOf = ({ label, data }: lsp.CompletionItem) => (data?.autoImport ? undefined : label);
  const items = visibleEntries(translation.file, offset, list.items, nameOf).flatMap((item) => {
    const { label, additionalTextEdits: edits, data } = item;
    const textEdit = item.textEdit && mapTextEdit(translation, item.textEdit);
    if (item.textEdit && !textEdit) return [];
    return {
      ...(isGenerated(label) ? respell(item) : item),
      textEdit,
      insertText: textEdit ? undefined : respell(item.insertText),
      additionalTextEdits: edits && translation.edits(edits, mapFix),
      data: { textDocument, cursor, data } satisfies Origin,
    };
  });
  const defaults = list.itemDefaults;
  const editRange = defaults?.editRange && mapRanges(translation, defaults.editRange);
  return { ...list, items, itemDefaults: defaults && { ...defaults, editRange } };
}

async function resolve(request: Request, item: lsp.CompletionItem): Promise<lsp.CompletionItem | null> {
  const origin: Partial<Origin> = item.data ?? {};
  if (!origin.cursor) return respell(await request.ask<lsp.CompletionItem>(item));
  if (!origin.data) return item;
  locateCursor(request, origin.cursor);
  const found = await request.ask<lsp.CompletionItem>({ label: item.label, data: origin.data });
  const { detail, documentation, additionalTextEdits: edits } = found ?? {};
  const additionalTextEdits = edits && (request.translation ? request.translation.edits(edits, mapFix) : edits);
  return {
    ...item,
    ...respell({ detail: detail ?? item.detail, documentation }),
    additionalTextEdits: additionalTextEdits ?? item.additionalTextEdits,
  };
}

export const completionFeatures: Features = {
  "textDocument/completion": complete,
  "completionItem/resolve": resolve,
};
