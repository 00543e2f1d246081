// A fix for a twin is one for the source if it changes only a stretch that the two have in common.
import type { Rule } from "eslint";
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { isGenerated, offsetInSource, type Segment, type Twin } from "../../twin/index.js";

export const WORD = /[\p{ID_Continue}$]+/gu;

/** Gives a function that carries a fix over. `report` is the range of the twin that the fix is for. */
export function createCarrier(file: Twin): (fix: Rule.Fix, report: Range) => Rule.Fix | undefined {
  let copies: Map<number, number> | undefined;
  // A variable's name is copied to each of its holes, and a change that suits one may not suit the others.
  const isRepeated = ({ start }: Segment): boolean => {
    if (!copies) {
      copies = new Map();
      for (const it of file.segments) if (it.kind === "copy") copies.set(it.start, (copies.get(it.start) ?? 0) + 1);
    }
    return copies.get(start)! > 1;
  };
  return (fix, report) => carry(file, fix, report, isRepeated);
}

function carry(file: Twin, fix: Rule.Fix, report: Range, isRepeated: (it: Segment) => boolean): Rule.Fix | undefined {
  const [from, to] = fix.range;
  // Text that is put beside an expression may be meant for more of it than this step holds.
  const needed =
    from < to ? { start: from, end: to } : { start: Math.min(from, report.start), end: Math.max(to, report.end) };
  const stretch = commonStretch(file, needed);
  if (!stretch || stretch.some(isRepeated)) return undefined;
  const segmentOf = (at: number): Segment => stretch.find((it) => at <= it.to)!;
  const [start, end] = [offsetInSource(segmentOf(from), from), offsetInSource(segmentOf(to), to)];
  if (start === undefined || end === undefined) return undefined;

  const spellings = new Map<string, string>();
  for (const segment of stretch) {
    if (segment.kind === "copy") continue;
    const [text, written] = [file.text.slice(segment.from, segment.to), file.source.slice(segment.start, segment.end)];
    if (text !== written && !isGenerated(text)) return undefined;
    spellings.set(text, written);
  }
  const text = fix.text.replace(WORD, (word) => spellings.get(word) ?? word);
  return isGenerated(text) ? undefined : { range: [start, end], text };
}

/** The segments of a range, if they follow each other in the source as well. */
function commonStretch({ segments }: Twin, { start, end }: Range): Segment[] | undefined {
  const stretch: Segment[] = [];
  let index = firstWhere(segments, ({ to }) => to > start);
  do {
    const segment = segments[index++];
    if (!segment || !["copy", "name", "hole"].includes(segment.kind)) return undefined;
    if (stretch.length > 0 && stretch.at(-1)!.end !== segment.start) return undefined;
    stretch.push(segment);
  } while (stretch.at(-1)!.to < end);
  return stretch;
}
