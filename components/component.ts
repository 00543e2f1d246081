// Expands each script of a component in its place, before the framework's compiler sees any of it.
import { sourceMapOf, type Options, type Report, type Transformed } from "../compiler/index.js";
import type { Model, Span } from "../compiler/view.js";
import type { Framework } from "../text/file-kinds.js";
import { Lines } from "../text/lines.js";
import { reportIn } from "./reports.js";
import { isMacro } from "./imports.js";
import { namesIn } from "./names.js";
import { missingImportsOf, endOfScript, expanderFor, inputFor, readComponent } from "./script.js";
import type { MacroMentions } from "./template.js";

export type Expanded = Transformed & { mentions?: MacroMentions; spans?: Span[] };

export function expandComponent(
  source: string,
  filename: string,
  framework: Framework,
  debugging?: Options["debugging"],
): Expanded | undefined {
  const component = readComponent(source, filename, framework);
  const { scripts, markup } = component;
  const imports = missingImportsOf(component);
  const spans: Span[] = [];
  const warnings: Report[] = [];
  const macros = new Set<string>();
  let model: Model | undefined;
  let [code, copied] = ["", 0];
  const copyTo = (end: number) => {
    spans.push({ kind: "copy", start: copied, end, from: code.length, to: code.length + end - copied });
    code += source.slice(copied, end);
  };

  for (const [index, script] of scripts.entries()) {
    const input = inputFor(source, script, imports[index]!);
    const expansion = expanderFor(component, script)(input, { filename, keepLines: true, debugging });
    if (!expansion) continue;
    copyTo(script.start);
    const last = endOfScript(expansion.code);
    for (const span of expansion.spans) spans.push(...clip(span, script.start, last, code.length - script.start));
    code += expansion.code.slice(script.start, last);
    copied = script.end;
    // `sourceMapOf` takes one model, in which it looks up the old names of both scripts' variables.
    model = { ...expansion.model, references: new Map([...(model?.references ?? []), ...expansion.model.references]) };
    warnings.push(...expansion.warnings.map((warning) => reportIn(source, warning)));
    for (const from of expansion.model.imports) if (isMacro(from)) macros.add(from.id.name);
  }
  if (!model) return undefined;
  copyTo(source.length);

  // Without `<script setup>`, a template in Vue sees no imports.
  const seesImports = framework !== "vue" || scripts.some(({ attributes }) => attributes.has("setup"));
  const mentioned = namesIn(markup);
  const names = [...macros].filter((name) => seesImports && mentioned.has(name));
  const mentions = names.length > 0 ? { ...component, names } : undefined;
  return { code, map: sourceMapOf(code, spans, new Lines(source), model, filename), warnings, mentions, spans };
}

/** The part of a span whose output is between `first` and `last`, moved by `shift`. */
function clip(span: Span, first: number, last: number, shift: number): Span[] {
  const [from, to] = [Math.max(span.from, first), Math.min(span.to, last)];
  if (from >= to) return [];
  const copied = span.kind === "copy" && { start: span.start + from - span.from, end: span.start + to - span.from };
  return [{ ...span, ...copied, from: from + shift, to: to + shift }];
}
