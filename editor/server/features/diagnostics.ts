import type * as lsp from "vscode-languageserver-protocol";
import { faultsOf, mapDiagnostics, mapSemanticDiagnostics, warningsOf, type Diagnostic } from "../../../twin/index.js";
import { isOwn, unique } from "../../mapping/positions.js";
import { isUnreadable } from "../../repair/index.js";
import { pathOf } from "../paths.js";
import type { Features, Request } from "../request.js";

const [ERROR, WARNING, HINT] = [1, 2, 4] as const;

/** The checker's shape, with what the protocol said. Only in a file with macros do the offsets mean anything. */
type Carried = Diagnostic & { location?: lsp.Location; original?: lsp.Diagnostic };

function toChecker(request: Request, location: lsp.Location, text: string, original?: lsp.Diagnostic): Carried {
  const { start: pos, end } = request.find(location.uri)?.twin.offsets(location.range) ?? { start: 0, end: 0 };
  const relatedInformation = original?.relatedInformation?.map((it) => toChecker(request, it.location, it.message));
  const [fileName, code] = [pathOf(location.uri), Number(original?.code)];
  return { fileName, pos, end, text, code, category: ERROR, relatedInformation, location, original };
}

function toProtocol(request: Request, diagnostic: Carried): lsp.Diagnostic {
  const locate = ({ location, pos, end }: Carried): lsp.Location => {
    const uri = location?.uri ?? request.uri;
    return { uri, range: request.find(uri)?.source.range({ start: pos, end }) ?? location!.range };
  };
  const { code, category, text, messageChain = [], relatedInformation: related, original } = diagnostic;
  return {
    ...(original ?? { code, severity: category === ERROR ? ERROR : WARNING, source: "ts" }),
    range: locate(diagnostic).range,
    message: [text, ...messageChain.map((it) => it.text)].join("\n  "),
    relatedInformation: related?.map((it) => ({ location: locate(it), message: it.text })),
  };
}

async function diagnose(request: Request, { textDocument }: lsp.DocumentDiagnosticParams) {
  const { uri, translation } = request;
  const [file, path] = [translation?.file, pathOf(uri)];
  // Until it parses again, every use of a macro would be an error.
  const [report, syntax] = await Promise.all([
    isUnreadable(file) ? null : request.ask<lsp.FullDocumentDiagnosticReport>({ textDocument }),
    file?.isRepaired || isUnreadable(file) ? request.services.programs.syntaxErrorsOf(request.plainUri()) : [],
  ]);
  const found = (report?.items ?? []).map((it) => toChecker(request, { uri, range: it.range }, `${it.message}`, it));
  const isSuggestion = ({ original }: Carried): boolean => original?.severity === HINT;
  const errors = found.filter((it) => !isSuggestion(it));
  const suggestions = found.filter((it) => isSuggestion(it) && (!file || isOwn(file, it.pos)));
  const find = (name: string) => request.find(name)?.file;
  const all = [
    ...syntax.map(({ pos, end, code, text }) => ({ pos, end, code, text, category: ERROR })),
    ...(file ? [...faultsOf(path, file), ...warningsOf(path, file)] : []),
    ...(file ? mapSemanticDiagnostics(errors, find) : errors.flatMap((it) => mapDiagnostics([it], find))),
    ...suggestions.flatMap((it) => mapDiagnostics([it], find)),
  ];
  const items = all.map((it) => toProtocol(request, it));
  return { kind: "full", items: unique(items, ({ range, code, message }) => JSON.stringify([range, code, message])) };
}

export const diagnosticFeatures: Features = { "textDocument/diagnostic": diagnose };
