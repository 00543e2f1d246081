// Hovers, signature help, inlay hints and semantic tokens.
import type * as lsp from "vscode-languageserver-protocol";
import { generatedName, toSource, withoutMarkers } from "../../../twin/index.js";
import { hintText, importAt, macroAt, stepsToHint } from "../../mapping/macros.js";
import { respell } from "../../mapping/names.js";
import { argumentAt, covers, hintAt, isOwn, unique, wordAround, wordAt } from "../../mapping/positions.js";
import { contentModified } from "../errors.js";
import type { Features, Request } from "../request.js";
import type { Translation } from "../translation.js";

const TYPE_HINT = 1;

async function hover(request: Request, params: lsp.HoverParams): Promise<lsp.Hover | null> {
  const { translation } = request;
  const position = translation ? translation.locate(wordAt, params.position) : params.position;
  if (!position) return hoverMacro(request, translation!, params);
  const found = respell(await request.ask<lsp.Hover>({ ...params, position }));
  return found?.range && translation ? { ...found, range: translation.back(found.range) } : found;
}

/** The type that a macro has here, over the documentation of its import. */
async function hoverMacro(request: Request, translation: Translation, params: lsp.HoverParams) {
  const { file, source } = translation;
  const offset = source.offset(params.position);
  const [macro, position] = [macroAt(file, offset), translation.locate(importAt, params.position)];
  const [imported, types] = await Promise.all([
    position && request.ask<lsp.Hover>({ ...params, position }),
    macro && request.services.programs.typesOf(request.uri, file, [macro.typed]),
  ]);
  if (!macro) return imported ? { ...imported, range: source.range(wordAround(file.source, offset)) } : null;
  if (!types) throw contentModified();
  const text = `${macro.label}: ${types[0]}`;
  const [kind = "plaintext"] = request.services.client.capabilities.textDocument?.hover?.contentFormat ?? [];
  const documentation = (imported?.contents as lsp.MarkupContent | undefined)?.value.replace(/^```[^]*?\n```\n?/, "");
  const value = kind === "markdown" ? `\`\`\`typescript\n${text}\n\`\`\`\n${documentation ?? ""}` : text;
  return { contents: { kind, value }, range: source.range(macro) };
}

async function signatureHelp(request: Request, params: lsp.SignatureHelpParams): Promise<lsp.SignatureHelp | null> {
  const position = request.translation ? request.translation.locate(argumentAt, params.position) : params.position;
  const help = position ? await request.ask<lsp.SignatureHelp>({ ...params, position }) : null;
  // The twin has a few functions of its own, which are numbered 0.
  const isHelper = (name: string): boolean => name === generatedName(withoutMarkers(name), 0);
  return help?.signatures.some(({ label }) => isHelper(label.split(/[(<]/)[0]!)) ? null : respell(help);
}

async function inlayHints(request: Request, params: lsp.InlayHintParams): Promise<lsp.InlayHint[] | null> {
  const { translation } = request;
  // Steps move, so any part of the twin may stand for a part of the source.
  const range = translation?.twin.range({ start: 0, end: translation.file.text.length }) ?? params.range;
  const [found, steps] = await Promise.all([
    request.ask<lsp.InlayHint[]>({ ...params, range }),
    translation ? stepHints(request, translation, params.range) : [],
  ]);
  const mapPart = (part: lsp.InlayHintLabelPart) =>
    part.location ? { ...part, location: request.locations([part.location])[0] } : part;
  const hints = respell(found)?.map((hint) =>
    typeof hint.label === "string" ? hint : { ...hint, label: hint.label.map(mapPart) },
  );
  if (!translation) return hints ?? null;
  const { file, source, twin } = translation;
  const own = (hints ?? []).flatMap((hint) => {
    const at = hintAt(file, twin.offset(hint.position));
    if (at === undefined || !covers(source.offsets(params.range), at)) return [];
    return { ...hint, position: source.at(at), textEdits: undefined };
  });
  return [...unique(own), ...steps].sort((a, b) => source.offset(a.position) - source.offset(b.position));
}

async function stepHints(request: Request, { file, source }: Translation, range: lsp.Range): Promise<lsp.InlayHint[]> {
  const hinted = stepsToHint(file, source.offsets(range));
  const steps = hinted.map(({ step }) => step);
  const types = steps.length > 0 ? await request.services.programs.typesOf(request.uri, file, steps) : [];
  if (!types) throw contentModified();
  return hinted.flatMap(({ step, position }, index) => {
    const label = hintText(file, step, types[index]!);
    return label ? { label, position: source.at(position), kind: TYPE_HINT, paddingLeft: true } : [];
  });
}

async function semanticTokens(request: Request, params: Partial<lsp.SemanticTokensRangeParams>) {
  if (!request.translation) return request.ask(params);
  const { file, source, twin } = request.translation;
  const { textDocument, range } = params;
  const found = await request.ask<lsp.SemanticTokens>({ textDocument }, "textDocument/semanticTokens/full");
  const tokens = new Map<number, number[]>();
  let last = { line: 0, character: 0 };
  for (let index = 0; found && index < found.data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...meaning] = found.data.slice(index, index + 5);
    last = { line: last.line + lines, character: (lines ? 0 : last.character) + characters };
    const from = twin.offset(last);
    const { start, end } = toSource(file, from, from + length);
    const isWanted = isOwn(file, from) && (!range || covers(source.offsets(range), start));
    if (isWanted) tokens.set(start, [end - start, ...meaning]);
  }
  last = { line: 0, character: 0 };
  const data = [...tokens]
    .sort(([a], [b]) => a - b)
    .flatMap(([start, token]) => {
      const [before, { line, character }] = [last, (last = source.at(start))];
      return [line - before.line, character - (line === before.line ? before.character : 0), ...token];
    });
  return { data };
}

export const displayFeatures: Features = {
  "textDocument/hover": hover,
  "textDocument/signatureHelp": signatureHelp,
  "textDocument/inlayHint": inlayHints,
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,
};
