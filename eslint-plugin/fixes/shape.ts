// A fix that is safe in plain JavaScript can change what a macro means: `thread(() => { return x; })` is not
// `thread(() => x)`, and dropping an `else` can turn its statements into steps. So fixes are tried on the text, and
// withheld where the compiler would then read the macros differently. Their reports stay.
//
// One trial holds a rule's fixes for all the forms of the file, and each form is judged by itself. The number of trials
// does not grow with the file.
import type { Rule } from "eslint";
import { runsOf, threadsOf, type Model, type Thread } from "../../compiler/view.js";
import type { Expansions } from "../../expansions/index.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import type { Analysis } from "../analysis.js";
import { definitionsOf } from "../forms.js";
import { findTouching, merge, withoutFix, type Message } from "../places.js";
import { tryReading } from "../reading.js";

interface Edit extends TextEdit {
  fix: Rule.Fix;
}

/** A piece of what the macros mean, and where it is written. */
type Fact = [offset: number, meaning: string];

/** A rule's fixes overlap only as deep as its code nests. The rest wait for ESLint's next pass. */
const MOST_TRIALS_OF_A_RULE = 3;
/** How often a trial that does not parse is halved, to find the fixes that do. */
const MOST_HALVINGS = 3;

/** With a `cache`, the same fixes for the same text are tried once. */
export function withoutHarmfulFixes(
  messages: Message[],
  analysis: Analysis,
  filename: string,
  cache?: Expansions,
): Message[] {
  if (!messages.some(({ fix }) => fix)) return messages;
  const { text, outline } = analysis;
  const { forms, importStatements: imports } = outline;
  const harmful = new Set<Rule.Fix>();
  const trials = new Map<string, Edit[][]>();
  for (const { ruleId, fix } of messages.toSorted((a, b) => (a.fix?.range[0] ?? 0) - (b.fix?.range[0] ?? 0))) {
    // A fix for the byte-order mark starts at -1.
    const edit = fix && { fix, text: fix.text, start: Math.max(fix.range[0], 0), end: Math.max(fix.range[1], 0) };
    if (!edit || isSpacing(edit, text)) continue;
    const isAtImport = findTouching(imports, edit);
    if (!isAtImport && !findTouching(forms, edit)) continue;
    const key = `${ruleId} ${!!isAtImport}`;
    const own = trials.get(key) ?? trials.set(key, []).get(key)!;
    const trial = own.find((edits) => edits.at(-1)!.end < edit.start);
    if (trial) trial.push(edit);
    else if (own.length < MOST_TRIALS_OF_A_RULE) own.push([edit]);
    else harmful.add(fix);
  }
  if (trials.size === 0) return messages;

  const lists = [...trials.values()].flat();
  const judge = (): boolean[] => tryFixes(lists, analysis, filename);
  const verdicts = cache?.derive("harmful fixes", filename, [text, lists], judge) ?? judge();
  for (const [index, { fix }] of lists.flat().entries()) if (verdicts[index]) harmful.add(fix);
  return messages.map((message) => (message.fix && harmful.has(message.fix) ? withoutFix(message) : message));
}

/** Whether each edit of each trial is harmful, in one list. */
function tryFixes(trials: Edit[][], { read, text, outline }: Analysis, filename: string): boolean[] {
  const { forms, importStatements: imports } = outline;
  const before = factsOf(read().model);
  let lenient: boolean | undefined;
  function harmfulAmong(edits: Edit[], halvings = 0): Edit[] {
    const fixed = applyEdits(text, edits);
    let reading = tryReading(fixed, filename, false);
    // A fault that Babel finds in the file as it is cannot be held against a fix.
    if (!("model" in reading) && (lenient ??= !("model" in tryReading(text, filename, false)))) {
      reading = tryReading(fixed, filename);
    }
    if (!("model" in reading)) {
      if (edits.length === 1 || halvings === MOST_HALVINGS) return edits;
      const half = edits.length >> 1;
      return [edits.slice(0, half), edits.slice(half)].flatMap((part) => harmfulAmong(part, halvings + 1));
    }
    // An import speaks for the whole file.
    const sites = findTouching(imports, edits[0]!) ? [{ start: 0, end: text.length }] : merge([...forms, ...edits]);
    const changed = changedSites(sites, edits, before, factsOf(reading.model));
    return edits.filter((edit) => changed.has(findTouching(sites, edit)!));
  }
  const harmful = new Set(trials.flatMap((edits) => harmfulAmong(edits)));
  return trials.flat().map((edit) => harmful.has(edit));
}

/** A line break can end a statement, but other white space means nothing to a macro. */
function isSpacing({ start, end, fix }: Edit, text: string): boolean {
  const isBlank = (code: string): boolean => /^[ \t]*$/.test(code);
  return isBlank(fix.text) && isBlank(text.slice(start, end));
}

/** Each edit lies inside a site, and both lists are in order. */
function changedSites(sites: Range[], edits: Edit[], before: Fact[], after: Fact[]): Set<Range> {
  const within = (facts: Fact[], start: number, end: number): string => {
    const [first, last] = [firstWhere(facts, ([at]) => at >= start), firstWhere(facts, ([at]) => at > end)];
    return textOf(facts.slice(first, last));
  };
  const changed = new Set<Range>();
  let [shift, index] = [0, 0];
  for (const site of sites) {
    const start = site.start + shift;
    for (let edit; (edit = edits[index]) && edit.end <= site.end; index++) {
      shift += edit.fix.text.length - (edit.end - edit.start);
    }
    if (within(before, site.start, site.end) !== within(after, start, site.end + shift)) changed.add(site);
  }
  return changed;
}

/** The same for two texts whose macros differ only in their layout. */
export function meaningOf(model: Model): string {
  return textOf(factsOf(model));
}

function textOf(facts: Fact[]): string {
  return facts.map(([, meaning]) => meaning).join("\n");
}

/** What the macros of a file mean, without the ordinary code around them. */
function factsOf(model: Model): Fact[] {
  const facts = [
    ...model.problems.map(({ node, code }): Fact => [node.start!, code]),
    ...threadsOf(model).map((thread): Fact => [thread.node.start!, shapeOf(thread)]),
    ...definitionsOf(model).map(({ target, variable }): Fact => [
      target.start!,
      `${variable.name} ${variable.references.length}`,
    ]),
  ];
  return facts.sort((a, b) => a[0] - b[0]);
}

function shapeOf(thread: Thread): string {
  const runs = runsOf(thread).map(({ passesValue, steps }) => {
    const kinds = steps.map((step) => (step.kind === "value" ? step.value.uses.length : step.kind));
    return [passesValue, kinds.filter((kind) => kind !== "statement"), kinds.at(-1)];
  });
  return JSON.stringify([thread.variant, !!thread.fn, runs]);
}
