// Makes one list of the reports about a file and those about its twins.
import type { Rule } from "eslint";
import type { Analysis } from "../analysis.js";
import { findTouching, withoutFix, type Lines, type Message } from "../places.js";
import { byPlace } from "./directives.js";
import { createExempter } from "./exemptions.js";
import { carryReports, type Placed } from "./reports.js";
import { isAboutCompiled, nameOf, subjectOf } from "./rules.js";
import type { LintedText } from "./texts.js";

interface Verdict {
  twin: LintedText;
  messages: Message[];
}

interface Source {
  analysis: Analysis;
  lines: Lines;
  /** Applies the comments that disable rules to the twins' reports. Gives all the reports that are left. */
  heedComments(carried: Message[], written: Message[]): Message[];
}

/**
 * Of the rules that judge the twin, those whose reports about the user's text `combine` has a use for: to take their
 * fixes, to find an unused import, or because there is no twin after all.
 */
export function needsOf(verdicts: Verdict[], { outline }: Analysis): (ruleId: string) => boolean {
  if (!verdicts[0]?.twin.sourceCode) return () => true;
  const reports = verdicts.flatMap(({ messages }) => messages);
  const fixing = new Set(reports.flatMap(({ ruleId, fix, suggestions }) => (fix || suggestions ? ruleId : [])));
  const hasUnused = outline.mayHaveUnusedImport || reports.some((it) => nameOf(it) === "no-unused-vars");
  return (ruleId) => fixing.has(ruleId) || (hasUnused && nameOf({ ruleId }) === "no-unused-vars");
}

export function combine(written: Message[], verdicts: Verdict[], source: Source): Message[] {
  const { analysis, lines } = source;
  const {
    text,
    outline: { forms, imports },
  } = analysis;
  // A twin that does not parse has no `sourceCode`. That takes a file with a compile error.
  const [typed, compiled] = verdicts.filter(({ twin }) => twin.sourceCode);
  if (typed?.twin.kind !== "typed") return forms.length > 0 ? written.map(withoutFix) : written;

  const judgeOf = (message: Message): Verdict => (compiled && isAboutCompiled(message) ? compiled : typed);
  const ofTwins = (compiled ? [typed, compiled] : [typed]).flatMap((verdict) => {
    const judged = verdict.messages.filter((message) => judgeOf(message) === verdict);
    return carryReports(judged, verdict.twin, lines);
  });
  const keyOf = ({ ruleId }: Message, start: number): string => `${start} ${ruleId}`;
  const counterparts = new Map(ofTwins.map((report) => [keyOf(report.message, report.start), report]));

  const kept: Message[] = [];
  for (const message of written) {
    const range = lines.rangeOf(message);
    const counterpart = counterparts.get(keyOf(message, range.start));
    // A twin has no use for the macros that the file imports.
    const subject = findTouching(imports, range) && nameOf(message) === "no-unused-vars" ? "text" : subjectOf(message);
    if (subject === "twin") {
      if (counterpart) lendFixes(message, counterpart);
    } else if (subject === "text" || counterpart) {
      // A rule may have missed a loop, a `this` or a name that the pasting brings. Then it has no fix for the twin.
      const { fix } = message;
      const isNearForm = fix && (subject === "both" || findTouching(forms, { start: fix.range[0], end: fix.range[1] }));
      kept.push(isNearForm && !counterpart?.offersFix && !isLayout(fix, text) ? withoutFix(message) : message);
    }
  }

  const isExempt = createExempter(analysis);
  const distinct = new Map<string, Message>();
  for (const report of ofTwins) {
    const { message, start, end } = report;
    if (subjectOf(message) !== "twin" || isExempt(report)) continue;
    if (findTouching(imports, report) && nameOf(message) === "no-unused-vars") continue;
    // A variable's text is copied to each of its holes.
    const key = `${keyOf(message, start)} ${end} ${message.message}`;
    if (!distinct.has(key)) distinct.set(key, message);
  }
  return source.heedComments([...distinct.values()], kept).sort(byPlace);
}

/** Where a rule says the same of both texts, its fix for the user's own is the better fit. */
function lendFixes({ message: words, fix, suggestions }: Message, { message, offersFix }: Placed): void {
  if (words !== message.message) return;
  if (fix && offersFix) message.fix = fix;
  if (suggestions && !message.suggestions) message.suggestions = suggestions;
}

/** Whether a fix changes nothing but spacing, quotes and punctuation. */
function isLayout({ range: [start, end], text }: Rule.Fix, source: string): boolean {
  const words = (code: string): string => code.replace(/[\s,;(){}'"`\\]/g, "");
  return words(source.slice(Math.max(start, 0), end)) === words(text);
}
