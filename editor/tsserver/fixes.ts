// Quick fixes and Organize Imports.
import type * as ts from "typescript";
import { fixesAt } from "../actions/index.js";
import { mapFix, mapOrganized } from "../mapping/edits.js";
import { respell } from "../mapping/names.js";
import { rangeAt } from "../mapping/positions.js";
import type { TwinProject } from "./project.js";
import { changeOf, mapChanges, type Features } from "./spans.js";

export function fixFeatures(project: TwinProject): Features {
  const { service, original, find } = project;
  return {
    getCodeFixesAtPosition(fileName, start, end, codes, ...settings) {
      const file = find(fileName);
      const own = (file ? fixesAt(file, project.nameOf(fileName), { start, end }, [{ start, end }]) : [])
        .filter(({ fault }) => codes.includes(fault.code))
        .map(({ title, edits }) => ({
          fixName: "above-below",
          description: title,
          changes: [changeOf(fileName, edits)],
        }));
      const range = file ? rangeAt(file, { start, end }) : { start, end };
      if (!range) return own;
      const known = service.getSupportedCodeFixes(fileName);
      const fixable = codes.filter((code) => known.includes(String(code)));
      const fixes = service.getCodeFixesAtPosition(fileName, range.start, range.end, fixable, ...settings);
      // `@ts-ignore` goes above a line, and the lines of a twin are not the user's.
      const isSilencer = ({ fixName }: ts.CodeFixAction): boolean => fixName === "disableJsDiagnostics";
      const silencers = fixes.some(isSilencer)
        ? original.getCodeFixesAtPosition(fileName, start, end, fixable, ...settings).filter(isSilencer)
        : [];
      const repairs = fixes.flatMap((fix) => {
        const changes = isSilencer(fix) ? undefined : mapChanges(project, fix.changes, mapFix);
        return changes ? [{ ...respell(fix), changes }] : [];
      });
      return [...own, ...repairs, ...silencers];
    },
    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      return { ...fix, changes: mapChanges(project, fix.changes, mapFix) ?? [] };
    },
    organizeImports(args, ...settings) {
      const changes = service.organizeImports(args, ...settings);
      const mapped = mapChanges(project, changes, (file, _, edits) => mapOrganized(file, edits));
      return mapped ?? original.organizeImports(args, ...settings);
    },
  };
}
