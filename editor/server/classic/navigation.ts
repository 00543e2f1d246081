// Definitions, references, rename and call hierarchies.
import type * as lsp from "vscode-languageserver-protocol";
import { failed } from "../errors.js";
import { symbolKind, tagsOf, type Context, type Handlers, type Protocol } from "./protocol.js";

type At = lsp.TextDocumentPositionParams;

const [READ, WRITE] = [2, 3] as const;

function goTo(command: "definition" | "typeDefinition" | "implementation" | "findSourceDefinition") {
  return ({ server }: Context, params: At): lsp.Location[] =>
    (server.ask<Protocol.FileSpan[]>(command, server.at(params)) ?? []).map((span) => server.place(span));
}

export const implementations = goTo("implementation");

export function references({ server }: Context, params: lsp.ReferenceParams): lsp.Location[] {
  const at = server.at(params);
  const found = server.ask<Protocol.ReferencesResponseBody>("references", at)?.refs ?? [];
  // tsserver marks the declarations only if it is asked at one.
  const declarations = params.context.includeDeclaration ? [] : server.ask<Protocol.FileSpan[]>("definition", at);
  const keyOf = ({ file, start }: Protocol.FileSpan): string => `${start.line} ${start.offset} ${file}`;
  const unwanted = new Set(declarations?.map(keyOf));
  return found.filter((span) => !unwanted.has(keyOf(span))).map((span) => server.place(span));
}

function highlights({ server, file }: Context, params: At): lsp.DocumentHighlight[] | undefined {
  const args = { ...server.at(params), filesToSearch: [file] };
  return server
    .ask<Protocol.DocumentHighlightsItem[]>("documentHighlights", args)
    ?.flatMap((it) => (it.file === file ? it.highlightSpans : []))
    .map((span) => ({ range: server.range(file, span), kind: span.kind === "writtenReference" ? WRITE : READ }));
}

function askRename({ server }: Context, params: At) {
  const { info, locs } = server.ask<Protocol.RenameResponseBody>("rename", server.at(params))!;
  if (!info.canRename) throw failed(info.localizedErrorMessage);
  return { info, locs };
}

function prepareRename(context: Context, params: At): lsp.PrepareRenameResult {
  const { triggerSpan, displayName } = askRename(context, params).info;
  return { range: context.server.range(context.file, triggerSpan), placeholder: displayName.replace(/^"(.*)"$/, "$1") };
}

function rename(context: Context, params: lsp.RenameParams): lsp.WorkspaceEdit {
  const changes = askRename(context, params).locs.map(({ file, locs }) => ({
    fileName: file,
    textChanges: locs.map((it) => ({ ...it, newText: (it.prefixText ?? "") + params.newName + (it.suffixText ?? "") })),
  }));
  return context.server.workspaceEdit(changes);
}

function renameFiles({ server }: Context, { files }: lsp.RenameFilesParams): lsp.WorkspaceEdit {
  const changes = files.flatMap(({ oldUri, newUri }) => {
    const args = { oldFilePath: server.fileOf(oldUri), newFilePath: server.fileOf(newUri) };
    return server.ask<Protocol.FileCodeEdits[]>("getEditsForFileRename", args) ?? [];
  });
  return server.workspaceEdit(changes);
}

function callItem({ server }: Context, item: Protocol.CallHierarchyItem): lsp.CallHierarchyItem {
  return {
    ...server.place({ file: item.file, ...item.span }),
    name: item.name,
    kind: symbolKind(item.kind),
    tags: tagsOf(item.kindModifiers),
    detail: item.containerName,
    selectionRange: server.range(item.file, item.selectionSpan),
  };
}

function prepareCalls(context: Context, params: At): lsp.CallHierarchyItem[] {
  const { server } = context;
  const found = server.ask<Protocol.CallHierarchyItem | []>("prepareCallHierarchy", server.at(params));
  return [found ?? []].flat().map((item) => callItem(context, item));
}

function calls(command: `provideCallHierarchy${"Incoming" | "Outgoing"}Calls`) {
  type Call = Partial<Record<"from" | "to", Protocol.CallHierarchyItem>> & { fromSpans: Protocol.TextSpan[] };
  return (context: Context, { item }: { item: lsp.CallHierarchyItem }) => {
    const { server } = context;
    const at = server.at({ textDocument: item, position: item.selectionRange.start });
    return server.ask<Call[]>(command, at)?.map(({ from, to, fromSpans }) => ({
      from: from && callItem(context, from),
      to: to && callItem(context, to),
      fromRanges: fromSpans.map((span) => server.range((from ?? at).file, span)),
    }));
  };
}

export const navigationHandlers: Handlers = {
  "textDocument/definition": goTo("definition"),
  "textDocument/typeDefinition": goTo("typeDefinition"),
  "textDocument/implementation": implementations,
  "custom/textDocument/sourceDefinition": goTo("findSourceDefinition"),
  "textDocument/references": references,
  "textDocument/documentHighlight": highlights,
  "textDocument/prepareRename": prepareRename,
  "textDocument/rename": rename,
  "workspace/willRenameFiles": renameFiles,
  "textDocument/prepareCallHierarchy": prepareCalls,
  "callHierarchy/incomingCalls": calls("provideCallHierarchyIncomingCalls"),
  "callHierarchy/outgoingCalls": calls("provideCallHierarchyOutgoingCalls"),
};
