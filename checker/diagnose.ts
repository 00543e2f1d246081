// Checks one project, in the phases and order of `tsc`.
import type { Program, Project, Sources } from "../ts-host/index.js";
import {
  buildErrorsOf,
  faultsOf,
  MACRO_WARNING,
  mapDiagnostics,
  mapSemanticDiagnostics,
  warningsOf,
  type Diagnostic,
  type Message,
} from "../twin/index.js";

/** A phase runs only if those before it found nothing but warnings. */
export function diagnose(program: Program, project: Project, sources: Sources): Diagnostic[] {
  const { find } = sources;
  const { declaration, composite } = project.options;
  const phases = [
    () => mapDiagnostics(program.diagnostics("syntactic"), find),
    () => mapDiagnostics([...program.diagnostics("options"), ...program.diagnostics("global")], find),
    () => [...mapSemanticDiagnostics(program.diagnostics("semantic"), find), ...inEachFile(sources, faultsOf)],
    () => inEachFile(sources, buildErrorsOf),
    () => (declaration || composite ? mapDiagnostics(program.diagnostics("declaration"), find) : []),
  ];
  let found: Diagnostic[] = [];
  for (const phase of phases) {
    found = found.concat(phase());
    if (found.some(({ code }) => code !== MACRO_WARNING)) break;
  }
  return inOrder([...program.diagnostics("config"), ...found, ...inEachFile(sources, warningsOf)]);
}

/** Why a project's declarations are wrong or missing. */
export function diagnoseDeclarations(program: Program, sources: Sources): Diagnostic[] {
  const faults = inEachFile(sources, faultsOf);
  return inOrder(faults.length > 0 ? faults : mapDiagnostics(program.diagnostics("declaration"), sources.find));
}

function inEachFile(sources: Sources, list: typeof faultsOf): Diagnostic[] {
  return [...sources.twins].flatMap(([fileName, file]) => list(fileName, file));
}

export function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort(compare).filter((it, index, all) => !index || compare(all[index - 1]!, it));
}

function compare(a: Diagnostic, b: Diagnostic): number {
  const order = (x: string, y: string): number => (x < y ? -1 : Number(x > y));
  const byPlace = order(a.fileName ?? "", b.fileName ?? "") || a.pos - b.pos || a.end - b.end;
  return byPlace || a.code - b.code || order(wholeText(a), wholeText(b));
}

function wholeText({ text, messageChain = [] }: Message): string {
  return [text, ...messageChain.map(wholeText)].join("\n");
}
