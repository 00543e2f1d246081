// A framework's parser takes all the scripts of a component for one module, and so does the plugin.
import type * as Components from "../components/index.js";
import { applyEdits } from "../text/edits.js";
import { frameworkOf, languageOf } from "../text/file-kinds.js";
import type { Range } from "../text/range.js";
import type { Segment, Twin } from "../twin/index.js";

export interface Component {
  /** In Vue, only a template beside `<script setup>` sees the scripts' names. */
  isSeen: boolean;
  /** The file up to the end of its last script, with blanks for the markup. So it has the file's offsets and lines. */
  module: string;
  /** A file name whose extension tells the module's language. */
  language: string;
  /** What comes before each script, and after the last. */
  markup: Range[];
}

/** Most projects have no components, and need not load this. */
export const components = (): typeof Components => module.require("../components/index.js") as typeof Components;

/** Gives `undefined` for any other file, and for a lone script, which oxlint hands over under its component's name. */
export function componentOf(text: string, filename: string): Component | undefined {
  const framework = frameworkOf(filename);
  const scripts = framework ? components().findScripts(text, framework) : [];
  if (!framework || scripts.length === 0) return undefined;
  const markup = [...scripts, { start: text.length }].map(({ start }, index) => ({
    start: scripts[index - 1]?.end ?? 0,
    end: start,
  }));
  const blanks = markup.slice(0, -1).map((range) => ({ ...range, text: blank(text.slice(range.start, range.end)) }));
  const kinds = scripts.map(({ language }) => languageOf(language));
  const isTyped = kinds.some((kind) => kind.startsWith("ts"));
  const language = `script.${isTyped ? (kinds.some((kind) => kind.endsWith("x")) ? "tsx" : "ts") : "js"}`;
  const isSeen = framework !== "vue" || scripts.some(({ attributes }) => attributes.has("setup"));
  return { isSeen, module: applyEdits(text.slice(0, scripts.at(-1)!.end), blanks), language, markup };
}

export function inMarkup({ markup }: Component, offset: number): boolean {
  return markup.some(({ start, end }) => start <= offset && offset < end);
}

/** `</script><script>` becomes `;      ;`, so that neither script joins the other, and the spaces are no indentation. */
function blank(markup: string): string {
  const spaces = markup.replace(/./g, " ");
  return `${spaces
    .slice(0, -1)
    .replace(/^ /, ";")
    .replace(/(?<! ) (?= *$)/, ";")};`;
}

/** The twin of a component, from that of its module. `padded` is that twin's text with any comments after it. */
export function withMarkup(twin: Twin, padded: string, source: string, { markup }: Component): Twin {
  // The blanks lie between statements, so they are copied as they are.
  const edits = markup.slice(0, -1).flatMap(({ start, end }) =>
    twin.segments.flatMap((it) => {
      const [first, last, shift] = [Math.max(start, it.start), Math.min(end, it.end), it.from - it.start];
      return it.kind === "copy" && first < last
        ? { start: first + shift, end: last + shift, text: source.slice(first, last) }
        : [];
    }),
  );
  // Astro's `---` needs a line of its own.
  const scripts = `${applyEdits(padded, edits)}\n`;
  const { start, end } = markup.at(-1)!;
  const segments: Segment[] = [
    ...twin.segments,
    { kind: "aside", start, end: start, from: twin.text.length, to: scripts.length },
    { kind: "copy", start, end, from: scripts.length, to: scripts.length + end - start },
  ];
  return { ...twin, source, text: scripts + source.slice(start), segments };
}
