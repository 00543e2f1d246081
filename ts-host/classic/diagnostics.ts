// Converts diagnostics between the shape of TypeScript 5 and 6, and the checker's.
import type * as ts from "typescript";
import type { Diagnostic, Message } from "../../twin/index.js";
import type { TypeScript } from "./private.js";

type Carried = Diagnostic & { original?: ts.DiagnosticRelatedInformation };

export function fromClassic(original: ts.Diagnostic): Diagnostic {
  const { file, start = -1, length = 0, code, category, messageText, relatedInformation } = original;
  const message = fromChain(typeof messageText === "string" ? { messageText, code, category } : messageText);
  const range = { fileName: file?.fileName, pos: start, end: start + length };
  const related = relatedInformation?.map(fromClassic);
  const diagnostic: Carried = { ...message, ...range, code, category, relatedInformation: related, original };
  return diagnostic;
}

function fromChain({ messageText, code, category, next }: ts.DiagnosticMessageChain): Message {
  return { text: messageText, code, category, messageChain: next?.map(fromChain) };
}

/** `sourceFile` gives the user's own text of a file, where that differs from what was checked. */
export function toClassic(diagnostic: Carried, sourceFile: (name: string) => ts.SourceFile | undefined): ts.Diagnostic {
  const { fileName, pos, end, code, category, text, messageChain, relatedInformation, original } = diagnostic;
  return {
    ...original,
    file: (fileName && sourceFile(fileName)) || original?.file,
    start: fileName ? pos : undefined,
    length: fileName ? end - pos : undefined,
    code,
    category,
    messageText: messageChain ? toChain(diagnostic) : text,
    relatedInformation: relatedInformation?.map((related) => toClassic(related, sourceFile)),
  };
}

function toChain({ text, code, category, messageChain }: Message): ts.DiagnosticMessageChain {
  return { messageText: text, code, category, next: messageChain?.map(toChain) };
}

/** As `tsc` prints them. */
export function formatClassic(typescript: TypeScript, diagnostics: ts.Diagnostic[], pretty: boolean): string {
  const { sys } = typescript;
  const host = {
    getCurrentDirectory: () => sys.getCurrentDirectory(),
    getNewLine: () => sys.newLine,
    getCanonicalFileName: (name: string) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
  };
  // The TypeScript inside `tsc`, which vue-tsc runs, has no `formatDiagnostics`.
  if (!pretty) return diagnostics.map((it) => typescript.formatDiagnostic(it, host)).join("");
  return diagnostics.map((it) => typescript.formatDiagnosticsWithColorAndContext([it], host) + sys.newLine).join("");
}
