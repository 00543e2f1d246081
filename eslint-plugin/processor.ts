// Has ESLint lint a file twice: as it is written, and as its twin, the plain code that it stands for. Each rule's
// reports are taken from the text that the rule is about.
import type { Linter } from "eslint";
import type { Reading } from "../compiler/view.js";
import { isTypeScript, mentionsPackage } from "../text/file-kinds.js";
import type { Analysis } from "./analysis.js";
import type { SourceCode } from "./estree.js";
import { paddingFor } from "./exports.js";
import { withoutHarmfulFixes } from "./fixes/shape.js";
import { Lines, type Message } from "./places.js";
import { tryReading, type ParseError } from "./reading.js";
import { combine } from "./twin/combine.js";
import { applyDirectives } from "./twin/directives.js";
import { HEEDED, twinsOf, type LintedText } from "./twin/texts.js";

interface OpenFile {
  text: string;
  /** What ESLint is shown after the text. */
  padding: string;
  /** Unless the file does not mention the package. */
  reading?: Reading | ParseError;
  twins: LintedText[];
  /** These two are left here by the plugin's rules. */
  sourceCode?: SourceCode;
  analysis?: Analysis;
}

/** The files between `preprocess` and `postprocess`, by name. */
export type OpenFiles = Map<string, OpenFile>;

export function createProcessor(open: OpenFiles, meta: { name: string; version: string }): Linter.Processor {
  return {
    meta,
    supportsAutofix: true,

    preprocess(raw, filename) {
      // ESLint's offsets leave out a byte-order mark.
      const text = raw.replace(/^\uFEFF/, "");
      const reading = mentionsPackage(text) ? tryReading(text, filename) : undefined;
      const isRead = reading && "model" in reading;
      const padding = isRead && !isTypeScript(filename) ? paddingFor(reading) : "";
      const twins = isRead ? twinsOf(text, filename, reading.model) : [];
      open.set(filename, { text, padding, reading, twins });
      // A block that is only a string keeps the file's name, and so its configuration.
      return [raw + padding, ...twins.map((twin) => twin.text)];
    },

    postprocess([all = [], ...ofTwins], filename) {
      const file = open.get(filename);
      open.delete(filename);
      if (!file?.analysis || !file.sourceCode) return all;
      const { text, padding, twins, analysis, sourceCode } = file;
      const lines = new Lines(text);
      const isInText = (message: Message): boolean =>
        lines.rangeOf(message).start <= text.length && (message.fix?.range[1] ?? 0) <= text.length;
      const written = padding ? all.filter(isInText) : all;
      const verdicts = twins.map((twin, index) => ({ twin, messages: ofTwins[index] ?? [] }));
      const heedsComments = twins[0]?.sourceCode?.scopeManager?.scopes[0]!.set.has(HEEDED);
      const heedComments = (carried: Message[], kept: Message[]): Message[] => [
        ...(heedsComments ? applyDirectives(carried, kept, sourceCode) : kept),
        ...carried,
      ];
      return withoutHarmfulFixes(combine(written, verdicts, { analysis, lines, heedComments }), analysis, filename);
    },
  };
}
