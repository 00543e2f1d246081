// Errors, hovers, signature help, inlay hints and semantic tokens.
import type * as lsp from "vscode-languageserver-protocol";
import { ProtocolLines } from "../lines.js";
import { documentationOf, plainText, type Context, type Handlers, type Protocol } from "./protocol.js";

const SEVERITIES: Record<string, lsp.DiagnosticSeverity> = { error: 1, warning: 2, message: 3, suggestion: 4 };
const HINT_KINDS: Record<string, lsp.InlayHintKind> = { Type: 1, Parameter: 2 };

/** `noUnusedLocals` and its like, which TypeScript 7's server shows as warnings unless it is told not to. */
const STYLE_CHECKS = new Set([6133, 6138, 6192, 6196, 7027, 7028, 7029, 7030]);

/** In the order of TypeScript's numbers for them. */
export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes:
    "class enum interface namespace typeParameter type parameter variable enumMember property function method".split(
      " ",
    ),
  tokenModifiers: ["declaration", "static", "async", "readonly", "defaultLibrary", "local"],
};

function diagnose({ server, file, settings }: Context): lsp.FullDocumentDiagnosticReport {
  const commands = ["syntacticDiagnosticsSync", "semanticDiagnosticsSync", "suggestionDiagnosticsSync"] as const;
  const found = commands.flatMap((command) => server.ask<Protocol.Diagnostic[]>(command, { file }) ?? []);
  const isMild = (code = 0): boolean => STYLE_CHECKS.has(code) && settings.get("reportStyleChecksAsWarnings") !== false;
  const items = found.map((it): lsp.Diagnostic => ({
    range: server.range(file, it),
    severity: it.category === "error" && isMild(it.code) ? SEVERITIES.warning : SEVERITIES[it.category],
    code: it.code,
    source: it.source ?? "ts",
    message: it.text,
    tags: it.reportsUnnecessary ? [1] : it.reportsDeprecated ? [2] : undefined,
    relatedInformation: it.relatedInformation?.flatMap(({ span, message }) =>
      span ? { location: server.place(span), message } : [],
    ),
  }));
  return { kind: "full", items };
}

function hover({ server, file, editor }: Context, params: lsp.HoverParams): lsp.Hover | undefined {
  const info = server.ask<Protocol.QuickInfoResponseBody>("quickinfo", server.at(params));
  if (!info?.displayString) return undefined;
  const { kind, value } = documentationOf(info, editor.capabilities.textDocument?.hover?.contentFormat);
  const type = kind === "markdown" ? `\`\`\`typescript\n${info.displayString}\n\`\`\`\n` : info.displayString;
  const gap = kind === "plaintext" && value ? "\n\n" : "";
  return { contents: { kind, value: type + gap + value }, range: server.range(file, info) };
}

function signatureHelp({ server, editor }: Context, params: lsp.SignatureHelpParams): lsp.SignatureHelp | undefined {
  const { triggerCharacter, isRetrigger } = params.context ?? {};
  const kind = isRetrigger ? "retrigger" : triggerCharacter ? "characterTyped" : "invoked";
  const triggerReason = { kind, triggerCharacter };
  const help = server.ask<Protocol.SignatureHelpItems>("signatureHelp", { ...server.at(params), triggerReason });
  if (!help) return undefined;
  const formats = editor.capabilities.textDocument?.signatureHelp?.signatureInformation?.documentationFormat;
  const signatures = help.items.map((item) => {
    const parameters = item.parameters.map((it) => ({
      label: plainText(it.displayParts),
      documentation: documentationOf(it, formats),
    }));
    const list = parameters.map(({ label }) => label).join(plainText(item.separatorDisplayParts));
    return {
      label: plainText(item.prefixDisplayParts) + list + plainText(item.suffixDisplayParts),
      documentation: documentationOf({ ...item, tags: item.tags.filter(({ name }) => name !== "param") }, formats),
      parameters,
    };
  });
  const active = help.items[help.selectedItemIndex];
  const last = active?.isVariadic ? active.parameters.length - 1 : Infinity;
  return { signatures, activeSignature: help.selectedItemIndex, activeParameter: Math.min(help.argumentIndex, last) };
}

function spanOf(lines: ProtocolLines, range: lsp.Range | undefined) {
  const { start, end } = range ? lines.offsets(range) : { start: 0, end: lines.source.length };
  return { start, length: end - start };
}

function inlayHints({ server, file }: Context, { range }: lsp.InlayHintParams): lsp.InlayHint[] | undefined {
  const span = spanOf(new ProtocolLines(server.textOf(file)), range);
  return server.ask<Protocol.InlayHintItem[]>("provideInlayHints", { file, ...span })?.map((hint) => ({
    position: server.position(file, hint.position),
    label:
      hint.displayParts?.map(({ text, span }) => ({ value: text, location: span && server.place(span) })) ?? hint.text,
    kind: HINT_KINDS[hint.kind],
    paddingLeft: hint.whitespaceBefore,
    paddingRight: hint.whitespaceAfter,
  }));
}

function semanticTokens({ server, file }: Context, { range }: Partial<lsp.SemanticTokensRangeParams>) {
  const lines = new ProtocolLines(server.textOf(file));
  const args = { file, ...spanOf(lines, range), format: "2020" };
  const spans = server.ask<{ spans: number[] }>("encodedSemanticClassifications-full", args)?.spans ?? [];
  const data: number[] = [];
  for (let index = 0, last = lines.at(0); index < spans.length; index += 3) {
    const [start = 0, length = 0, meaning = 0] = spans.slice(index, index + 3);
    const [before, { line, character }] = [last, (last = lines.at(start))];
    const gap = character - (line === before.line ? before.character : 0);
    data.push(line - before.line, gap, length, (meaning >> 8) - 1, meaning & 0xff);
  }
  return { data };
}

export const displayHandlers: Handlers = {
  "textDocument/diagnostic": diagnose,
  "textDocument/hover": hover,
  "textDocument/signatureHelp": signatureHelp,
  "textDocument/inlayHint": inlayHints,
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,
};
