import { isGenerated, toTwin, withoutMarkers } from "../../twin/index.js";
import { insertionFor } from "../mapping/completions.js";
import { mapFix } from "../mapping/edits.js";
import { renamedAt, respell, visibleEntries } from "../mapping/names.js";
import { cursorAt } from "../mapping/positions.js";
import type { TwinProject } from "./project.js";
import { locate, mapChanges, mapLinks, mapSpan, rangeOf, type Features } from "./spans.js";

export function completionFeatures(project: TwinProject): Features {
  const { service, original, find } = project;

  /** `ask` gets nothing where even a name would be no part of the twin, as in `thread.`. */
  function atCursor<Answer>(fileName: string, position: number, ask: (at: number | undefined) => Answer): Answer {
    const at = locate(project, cursorAt, fileName, position);
    if (at !== undefined) return ask(at);
    const after = () => locate(project, (file) => toTwin(file, position, "before"), fileName, position);
    return project.withCursor(fileName, position, () => ask(after()));
  }

  return {
    getCompletionsAtPosition: (fileName, position, ...rest) =>
      atCursor(fileName, position, (at) => {
        if (at === undefined) return original.getCompletionsAtPosition(fileName, position, ...rest);
        const [info, file] = [service.getCompletionsAtPosition(fileName, at, ...rest), find(fileName)];
        if (!info || !file) return info;
        const visible = visibleEntries(file, position, info.entries, ({ name, source }) => (source ? undefined : name));
        const entries = visible.flatMap((entry) => {
          const { name, replacementSpan: span } = entry;
          if (!span && !isGenerated(name)) return entry;
          if (!span) return respell(entry);
          const insertText = insertionFor(file, project.nameOf(fileName), rangeOf(span), entry.insertText ?? name);
          return insertText === undefined
            ? []
            : { ...respell(entry), insertText, replacementSpan: mapSpan(project, fileName, span) };
        });
        const span = info.optionalReplacementSpan;
        return { ...info, entries, optionalReplacementSpan: span && mapSpan(project, fileName, span) };
      }),
    getCompletionEntryDetails: (fileName, position, name, format, source, ...rest) =>
      atCursor(fileName, position, (at) => {
        if (at === undefined)
          return original.getCompletionEntryDetails(fileName, position, name, format, source, ...rest);
        const file = source ? undefined : find(fileName);
        const renamed = file ? renamedAt(file, position).filter((it) => withoutMarkers(it) === name) : [];
        for (const spelling of [...renamed, name]) {
          const details = service.getCompletionEntryDetails(fileName, at, spelling, format, source, ...rest);
          if (!details) continue;
          const codeActions = details.codeActions?.flatMap((action) => {
            const changes = mapChanges(project, action.changes, mapFix);
            return changes ? [{ ...action, changes }] : [];
          });
          return respell({ ...mapLinks(project, details), codeActions });
        }
        return undefined;
      }),
  };
}
