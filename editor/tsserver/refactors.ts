// TypeScript's refactorings, which are worked out on the twin, and this package's own.
import type * as ts from "typescript";
import type { Range } from "../../text/range.js";
import { isGenerated } from "../../twin/index.js";
import { refactoringsAt } from "../actions/index.js";
import { mapRewrite } from "../mapping/edits.js";
import { selectionAt } from "../mapping/positions.js";
import type { TwinProject } from "./project.js";
import { changeOf, mapChanges, type Features } from "./spans.js";

const OWN = "above-below";
const REFUSAL = "This would change what a thread or a `define` means.";

type Selection = number | ts.TextRange;

const toRange = (at: Selection): Range =>
  typeof at === "number" ? { start: at, end: at } : { start: at.pos, end: at.end };

export function refactorFeatures(project: TwinProject): Features {
  const { service, find } = project;

  function select(fileName: string, at: Selection): Selection | undefined {
    const [file, range] = [find(fileName), toRange(at)];
    if (!file) return at;
    const found = selectionAt(file, range);
    if (!found) return undefined;
    return typeof at === "number" ? found.start : { pos: found.start, end: found.end };
  }

  const editsFor: ts.LanguageService["getEditsForRefactor"] = (fileName, format, selection, ...rest) => {
    const at = select(fileName, selection);
    const info = at === undefined ? undefined : service.getEditsForRefactor(fileName, format, at, ...rest);
    if (!info || info.notApplicableReason) return info;
    const leaks = info.edits.some((it) => !find(it.fileName) && it.textChanges.some((c) => isGenerated(c.newText)));
    const edits = leaks ? undefined : mapChanges(project, info.edits, mapRewrite);
    if (!edits) return { edits: [], notApplicableReason: REFUSAL };
    const { renameFilename: name, renameLocation: location } = info;
    const changesOf = (all: ts.FileTextChanges[]) => all.find((it) => it.fileName === name)?.textChanges ?? [];
    if (location === undefined || !find(name!)) return { ...info, edits };
    return { ...info, edits, renameLocation: relocate(location, changesOf(info.edits), changesOf(edits)) };
  };

  return {
    getEditsForRefactor: editsFor,
    getApplicableRefactors(fileName, selection, preferences, ...rest) {
      const at = select(fileName, selection);
      const found = at === undefined ? [] : service.getApplicableRefactors(fileName, at, preferences, ...rest);
      // From a plain file, the few that reach a thread are refused when they are chosen.
      if (!find(fileName)) return found;
      const format = project.ts.getDefaultFormatCodeSettings();
      return found.flatMap((refactor) => {
        const actions = refactor.actions.filter(({ name, notApplicableReason }) => {
          // Where code will be moved to is not known yet.
          if (notApplicableReason || name === "Move to file") return false;
          try {
            return editsFor(fileName, format, selection, refactor.name, name, preferences)?.edits.length;
          } catch {
            // One that TypeScript cannot carry out must not take the others with it.
            return false;
          }
        });
        return actions.length > 0 ? { ...refactor, actions: actions.map((it) => ({ ...it, range: undefined })) } : [];
      });
    },
  };
}

/** Carries a position in the new text of one of `inTwin` to the same place once `mapped` are made. */
function relocate(location: number, inTwin: readonly ts.TextChange[], mapped: readonly ts.TextChange[]) {
  const startOf = (changes: readonly ts.TextChange[], index: number): number => {
    const { start } = changes[index]!.span;
    const before = changes.filter(({ span }, other) => span.start < start || (span.start === start && other < index));
    return before.reduce((sum, { span, newText }) => sum + newText.length - span.length, start);
  };
  for (const [index, { newText }] of inTwin.entries()) {
    const offset = location - startOf(inTwin, index);
    if (offset < 0 || offset >= newText.length || isGenerated(newText.slice(0, offset))) continue;
    return startOf(mapped, index) + offset;
  }
  return undefined;
}

/** These apply to a project that has no thread yet, too. */
export function withOwnRefactors(project: TwinProject, service: ts.LanguageService): Features {
  const own = (fileName: string, at: Selection) => {
    const source = project.original.getProgram()?.getSourceFile(fileName)?.text;
    return source === undefined ? [] : refactoringsAt(source, fileName, toRange(at));
  };
  return {
    getApplicableRefactors(fileName, at, preferences, reason, wanted = "", ...rest) {
      const actions = own(fileName, at)
        .filter((it) => it.kind.startsWith(wanted) && (!it.reason || preferences?.provideRefactorNotApplicableReason))
        .map((it) => ({ name: it.kind, description: it.title, kind: it.kind, notApplicableReason: it.reason }));
      const others = service.getApplicableRefactors(fileName, at, preferences, reason, wanted || undefined, ...rest);
      return actions.length > 0 ? [...others, { name: OWN, description: "Threads", actions }] : others;
    },
    getEditsForRefactor(fileName, format, at, refactor, action, ...rest) {
      if (refactor !== OWN) return service.getEditsForRefactor(fileName, format, at, refactor, action, ...rest);
      const found = own(fileName, at).find(({ kind, reason }) => kind === action && !reason);
      return found && { edits: [changeOf(fileName, found.edits)] };
    },
  };
}
