// The imports to change when files are renamed or moved.
import { posix } from "node:path";
import type * as lsp from "vscode-languageserver-protocol";
import { mapFix } from "../../mapping/edits.js";
import { pathOf } from "../paths.js";
import type { Features, Request } from "../request.js";

async function renameFiles(request: Request, { files }: lsp.RenameFilesParams): Promise<lsp.WorkspaceEdit | null> {
  const edits = await Promise.all(files.map((file) => request.ask<lsp.WorkspaceEdit>({ files: [file] })));
  const edit = files.length === 1 ? edits[0] : together(files, edits);
  return (edit && request.workspaceEdit(edit, mapFix)) ?? null;
}

/**
 * TypeScript works out each move as if it were the only one. If `a` and `b` both go to `sub`, it changes the `./b` in
 * `a` to `../b` for the first and to `./sub/b` for the second. The second names the right file, from the wrong folder.
 */
function together(moves: lsp.FileRename[], edits: (lsp.WorkspaceEdit | null)[]): lsp.WorkspaceEdit {
  const byFile = new Map<string, Map<string, lsp.TextEdit>>();
  for (const [index, found] of edits.entries()) {
    for (const [uri, list] of listsOf(found)) {
      const path = pathOf(uri);
      const move = moves.find(({ oldUri }) => `${path}/`.startsWith(`${pathOf(oldUri)}/`));
      const movedPath = move ? pathOf(move.newUri) + path.slice(pathOf(move.oldUri).length) : path;
      const byRange = byFile.get(uri) ?? new Map<string, lsp.TextEdit>();
      byFile.set(uri, byRange);
      for (const { range, newText } of list) {
        const key = JSON.stringify(range);
        if (move !== moves[index]) byRange.set(key, { range, newText: rebased(newText, path, movedPath) });
        else if (!byRange.has(key)) byRange.set(key, { range, newText });
      }
    }
  }
  return { changes: Object.fromEntries([...byFile].map(([uri, byRange]) => [uri, [...byRange.values()]])) };
}

function listsOf(edit: lsp.WorkspaceEdit | null): [string, lsp.TextEdit[]][] {
  const lists = edit?.documentChanges?.flatMap((it): [string, lsp.TextEdit[]][] =>
    "edits" in it ? [[it.textDocument.uri, it.edits as lsp.TextEdit[]]] : [],
  );
  return lists ?? Object.entries(edit?.changes ?? {});
}

const RELATIVE = /^\.\.?(?:\/|$)/;

function rebased(specifier: string, from: string, to: string): string {
  if (from === to || !RELATIVE.test(specifier)) return specifier;
  const path = posix.relative(posix.dirname(to), posix.join(posix.dirname(from), specifier)) || ".";
  return RELATIVE.test(path) ? path : `./${path}`;
}

export const moveFeatures: Features = { "workspace/willRenameFiles": renameFiles };
