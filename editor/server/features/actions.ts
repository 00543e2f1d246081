// TypeScript's code actions, and this package's own.
import type * as lsp from "vscode-languageserver-protocol";
import { isGenerated, MACRO_WARNING } from "../../../twin/index.js";
import { fixesAt, refactoringsAt, type Action } from "../../actions/index.js";
import { mapFix, mapOrganized, mapRewrite } from "../../mapping/edits.js";
import { respell } from "../../mapping/names.js";
import { rangeAt, selectionAt } from "../../mapping/positions.js";
import { ProtocolLines } from "../lines.js";
import type { Features, Request } from "../request.js";
import { textEdits, type EditMapper } from "../translation.js";
import { SHOW_EXPANSION } from "./expansion.js";

function mapperFor(kind = ""): EditMapper {
  if (/^source\..*Imports/.test(kind)) return (file, _, edits) => mapOrganized(file, edits);
  return kind.startsWith("refactor") ? mapRewrite : mapFix;
}

async function stockActions(request: Request, params: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
  const { translation } = request;
  const toTwin = (range: lsp.Range): lsp.Range | undefined => {
    const found = translation && rangeAt(translation.file, translation.source.offsets(range));
    return translation ? found && translation.twin.range(found) : range;
  };
  const originals = new Map<string, lsp.Diagnostic>();
  const keyOf = ({ code, range: { start } }: lsp.Diagnostic): string => `${code} ${start.line} ${start.character}`;
  const diagnostics = params.context.diagnostics.flatMap((diagnostic) => {
    const range = toTwin(diagnostic.range);
    if (range) originals.set(keyOf({ ...diagnostic, range }), diagnostic);
    return range ? { ...diagnostic, range } : [];
  });
  const range = toTwin(params.range) ?? translation!.twin.range({ start: 0, end: 0 });
  const found = await request.ask<lsp.CodeAction[]>({ ...params, range, context: { ...params.context, diagnostics } });
  const isExact = !translation || selectionAt(translation.file, translation.source.offsets(params.range));
  /** Generated code must not move to a file that has no twin to prove the edit by. */
  const leaks = ({ edit }: lsp.CodeAction): boolean =>
    Object.entries(edit?.changes ?? {}).some(
      ([uri, edits]) => !request.find(uri) && edits.some(({ newText }) => isGenerated(newText)),
    );
  return (found ?? []).flatMap((action) => {
    if (action.kind?.startsWith("refactor") && (!isExact || leaks(action))) return [];
    const edit = action.edit && request.workspaceEdit(action.edit, mapperFor(action.kind));
    if (action.edit && !edit) return [];
    return {
      ...respell(action),
      edit,
      diagnostics: action.diagnostics?.flatMap((it) => originals.get(keyOf(it)) ?? []),
    };
  });
}

function ownActions({ services, document, translation, uri }: Request, { range, context }: lsp.CodeActionParams) {
  if (!document) return [];
  const lines = translation?.source ?? new ProtocolLines(document.text);
  const at = lines.offsets(range);
  const wants = (kind: string): boolean => context.only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? true;
  const toAction = ({ title, edits }: Action, kind: string): lsp.CodeAction => ({
    title,
    kind,
    edit: { changes: { [uri]: textEdits(lines, edits) } },
  });
  const reported = context.diagnostics.flatMap(({ code, range }) =>
    code === MACRO_WARNING ? lines.offsets(range) : [],
  );
  const fixes = translation && wants("quickfix") ? fixesAt(translation.file, document.filename, at, reported) : [];
  const mayRefactor = context.only?.some((kind) => kind.startsWith("refactor")) ?? true;
  const refactorings = mayRefactor ? refactoringsAt(document.text, document.filename, at) : [];
  const command = { title: "Show the expansion", command: SHOW_EXPANSION, arguments: [uri] };
  // Unasked, it would put a light bulb on every line.
  const isInvoked = context.triggerKind !== 2;
  const showsReasons = services.client.capabilities.textDocument?.codeAction?.disabledSupport;
  const actions: lsp.CodeAction[] = [
    ...fixes.map((fix) => ({
      ...toAction(fix, "quickfix"),
      diagnostics: context.diagnostics.filter(
        (it) => it.code === fix.fault.code && lines.offset(it.range.start) === fix.fault.start,
      ),
    })),
    ...refactorings.flatMap(({ title, kind, edits, reason }) => {
      if (!reason) return toAction({ title, edits }, kind);
      return isInvoked && showsReasons ? { title, kind, disabled: { reason } } : [];
    }),
    ...(translation && isInvoked ? [{ title: command.title, kind: "source.showExpansion", command }] : []),
  ];
  return actions.filter(({ kind }) => wants(kind!));
}

async function codeActions(request: Request, params: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
  return [...(await stockActions(request, params)), ...ownActions(request, params)];
}

export const actionFeatures: Features = { "textDocument/codeAction": codeActions };
