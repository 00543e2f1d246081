// Definitions, references and rename.
import type * as lsp from "vscode-languageserver-protocol";
import { applyEdits } from "../../../text/edits.js";
import { importAt, importOf, valueAt } from "../../mapping/macros.js";
import { respell } from "../../mapping/names.js";
import { nameAt, wordAround, wordAt } from "../../mapping/positions.js";
import { mapRename, mayHideUse, RENAME_REFUSAL } from "../../mapping/rename.js";
import { translateTolerantly } from "../../repair/index.js";
import { ProtocolLines } from "../lines.js";
import { failed } from "../errors.js";
import type { Features, Request } from "../request.js";
import type { Translation } from "../translation.js";

type At = lsp.TextDocumentPositionParams;
type Target = lsp.Location | lsp.LocationLink;

/** For a hole: its step, and then all the holes that read that. */
function usesOfValue({ translation, uri }: Request, { position }: At): lsp.Location[] | undefined {
  const value = translation && valueAt(translation.file, translation.source.offset(position));
  return value && [value.step, ...value.holes].map((range) => ({ uri, range: translation.source.range(range) }));
}

/** Asks about the twin, and maps the answer. Only the user's text has the uses of a macro. */
async function askName<Result>(request: Request, params: At, map: (result: Result) => unknown): Promise<unknown> {
  const position = request.translation ? request.translation.locate(nameAt, params.position) : params.position;
  if (!position) return request.askPlain(params);
  const result = await request.ask<Result>({ ...params, position });
  return result && map(result);
}

async function goTo(request: Request, params: At): Promise<unknown> {
  const { translation } = request;
  const word = translation ? translation.locate(wordAt, params.position) : params.position;
  const uses = word ? undefined : usesOfValue(request, params);
  if (uses) return uses.slice(0, 1);
  const position = word ?? translation!.locate(importAt, params.position);
  const found = position ? await request.ask<Target | Target[]>({ ...params, position }) : null;
  if (!found) return null;
  return [found].flat().flatMap((target): Target[] => {
    if ("uri" in target) return request.locations([target]);
    const { targetUri: uri, originSelectionRange: origin } = target;
    const originSelectionRange = word && origin && (translation?.back(origin) ?? origin);
    return request.locations([{ uri, range: target.targetSelectionRange }]).map(({ range }) => ({
      originSelectionRange,
      targetUri: uri,
      targetRange: request.find(uri)?.around(target.targetRange, range) ?? target.targetRange,
      targetSelectionRange: range,
    }));
  });
}

function references(request: Request, params: lsp.ReferenceParams): unknown {
  const uses = usesOfValue(request, params)?.slice(params.context.includeDeclaration ? 0 : 1);
  return uses ?? askName<lsp.Location[]>(request, params, (found) => request.locations(found));
}

function highlights(request: Request, params: At): unknown {
  const map = (found: lsp.DocumentHighlight[]) =>
    request.locations(found.map((it) => ({ ...it, uri: request.uri }))).map(({ range, kind }) => ({ range, kind }));
  return usesOfValue(request, params)?.map(({ range }) => ({ range })) ?? askName(request, params, map);
}

function prepareRename(request: Request, params: At): unknown {
  const back = (range: lsp.Range): lsp.Range => request.translation?.back(range) ?? range;
  return askName<lsp.Range | { range: lsp.Range }>(request, params, (found) =>
    "range" in found ? { ...respell(found), range: back(found.range) } : back(found),
  );
}

async function rename(request: Request, params: lsp.RenameParams): Promise<unknown> {
  const { translation } = request;
  if (translation && !translation.locate(nameAt, params.position)) return renameMacro(request, translation, params);
  return askName<lsp.WorkspaceEdit>(request, params, (edit) => {
    const mapped = request.workspaceEdit(edit, (file, _, edits) => mapRename(file, edits, params.newName));
    const text = request.document?.text ?? "";
    const { start, end } = wordAround(text, new ProtocolLines(text).offset(params.position));
    const others = start < end ? [...request.services.documents.translations.values()] : [];
    if (!mapped || others.some(({ file }) => mayHideUse(file, text.slice(start, end)))) throw failed(RENAME_REFUSAL);
    return mapped;
  });
}

/** Asks at the import, since from `{ above }` TypeScript would import the new name, and not alias the old. */
async function renameMacro(request: Request, { file, filename, source }: Translation, params: lsp.RenameParams) {
  const imported = importOf(file, source.offset(params.position));
  if (!imported) return null;
  const edit = await request.askPlain<lsp.WorkspaceEdit>({ ...params, position: source.at(imported.start) });
  const changes = edit?.documentChanges?.flatMap((it) => ("edits" in it ? (it.edits as lsp.TextEdit[]) : []));
  const edits = changes ?? edit?.changes?.[request.uri] ?? [];
  const renamed = applyEdits(
    file.source,
    edits.map(({ range, newText }) => ({ ...source.offsets(range), text: newText })),
  );
  if (translateTolerantly(renamed, filename)?.imports.length !== file.imports.length) {
    throw failed("A macro can only be renamed with an alias, which the editor's settings rule out.");
  }
  return { changes: { [request.uri]: edits } };
}

export const navigationFeatures: Features = {
  "textDocument/definition": goTo,
  "textDocument/typeDefinition": goTo,
  "textDocument/implementation": goTo,
  "custom/textDocument/sourceDefinition": goTo,
  "textDocument/references": references,
  "textDocument/documentHighlight": highlights,
  "textDocument/prepareRename": prepareRename,
  "textDocument/rename": rename,
};
