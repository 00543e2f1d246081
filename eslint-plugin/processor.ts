// Has ESLint lint a file twice: as it is written, and as its twin, the plain code that it stands for. Each rule's
// reports are taken from the text that the rule is about.
import type { Linter } from "eslint";
import type { Expansions } from "../expansions/index.js";
import { frameworkOf, isTypeScript, mentionsPackage } from "../text/file-kinds.js";
import type { Analysis } from "./analysis.js";
import type { SourceCode } from "./estree.js";
import { withoutHarmfulFixes } from "./fixes/shape.js";
import { Lines, type Message } from "./places.js";
import { readFile, type ParseError, type Read } from "./reading.js";
import { combine, needsOf } from "./twin/combine.js";
import { applyDirectives, byPlace } from "./twin/directives.js";
import { isReadByTemplate } from "./twin/exemptions.js";
import { cachedTwin, HEEDED, twinsOfComponent, withCallers, type LintedText } from "./twin/texts.js";

interface OpenFile {
  text: string;
  /** What ESLint is shown after the text. */
  padding: string;
  /** Unless the file does not mention the package. */
  reading?: Read | ParseError;
  twins: LintedText[];
  /** These two are left here by the plugin's rules. */
  sourceCode?: SourceCode;
  analysis?: Analysis;
}

/** The files between `preprocess` and `postprocess`, by name. */
export type OpenFiles = Map<string, OpenFile>;

/** What the hook into ESLint lets the processor know of the rules. */
interface Rules {
  /** Whether any of them would judge a `compiled` twin. */
  judgesCompiled(): boolean;
  /** Runs those that have skipped the user's text so far, as far as they are needed, and gives their reports. */
  catchUp(isNeeded: (ruleId: string) => boolean): Message[];
}

const UNKNOWN: Rules = { judgesCompiled: () => true, catchUp: () => [] };

export function createProcessor(
  open: OpenFiles,
  cache: Expansions,
  { judgesCompiled, catchUp }: Rules = UNKNOWN,
): Linter.Processor {
  return {
    supportsAutofix: true,

    preprocess(raw, filename) {
      // ESLint's offsets leave out a byte-order mark.
      const text = raw.replace(/^\uFEFF/, "");
      const { typed, outline } =
        mentionsPackage(text) && !frameworkOf(filename) ? cachedTwin(text, filename, cache) : {};
      const reading = mentionsPackage(text) ? readFile(text, filename, outline) : undefined;
      const read = reading && "outline" in reading ? reading : undefined;
      const padding = read && !read.component && !isTypeScript(filename) ? read.outline.padding : "";
      const twins = read?.component
        ? twinsOfComponent(text, filename, read.component, judgesCompiled)
        : withCallers(typed, filename, outline?.threads ?? [], judgesCompiled);
      open.set(filename, { text, padding, reading, twins });
      // A block that is only a string keeps the file's name, and so its configuration.
      return [raw + padding, ...twins.map((twin) => twin.text)];
    },

    postprocess([ofText = [], ...ofTwins], filename) {
      const file = open.get(filename);
      const verdicts = file?.twins.map((twin, index) => ({ twin, messages: ofTwins[index] ?? [] })) ?? [];
      const late = catchUp(file?.analysis ? needsOf(verdicts, file.analysis) : () => true);
      const all = late.length > 0 ? [...ofText, ...late].sort(byPlace) : ofText;
      open.delete(filename);
      if (!file?.analysis || !file.sourceCode) return all;
      const { text, padding, twins, analysis, sourceCode } = file;
      const lines = new Lines(text);
      const isInText = (message: Message): boolean =>
        lines.rangeOf(message).start <= text.length && (message.fix?.range[1] ?? 0) <= text.length;
      const isTrue = (message: Message): boolean => !isReadByTemplate(message, analysis, twins[0], lines);
      const written = (padding ? all.filter(isInText) : all).filter(isTrue);
      const heedsComments = twins[0]?.sourceCode?.scopeManager?.scopes[0]!.set.has(HEEDED);
      const heedComments = (carried: Message[], kept: Message[]): Message[] => [
        ...(heedsComments ? applyDirectives(carried, kept, sourceCode) : kept),
        ...carried,
      ];
      const combined = combine(written, verdicts, { analysis, lines, heedComments });
      return withoutHarmfulFixes(combined, analysis, filename, cache);
    },
  };
}
