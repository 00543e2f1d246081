// Puts the plugin's processor around another's, and runs each rule only on the texts that it is asked about.
import { extname } from "node:path";
import type { Linter } from "eslint";
import type { Expansions } from "../expansions/index.js";
import { frameworkOf, mentionsPackage, SCRIPT_NAME } from "../text/file-kinds.js";
import type { SourceCode } from "./estree.js";
import type { Run, Takeover } from "./linter.js";
import { withoutFix, type Message } from "./places.js";
import { createProcessor, type OpenFiles } from "./processor.js";
import { isAboutCompiled, subjectOf } from "./twin/rules.js";

/** Svelte's plugin notes, by the file's name, which lines its comments disable. A twin has other lines. */
const NOTES_LINES = /^svelte\/(?:comment-directive|system)$/;

const isOwn = (ruleId: string): boolean => /\/no-(?:compile-(?:error|warning)|unused-define)$/.test(ruleId);

export function takeOver(
  open: OpenFiles,
  cache: Expansions,
  own: Linter.Processor,
  run: Run,
  text: string,
): Takeover | undefined {
  const { filename, processor } = run;
  // A script may have any name, such as `bin/cli`.
  const isOurs = !processor || processor === own || frameworkOf(filename) || SCRIPT_NAME.test(filename);
  if (!isOurs || !mentionsPackage(text)) return undefined;

  // Only with all the rules can ESLint tell that a comment is unused.
  let maySkip = !/eslint-(?:dis|en)able/.test(text);
  const skipped = new Set<string>();
  let written: SourceCode | undefined;
  const ours = createProcessor(open, cache, {
    // A comment may turn a rule on.
    judgesCompiled: () => /\/\*\s*eslint\s/.test(text) || run.ruleIds().some((ruleId) => isAboutCompiled({ ruleId })),
    catchUp(isNeeded) {
      const ruleIds = new Set([...skipped].filter(isNeeded));
      return written && ruleIds.size > 0 ? run.lint(written, ruleIds) : [];
    },
  });
  return {
    processor: processor && processor !== own ? around(processor, ours, () => (maySkip = false)) : ours,
    runs(ruleId, block) {
      const file = open.get(filename);
      const twin = file?.twins.find((it) => it.text === block.text);
      if (twin?.kind === "compiled") return isOwn(ruleId) || isAboutCompiled({ ruleId });
      if (twin) return !NOTES_LINES.test(ruleId);
      if (!maySkip || !file?.twins.length || subjectOf({ ruleId }) !== "twin") return true;
      if (block !== written && block.text !== file.text + file.padding) return true;
      written = block;
      skipped.add(ruleId);
      return false;
    },
  };
}

/** The other processor sees one list of reports about the text, as if there were no twins, and applies its comments. */
function around(other: Linter.Processor, ours: Linter.Processor, onLeftOut: () => void): Linter.Processor {
  let [index, count] = [-1, 0];
  let lackTwins: boolean[] = [];
  return {
    supportsAutofix: other.supportsAutofix,
    preprocess(text, filename) {
      const blocks = other.preprocess?.(text, filename) ?? [text];
      index = blocks.indexOf(text);
      if (index < 0) {
        // ESLint starts anew, and so comes to the hook, only for a named block that differs from the file.
        lackTwins = blocks.map((it) =>
          typeof it === "string" ? mentionsPackage(it) : it.text === text && extname(it.filename) === extname(filename),
        );
        onLeftOut();
        return blocks;
      }
      const own = ours.preprocess!(text, filename);
      count = own.length;
      return blocks.toSpliced(index, 1, ...own);
    },
    postprocess(lists: Message[][], filename) {
      if (index >= 0)
        lists = lists.toSpliced(index, count, ours.postprocess!(lists.slice(index, index + count), filename));
      else lists = lists.map((list, at) => (lackTwins[at] ? list.map(withoutFix) : list));
      return other.postprocess?.(lists, filename) ?? lists.flat();
    },
  };
}
