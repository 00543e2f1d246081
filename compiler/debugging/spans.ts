// What the source map says in the debugging mode.
import { unmasked } from "../../text/masks.js";
import type { Model } from "../model.js";
import type { Span } from "../print/index.js";

/**
 * Chromium sets a breakpoint at every place that leads to the start of a step, so the code that follows a step must
 * lead to its end. And debuggers take a variable for the word that it leads to, so `value` must say that it is not
 * `above`: they would show the first such variable of a function, whichever step is next.
 */
export function guideDebuggers(code: string, spans: Span[], model: Model): void {
  let reached = 0;
  for (const span of spans) {
    const { kind, start, end, node } = span;
    const text = code.slice(span.from, span.to);
    if (kind === "copy") reached = text.trim() ? start + text.trimEnd().length : reached;
    else if (start < reached && (end >= reached || /^[\s,;)}]+$/.test(text))) span.mapsTo = reached;
    else if (/\S/.test(text)) reached = kind === "name" && model.forms.has(node!) ? end : start;
    if (kind === "copy" || node?.type !== "Identifier" || text !== node.name || model.references.has(node)) continue;
    span.name = unmasked(text).trimEnd();
  }
}
