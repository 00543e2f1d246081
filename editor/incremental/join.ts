// Puts the twin of one declaration into the twin of the rest of its file.
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import type { Segment, Twin } from "../../twin/index.js";

/** A twin, and a range of its source whose ends are both copied as they are. */
export interface Part extends Range {
  twin: Twin;
}

type Item = Range & { from?: number; to?: number; at?: number; step?: Range; name?: string };
type Move = (offset: number) => number;

/** Both twins count their names from 1, so those of the declaration get a 0 in front: `above$$ab01`. */
const NUMBERED = /\$\$ab(?=[1-9])/g;
const renumber = (text: string): string => text.replace(NUMBERED, "$&0");

/** `source` is that of `rest`, with the range of `part` in place of its own. */
export function join(source: string, rest: Part, part: Part): Twin | undefined {
  const [outer, inner] = [cut(rest), cut(part)];
  if (!outer || !inner) return undefined;
  const length = part.end - part.start;
  const outerSource: Move = (at) => (at <= rest.start ? at : at - rest.end + rest.start + length);
  const innerSource: Move = (at) => (at > part.end ? source.length : at - part.start + rest.start);

  // A helper is declared once, and what the declaration's neighbours added is in `rest` already.
  const textOf = ({ twin }: Part, { from, to }: Segment): string => twin.text.slice(from, to);
  const isWanted = (it: Segment): boolean =>
    it.kind !== "glue" ||
    (it.start === part.twin.source.length
      ? !outer.appended.some((other) => textOf(rest, other) === textOf(part, it))
      : part.start <= it.start && it.start < part.end);

  let text = "";
  const segments: Segment[] = [];
  /** Appends segments that follow each other, and gives the way from an offset in them to the new twin. */
  function append(of: Part, list: Segment[]): Move {
    const [from, to, base] = [list[0]?.from ?? 0, list.at(-1)?.to ?? 0, text.length];
    const old = of.twin.text.slice(from, to);
    const marks = of === part ? Array.from(old.matchAll(NUMBERED), ({ index }) => from + index) : [];
    const move: Move = (at) => at - from + base + firstWhere(marks, (mark) => mark >= at);
    text += of === part ? renumber(old) : old;
    for (const it of list) segments.push(moved(it, of === part ? innerSource : outerSource, move));
    return move;
  }
  const toBefore = append(rest, outer.before);
  const toInside = append(part, inner.inside);
  const toAfter = append(rest, [...outer.after, ...outer.appended]);
  const toTrap = inner.appended.filter(isWanted).map((it) => append(part, [it]));
  const outerTwin: Move = (at) => (at <= outer.inside[0]!.from ? toBefore : toAfter)(at);
  const innerTwin: Move = (at) => (at <= inner.inside.at(-1)!.to ? toInside : toTrap.at(-1)!)(at);

  const both = <Of extends Item>(pick: (twin: Twin) => Of[]): Of[] => {
    const own = pick(part.twin).filter(({ start }) => part.start <= start && start <= part.end);
    const others = pick(rest.twin).map((it) => moved(it, outerSource, outerTwin));
    const inside = own.map((it) => ({
      ...moved(it, innerSource, innerTwin),
      ...(it.name && { name: renumber(it.name) }),
    }));
    return [
      ...others.filter((it) => it.start < rest.start),
      ...inside,
      ...others.filter((it) => it.start >= rest.start),
    ];
  };
  const imports = new Map([...rest.twin.imports, ...part.twin.imports].map((it) => [it.start, it]));
  return {
    source,
    text,
    segments: merged(segments),
    typed: both((it) => it.typed),
    blames: both((it) => it.blames),
    faults: both((it) => it.faults),
    warnings: both((it) => it.warnings),
    traps: both((it) => it.traps),
    directives: both((it) => it.directives),
    renamings: both((it) => it.renamings),
    returning: both((it) => it.returning),
    imports: [...imports.values()].sort((a, b) => a.start - b.start),
  };
}

function moved<Of extends Item>(item: Of, inSource: Move, inTwin: Move): Of {
  const copy = { ...item, start: inSource(item.start), end: inSource(item.end) };
  for (const key of ["from", "to", "at"] as const) if (item[key] !== undefined) copy[key] = inTwin(item[key]);
  if (item.step) copy.step = moved(item.step, inSource, inTwin);
  return copy;
}

/** The segments before the range, in it and after it, and those that follow the end of the source. */
function cut({ twin, start, end }: Part) {
  const places = [start, end, twin.source.length].map((at) => {
    const holder = twin.segments.find((it) => it.kind === "copy" && (at === 0 || it.start < at) && at <= it.end);
    const next = twin.segments.find((it) => it.kind === "copy" && it.start <= at && at < it.end);
    // At the end of the range, generated text may come first.
    const found = at === end ? (next ?? holder) : holder;
    return found && found.from + at - found.start;
  });
  const [from, to, last] = places;
  if (from === undefined || to === undefined || last === undefined) return undefined;
  const between = (low: number, high: number): Segment[] =>
    twin.segments.flatMap((it) => {
      if (it.from === it.to ? it.from < low || it.from >= high : it.to <= low || it.from >= high) return [];
      if (it.kind !== "copy") return it;
      const [from, to] = [Math.max(it.from, low), Math.min(it.to, high)];
      return { ...it, start: it.start + from - it.from, end: it.end + to - it.to, from, to };
    });
  return {
    before: between(0, from),
    inside: between(from, to),
    after: between(to, last),
    appended: between(last, Infinity),
  };
}

/** An edit is mapped only if it lies in one segment, so the seams must not show. */
function merged(segments: Segment[]): Segment[] {
  const all: Segment[] = [];
  for (const it of segments) {
    const last = all.at(-1);
    if (last?.kind === "copy" && it.kind === "copy" && last.end === it.start)
      Object.assign(last, { end: it.end, to: it.to });
    else all.push(it);
  }
  return all;
}
