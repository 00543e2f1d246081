// Hovers, signature help, inlay hints and semantic colours.
import type * as ts from "typescript";
import { isGenerated, withoutMarkers, type Typed } from "../../twin/index.js";
import { hintText, macroAt, stepsToHint } from "../mapping/macros.js";
import { respell } from "../mapping/names.js";
import { argumentAt, covers, hintAt, isOwn, unique, wordAt } from "../mapping/positions.js";
import { typeText } from "../mapping/types.js";
import type { TwinProject } from "./project.js";
import { locate, mapLinks, mapSpan, rangeOf, spanOf, type Features } from "./spans.js";

export function displayFeatures(project: TwinProject): Features {
  const { service, original, find } = project;

  /** Steps move, so any part of the twin may stand for a part of the source. */
  const spanToAsk = (fileName: string, span: ts.TextSpan): ts.TextSpan => {
    const file = find(fileName);
    return file ? { start: 0, length: file.text.length } : span;
  };

  function typeOf(fileName: string, typed: Typed): string {
    const program = service.getProgram()!;
    return typeText(program, program.getSourceFile(fileName)!, typed);
  }

  function stepHints(fileName: string, span: ts.TextSpan): ts.InlayHint[] {
    const file = find(fileName);
    return (file ? stepsToHint(file, rangeOf(span)) : []).flatMap(({ step, position }) => {
      const text = hintText(file!, step, typeOf(fileName, step));
      return text ? { text, position, kind: project.ts.InlayHintKind.Type, whitespaceBefore: true } : [];
    });
  }

  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const file = find(fileName);
      const at = locate(project, wordAt, fileName, position);
      const macro = file && at === undefined ? macroAt(file, position) : undefined;
      if (macro) {
        const { documentation } = original.getQuickInfoAtPosition(fileName, macro.end - 1, ...rest) ?? {};
        const text = `${macro.label}: ${withoutMarkers(typeOf(fileName, macro.typed))}`;
        const kind = project.ts.ScriptElementKind.constElement;
        const displayParts = [{ text, kind: "text" }];
        return { kind, kindModifiers: "", textSpan: spanOf(macro), displayParts, documentation };
      }
      if (at === undefined) return original.getQuickInfoAtPosition(fileName, position, ...rest);
      const info = service.getQuickInfoAtPosition(fileName, at, ...rest);
      return info && { ...respell(mapLinks(project, info)), textSpan: mapSpan(project, fileName, info.textSpan) };
    },
    getSignatureHelpItems(fileName, position, options) {
      const at = locate(project, argumentAt, fileName, position);
      if (at === undefined) return original.getSignatureHelpItems(fileName, position, options);
      const help = service.getSignatureHelpItems(fileName, at, options);
      if (!help) return undefined;
      const isHelper = help.items.some(
        ({ prefixDisplayParts: [name] }) => name?.kind === "functionName" && isGenerated(name.text),
      );
      if (isHelper) return undefined;
      const items = help.items.map((item) => mapLinks(project, item));
      return respell({ ...help, items, applicableSpan: mapSpan(project, fileName, help.applicableSpan) });
    },
    provideInlayHints(fileName, span, preferences: (ts.UserPreferences & { includeStepTypes?: boolean }) | undefined) {
      const hints = service.provideInlayHints(fileName, spanToAsk(fileName, span), preferences).flatMap((hint) => {
        const position = locate(project, hintAt, fileName, hint.position);
        if (position === undefined || !covers(rangeOf(span), position)) return [];
        const displayParts = hint.displayParts?.map((part) =>
          part.file && part.span ? { ...part, span: mapSpan(project, part.file, part.span) } : part,
        );
        return [respell({ ...hint, position, displayParts })];
      });
      const steps = preferences?.includeStepTypes === false ? [] : stepHints(fileName, span);
      return [...unique(hints), ...steps].sort((a, b) => a.position - b.position);
    },
    getEncodedSemanticClassifications(fileName, span, format) {
      const file = find(fileName);
      const found = service.getEncodedSemanticClassifications(fileName, spanToAsk(fileName, span), format);
      if (!file) return found;
      const tokens = new Map<number, number[]>();
      for (let index = 0; index < found.spans.length; index += 3) {
        const [from, size, type] = found.spans.slice(index, index + 3) as [number, number, number];
        if (!isOwn(file, from)) continue;
        const { start, length } = mapSpan(project, fileName, { start: from, length: size });
        if (covers(rangeOf(span), start)) tokens.set(start, [start, length, type]);
      }
      return { ...found, spans: [...tokens].sort(([a], [b]) => a - b).flatMap(([, token]) => token) };
    },
  };
}
