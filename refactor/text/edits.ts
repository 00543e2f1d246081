/** Offsets in a text, in UTF-16 units. */
export interface Range {
  start: number;
  end: number;
}

export interface TextEdit extends Range {
  text: string;
}

/** A change that stands alone. Its range is the code that it is about; the edits also mend the import. */
export interface Rewrite extends Range {
  kind: "calls" | "callbacks" | "providers" | "define" | "unwind";
  /** In order, and never overlapping. */
  edits: TextEdit[];
}

export function inOrder(edits: TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Insertions at one place keep their order. */
export function applyEdits(source: string, edits: TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of inOrder(edits)) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}

export function rangeOf({ start, end }: { start?: number | null; end?: number | null }): Range {
  return { start: start!, end: end! };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
