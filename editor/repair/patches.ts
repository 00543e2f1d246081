import type { Range } from "../../text/range.js";
import { generatedName, type Segment, type Twin } from "../../twin/index.js";

/** Stands for a name or an expression that is yet to be typed. */
export const MISSING = generatedName("missing", 0);

/** Inserts `text`, or else turns the character at `at` into a space. */
export interface Patch {
  at: number;
  text?: string;
}

export function patch(source: string, { at, text }: Patch): string {
  return source.slice(0, at) + (text ?? " ") + source.slice(text === undefined ? at + 1 : at);
}

/** Gives a file that was made from patched text the positions of the text before. */
export function unpatch<File extends Twin>(file: File, { at, text }: Patch): File {
  if (text === undefined) return file;
  const after = at + text.length;
  const back = (position: number): number => (position <= at ? position : Math.max(at, position - text.length));
  const move = <Item extends Range & { step?: Range }>(item: Item): Item => ({
    ...item,
    start: back(item.start),
    end: back(item.end),
    ...(item.step && { step: move(item.step) }),
  });
  const split = (segment: Segment): Segment[] => {
    if (segment.kind !== "copy" || segment.end <= at || segment.start >= after) return [segment];
    const part = (start: number, end: number, kind: Segment["kind"]): Segment[] => {
      [start, end] = [Math.max(start, segment.start), Math.min(end, segment.end)];
      const from = segment.from + start - segment.start;
      return start < end ? [{ kind, start, end, from, to: from + end - start }] : [];
    };
    // Where the patch is all of a step, an empty piece gives the cursor its place.
    const before = segment.start === at ? [{ ...segment, end: at, to: segment.from }] : part(0, at, "copy");
    return [...before, ...part(at, after, "aside"), ...part(after, Infinity, "copy")];
  };
  // Each list of a file is one of ranges of its source.
  const entries = Object.entries({ ...file, segments: file.segments.flatMap(split) });
  return Object.fromEntries(entries.map(([key, it]) => [key, Array.isArray(it) ? it.map(move) : it])) as File;
}
