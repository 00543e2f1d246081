// Errors, warnings and suggestions.
import type * as ts from "typescript";
import { fromClassic, toClassic } from "../../ts-host/index.js";
import { faultsOf, mapDiagnostics, mapSemanticDiagnostics, warningsOf, type Diagnostic } from "../../twin/index.js";
import { isOwn } from "../mapping/positions.js";
import { isUnreadable } from "../repair/index.js";
import type { TwinProject } from "./project.js";
import type { Features } from "./spans.js";

export function diagnosticFeatures(project: TwinProject): Features & { getRegionSemanticDiagnostics(): undefined } {
  const { service, find } = project;
  const forEditor = (diagnostics: Diagnostic[]) => diagnostics.map((it) => toClassic(it, project.sourceFile));
  return {
    getSemanticDiagnostics(fileName) {
      const file = find(fileName);
      const own = file ? [...faultsOf(fileName, file), ...warningsOf(fileName, file)] : [];
      // Until it parses again, every use of a macro would be an error.
      if (isUnreadable(file)) return forEditor(own);
      const found = mapSemanticDiagnostics(service.getSemanticDiagnostics(fileName).map(fromClassic), find);
      return forEditor([...found, ...own].sort((a, b) => a.pos - b.pos));
    },
    // An early answer for the visible part of a long file, which the server can do without.
    getRegionSemanticDiagnostics: () => undefined,
    getSuggestionDiagnostics(fileName) {
      const file = find(fileName);
      const found = service.getSuggestionDiagnostics(fileName).filter(({ start }) => !file || isOwn(file, start));
      return forEditor(mapDiagnostics(found.map(fromClassic), find)) as ts.DiagnosticWithLocation[];
    },
  };
}
