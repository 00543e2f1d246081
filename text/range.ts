// Stretches of a text.

/** Offsets in a text, in UTF-16 units. The `end` is not part of it. */
export interface Range {
  start: number;
  end: number;
}

/** The place of a syntax tree's node or comment. */
export function rangeOf({ start, end }: { start?: number | null; end?: number | null }): Range {
  return { start: start!, end: end! };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
