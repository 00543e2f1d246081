// Definitions, references and rename.
import type * as ts from "typescript";
import type { Range } from "../../text/range.js";
import type { Twin } from "../../twin/index.js";
import { importOf, macroAt, valueAt } from "../mapping/macros.js";
import { respell } from "../mapping/names.js";
import { nameAt, wordAt } from "../mapping/positions.js";
import { mapRename, mayHideUse, RENAME_REFUSAL } from "../mapping/rename.js";
import type { TwinProject } from "./project.js";
import { locate, mapPlaces, mapSpan, rangeOf, spanOf, type Features } from "./spans.js";

/** Stands for the new name, which tsserver is not told. */
const NAME = "\0";

export function navigationFeatures(project: TwinProject): Features {
  const { service, original, find } = project;

  /** Asks the second service and maps its answer. A hole is answered by `ofValue`, and a macro by the first. */
  function route<Rest extends unknown[], Answer>(
    way: (file: Twin, position: number) => number | undefined,
    pick: (service: ts.LanguageService) => (fileName: string, position: number, ...rest: Rest) => Answer,
    map: (answer: NonNullable<Answer>, fileName: string) => Answer,
    ofValue?: (value: ReturnType<typeof describe>) => Answer,
  ) {
    return (fileName: string, position: number, ...rest: Rest): Answer => {
      const [file, at] = [find(fileName), locate(project, way, fileName, position)];
      if (at === undefined) {
        const value = ofValue && valueAt(file!, position);
        if (value) return ofValue(describe(fileName, macroAt(file!, position)!, value.step, value.holes));
        return pick(original).call(original, fileName, position, ...rest);
      }
      const answer = pick(service).call(service, fileName, at, ...rest);
      return answer && map(answer, fileName);
    };
  }

  function describe(fileName: string, hole: Range, step: Range, holes: Range[]) {
    const { constElement: kind, unknown: containerKind } = project.ts.ScriptElementKind;
    const place = (range: Range) => ({ fileName, textSpan: spanOf(range), isWriteAccess: range === step });
    const definition = { ...place(step), kind, name: "above", containerKind, containerName: "", displayParts: [] };
    return { fileName, textSpan: spanOf(hole), definition, references: [step, ...holes].map(place) };
  }

  const places = <Place extends ts.DocumentSpan>(found: readonly Place[]): Place[] => mapPlaces(project, found);

  function renamePlaces(found: readonly ts.RenameLocation[]): ts.RenameLocation[] {
    return [...new Set(found.map(({ fileName }) => fileName))].flatMap((fileName) => {
      const [file, own] = [find(fileName), found.filter((place) => place.fileName === fileName)];
      if (!file) return respell(own);
      const edits = own.map(({ textSpan, prefixText = "", suffixText = "" }) => ({
        ...rangeOf(textSpan),
        text: prefixText + NAME + suffixText,
      }));
      const mapped = mapRename(file, edits, NAME);
      if (!mapped) throw new Error(RENAME_REFUSAL);
      return mapped.map((edit) => {
        const [prefixText, suffixText] = edit.text.split(NAME).map((text) => text || undefined);
        return { fileName, textSpan: spanOf(edit), prefixText, suffixText };
      });
    });
  }

  const renameLocations = route(nameAt, (it) => it.findRenameLocations, renamePlaces);
  const renameInfo = route(
    nameAt,
    (it) => it.getRenameInfo,
    (info, fileName) =>
      respell(info.canRename ? { ...info, triggerSpan: mapSpan(project, fileName, info.triggerSpan) } : info),
  );

  return {
    getDefinitionAtPosition: route(
      wordAt,
      (it) => it.getDefinitionAtPosition,
      places,
      ({ definition }) => [definition],
    ),
    getTypeDefinitionAtPosition: route(wordAt, (it) => it.getTypeDefinitionAtPosition, places),
    getImplementationAtPosition: route(wordAt, (it) => it.getImplementationAtPosition, places),
    getDefinitionAndBoundSpan: route(
      wordAt,
      (it) => it.getDefinitionAndBoundSpan,
      ({ definitions, textSpan }, fileName) => ({
        definitions: definitions && places(definitions),
        textSpan: mapSpan(project, fileName, textSpan),
      }),
      ({ definition, textSpan }) => ({ definitions: [definition], textSpan }),
    ),
    getReferencesAtPosition: route(
      nameAt,
      (it) => it.getReferencesAtPosition,
      places,
      ({ references }) => references,
    ),
    findReferences: route(
      nameAt,
      (it) => it.findReferences,
      (symbols) =>
        symbols.flatMap(({ definition, references }) =>
          places([definition]).map((mapped) => ({ definition: mapped, references: places(references) })),
        ),
      ({ definition, references }) => [{ definition, references }],
    ),
    getDocumentHighlights: route(
      nameAt,
      (it) => it.getDocumentHighlights,
      (files) =>
        files.map(({ fileName, highlightSpans }) => ({
          fileName,
          highlightSpans: places(highlightSpans.map((span) => ({ ...span, fileName }))),
        })),
      ({ fileName, references }) => {
        const kind = project.ts.HighlightSpanKind.reference;
        return [{ fileName, highlightSpans: references.map(({ textSpan }) => ({ textSpan, kind })) }];
      },
    ),
    getRenameInfo(fileName, position, preferences) {
      const info = renameInfo(fileName, position, preferences);
      const at = info.canRename ? locate(project, nameAt, fileName, position) : undefined;
      const found = at === undefined ? [] : (service.findRenameLocations(fileName, at, false, false, {}) ?? []);
      const word =
        info.canRename && project.sourceFile(fileName)!.text.substr(info.triggerSpan.start, info.triggerSpan.length);
      const isRefused = service
        .getProgram()!
        .getSourceFiles()
        .some(({ fileName: other }) => {
          const file = find(other);
          if (!file || !word) return false;
          const own = found.filter((place) => place.fileName === other);
          const edits = own.map(({ textSpan }) => ({ ...rangeOf(textSpan), text: NAME }));
          return mayHideUse(file, word) || (own.length > 0 && !mapRename(file, edits, NAME));
        });
      return isRefused ? { canRename: false, localizedErrorMessage: RENAME_REFUSAL } : info;
    },
    findRenameLocations(fileName, position, ...rest: unknown[]) {
      // To rename a macro is to alias its import, which TypeScript would not do if asked at `{ above }`.
      const file = find(fileName);
      const imported = file && nameAt(file, position) === undefined ? importOf(file, position) : undefined;
      return Reflect.apply(renameLocations, undefined, [fileName, imported?.start ?? position, ...rest]);
    },
  };
}
