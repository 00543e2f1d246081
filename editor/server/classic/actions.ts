// Quick fixes, refactorings and actions on a whole file. Each comes with its edits, since the proxy must judge them.
import type * as lsp from "vscode-languageserver-protocol";
import type { Context, Handlers, Protocol } from "./protocol.js";

const AUTOMATIC = 2;
const FIXED_BY_ALL = ["fixMissingImport", "fixClassIncorrectlyImplementsInterface"];

type Found = Omit<lsp.CodeAction, "edit"> & { changes: readonly Protocol.FileCodeEdits[] | undefined };

const organize = (mode: `${Protocol.OrganizeImportsMode}`) => (context: Context, scope: object) =>
  context.server.ask<Protocol.FileCodeEdits[]>("organizeImports", { scope, mode });

const fixAll = ({ server }: Context, scope: object) =>
  FIXED_BY_ALL.flatMap(
    (fixId) => server.ask<Protocol.CombinedCodeActions>("getCombinedCodeFix", { scope, fixId })!.changes,
  );

/** With the kinds and titles that TypeScript 7 has for them. */
export const SOURCE_ACTIONS = [
  { kind: "source.organizeImports.ts", title: "Organize Imports", run: organize("All") },
  { kind: "source.removeUnusedImports.ts", title: "Remove Unused Imports", run: organize("RemoveUnused") },
  { kind: "source.sortImports.ts", title: "Sort Imports", run: organize("SortAndCombine") },
  { kind: "source.fixAll.ts", title: "Fix All", run: fixAll },
];

function fixes({ server, file }: Context, diagnostics: lsp.Diagnostic[]): Found[] {
  const fixable = server.ask<string[]>("getSupportedCodeFixes", { file }) ?? [];
  return diagnostics.flatMap((diagnostic) => {
    if (!fixable.includes(String(diagnostic.code))) return [];
    const args = { ...server.within(file, diagnostic.range), errorCodes: [Number(diagnostic.code)] };
    return (
      (attempt(() => server.ask<Protocol.CodeFixAction[]>("getCodeFixes", args)) ?? [])
        // `@ts-ignore` goes above a line, and the lines of a twin are not the user's.
        .filter(({ fixName }) => fixName !== "disableJsDiagnostics")
        .map(({ description, changes }) => ({
          title: description,
          kind: "quickfix",
          diagnostics: [diagnostic],
          changes,
        }))
    );
  });
}

function refactorings({ server, file }: Context, range: lsp.Range, wants: (kind: string) => boolean): Found[] {
  const args = { ...server.within(file, range), triggerReason: "invoked" };
  const found = attempt(() => server.ask<Protocol.ApplicableRefactorInfo[]>("getApplicableRefactors", args)) ?? [];
  return found.flatMap(({ name: refactor, actions }) =>
    actions.flatMap(({ name: action, description: title, kind = "refactor", notApplicableReason }) => {
      if (notApplicableReason || !wants(kind)) return [];
      const ask = () => server.ask<Protocol.RefactorEditInfo>("getEditsForRefactor", { ...args, refactor, action });
      return { title, kind, changes: attempt(ask)?.edits };
    }),
  );
}

/** One that TypeScript cannot work out must not take the others with it. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function codeActions(context: Context, { range, context: asked }: lsp.CodeActionParams): lsp.CodeAction[] {
  const { server, file } = context;
  const { only, diagnostics, triggerKind } = asked;
  const wants = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? true;
  // Working out every refactoring is too slow for each move of the cursor.
  const mayRefactor = only?.some((kind) => kind.startsWith("refactor")) ?? triggerKind !== AUTOMATIC;
  const found: Found[] = [
    ...(wants("quickfix") ? fixes(context, diagnostics) : []),
    ...(mayRefactor ? refactorings(context, range, wants) : []),
    ...SOURCE_ACTIONS.flatMap(({ run, ...action }) =>
      only && wants(action.kind) ? { ...action, changes: run(context, { type: "file", args: { file } }) } : [],
    ),
  ];
  // A file that is yet to be made has no lines for an edit to name.
  const isUsable = ({ changes = [] }: Found): boolean =>
    changes.some((it) => it.textChanges.length > 0) &&
    changes.every((it) => server.projects.getScriptInfo(it.fileName));
  return found.filter(isUsable).map(({ changes, ...action }) => ({ ...action, edit: server.workspaceEdit(changes) }));
}

export const actionHandlers: Handlers = { "textDocument/codeAction": codeActions };
