// The mapping, in the terms of tsserver's language service.
import type * as ts from "typescript";
import type { TextEdit } from "../../text/edits.js";
import type { Range } from "../../text/range.js";
import { toSource, type Twin } from "../../twin/index.js";
import { respell } from "../mapping/names.js";
import { placeOf, unique } from "../mapping/positions.js";
import type { TwinProject } from "./project.js";

export type Features = Partial<ts.LanguageService>;

export const rangeOf = ({ start, length }: ts.TextSpan): Range => ({ start, end: start + length });
export const spanOf = ({ start, end }: Range): ts.TextSpan => ({ start, length: end - start });

/** Where a position is for the second service, by one of the ways in `mapping/positions.ts`. */
export function locate(
  project: TwinProject,
  way: (file: Twin, position: number) => number | undefined,
  fileName: string,
  position: number,
): number | undefined {
  const file = project.find(fileName);
  return file ? way(file, position) : position;
}

export function mapSpan(project: TwinProject, fileName: string, span: ts.TextSpan): ts.TextSpan {
  const file = project.find(fileName);
  return file ? spanOf(toSource(file, span.start, span.start + span.length)) : span;
}

/** Drops the places that are in mere scaffolding. */
export function mapPlaces<Place extends Pick<ts.DocumentSpan, "fileName" | "textSpan" | "contextSpan">>(
  project: TwinProject,
  places: readonly Place[],
): Place[] {
  const mapped = places.flatMap((place) => {
    const file = project.find(place.fileName);
    if (!file) return respell(place);
    const range = placeOf(file, rangeOf(place.textSpan));
    if (!range) return [];
    const context = place.contextSpan && mapSpan(project, place.fileName, place.contextSpan);
    const encloses = context && context.start <= range.start && range.end <= rangeOf(context).end;
    return respell({ ...place, textSpan: spanOf(range), contextSpan: encloses ? context : undefined });
  });
  return unique(mapped, ({ fileName, textSpan }) => `${textSpan.start} ${fileName}`);
}

export function changeOf(fileName: string, edits: TextEdit[]): ts.FileTextChanges {
  return { fileName, textChanges: edits.map((edit) => ({ span: spanOf(edit), newText: edit.text })) };
}

/** The edits to the user's text, unless `map` refuses those of one file. */
export function mapChanges(
  project: TwinProject,
  changes: readonly ts.FileTextChanges[],
  map: (file: Twin, filename: string, edits: TextEdit[]) => TextEdit[] | undefined,
): ts.FileTextChanges[] | undefined {
  const mapped = changes.map((change) => {
    const file = project.find(change.fileName);
    if (!file) return respell(change);
    const inTwin = change.textChanges.map(({ span, newText }) => ({ ...rangeOf(span), text: newText }));
    const edits = map(file, project.nameOf(change.fileName), inTwin);
    return edits && changeOf(change.fileName, edits);
  });
  return mapped.every((change) => change !== undefined) ? mapped : undefined;
}

/** Maps the places that documentation links to, as in `{@link name}`. */
export function mapLinks<Documented extends { documentation?: ts.SymbolDisplayPart[]; tags?: ts.JSDocTagInfo[] }>(
  project: TwinProject,
  item: Documented,
): Documented {
  const mapParts = (parts: ts.SymbolDisplayPart[] | undefined) =>
    parts?.map((part: Partial<ts.JSDocLinkDisplayPart>) =>
      part.target ? { ...part, target: mapPlaces(project, [part.target])[0] } : part,
    );
  const tags = item.tags?.map((tag) => ({ ...tag, text: mapParts(tag.text) }));
  return { ...item, documentation: mapParts(item.documentation), tags };
}
