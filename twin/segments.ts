// Turns the printer's spans into segments, which also tell holes, names and generated code apart.
import type { Span } from "../compiler/backend.js";
import type { Segment } from "./file.js";
import type { Emitted } from "./emit/index.js";

export function segmentsOf(source: string, { twin, spans, scaffolds, constants }: Emitted): Segment[] {
  const declared = new Set<string>();
  const segments: Segment[] = [];
  let next = 0;
  for (const [index, { kind, start, end, from, to, node }] of spans.entries()) {
    const segment: Segment = { kind: kind === "new" ? "glue" : kind, start, end, from, to };
    while (scaffolds[next] && scaffolds[next]!.to <= from) next++;
    const scaffold = scaffolds[next];
    const word = twin.text.slice(from, to);
    if (scaffold && scaffold.from <= from) {
      segment.kind = scaffold.kind;
      // An excess property is reported at its key.
      if (scaffold.kind === "aside" || kind !== "copy") [segment.start, segment.end] = [scaffold.start, scaffold.end];
    } else if (kind === "name" && constants.has(word)) {
      segment.kind = declared.has(word) ? "hole" : "value";
      declared.add(word);
    } else if (kind === "name" && /^(?:this|super_.*)\$\$ab0$/.test(word)) {
      segment.kind = "hole";
    } else if (isSpelledOut(spans[index - 1]) && kind === "name") {
      segment.affix = { prefixText: `${source.slice(start, end)}: ` };
    } else if (isSpelledOut(spans[index])) {
      splitKey(segments, source, start, end);
    } else if (node?.type === "ExportSpecifier" && word.startsWith(" as ")) {
      // `export { x }` has become `export { x2 as x }`.
      const name = word.slice(" as ".length);
      segments.at(-1)!.affix = { suffixText: word };
      segments.push({ ...segment, to: to - name.length });
      Object.assign(segment, { kind: "name", from: to - name.length, affix: { prefixText: `${name} as ` } });
    }
    segments.push(segment);
  }
  return segments;
}

/** Whether this is the colon of `{ x: x2 }` where the source has `{ x }`. */
function isSpelledOut(span: Span | undefined): boolean {
  return span?.node?.type === "ObjectProperty" && span.node.key.start === span.start && span.to - span.from === 2;
}

/** Makes the key that was just copied a segment of its own, which a rename must keep apart from the variable. */
function splitKey(segments: Segment[], source: string, start: number, end: number): void {
  const copied = segments.at(-1)!;
  if (copied.kind !== "copy" || copied.start > start || copied.end > end) return;
  const from = copied.to - (copied.end - start);
  const affix = { suffixText: `: ${source.slice(start, copied.end)}` };
  const key: Segment = { kind: "name", start, end: copied.end, from, to: copied.to, affix };
  if (copied.start === start) segments.pop();
  else Object.assign(copied, { end: start, to: from });
  segments.push(key);
}
