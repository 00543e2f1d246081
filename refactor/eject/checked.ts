// Ejects a project's files, and mends the result until plain `tsc` says of it what `check` said before. Each round checks
// one program, in which all errors are worked on side by side. At the end, what was not needed is taken out again.
import type { Check, Original } from "../types/checker.js";
import { Comparison, groupedBy, type Difference, type Region } from "../types/comparison.js";
import { Places } from "../types/places.js";
import { sift } from "../types/sift.js";
import { Draft, type Remedy, type Rendering } from "./draft.js";
import { withoutEmptyImports } from "./empty-imports.js";
import { notesOf, type Ejected } from "./index.js";
import { Advisor } from "./remedies.js";

/** After the first of these, only other forms are tried. */
const TYPING_ROUNDS = 7;
const MOST_ROUNDS = 10;

export interface CheckedEjection {
  ejected: Map<string, Ejected>;
  /** What is left in the files that it did not change. A declaration has no position. */
  elsewhere: { file: string; at: number | undefined; message: string }[];
}

/** Each of the files must have macros. */
export function ejectChecked(originals: Original[], check: Check): CheckedEjection {
  const files = originals.map((it) => ({ ...it, text: withoutEmptyImports(it.text, it.options) }));
  const comparison = new Comparison(check, files, "tsc");
  const drafts = new Map(files.map((original) => [original.file, new Draft(original)]));
  let renderings = new Map<string, Rendering>();
  const compare = (look: "quick" | "full", wanted?: (remedy: Remedy) => boolean): Difference[] => {
    renderings = new Map([...drafts].map(([file, draft]) => [file, draft.render(wanted)]));
    return comparison.differences(renderings, look).filter(({ kind }) => kind !== "lost error");
  };
  try {
    const first = compare("full");
    let left = first;
    for (let round = 1; left.length > 0 && round <= MOST_ROUNDS; round++) {
      if (!mend(comparison, drafts, left, round <= TYPING_ROUNDS)) break;
      left = compare("quick");
    }
    /** Takes out each remedy without which there is no difference but these. */
    const prune = (tolerated: Difference[]): Difference[] => {
      const keys = new Set(tolerated.map(({ key }) => key));
      const remedies = [...drafts.values()].flatMap((draft) => [...draft.remedies.values()]);
      // Here a change is the removal of a remedy.
      const against = sift(comparison, (isKept, look) => ({
        changes: remedies.filter(({ key }) => !isKept(key)),
        differences: compare(look, ({ key }) => isKept(key)).filter(({ key }) => !keys.has(key)),
      }));
      for (const { file, key } of remedies) if (!against(key)) drafts.get(file)!.remedies.delete(key);
      for (const draft of drafts.values()) draft.verify();
      return compare("full");
    };
    if ([...drafts.values()].some(({ remedies }) => remedies.size > 0)) left = prune(compare("full"));
    const moved = unmended(comparison, first, left);
    if (moved.length > 0) left = prune([...left, ...moved]);
    return resultOf(renderings, left);
  } finally {
    comparison.close();
  }
}

/** Gives whether there is anything new to try. */
function mend(comparison: Comparison, drafts: Map<string, Draft>, all: Difference[], mayType: boolean): boolean {
  const advisors = new Map<string, Advisor>();
  const advisorOf = (file: string): Advisor | undefined => {
    if (drafts.has(file) && !advisors.has(file)) advisors.set(file, new Advisor(drafts.get(file)!, comparison));
    return advisors.get(file);
  };
  // Errors in other files follow from these, and go with them.
  const own = all.filter(({ file }) => drafts.has(file));
  const regions = new Map(own.map((it) => [it, regionsInFile(comparison, it)]));
  const troubled = [...new Set(own.map(({ file }) => drafts.get(file)!))];
  const formTrier = (kind: "pipe" | "commas") => {
    const places = new Places(
      troubled.flatMap((draft) =>
        draft
          .render()
          .expansion.alternatives(kind)
          .filter(({ key }) => !draft.remedies.has(key)),
      ),
    );
    return (around: Region[]): boolean => {
      const found = places.nearest(around);
      for (const remedy of found) drafts.get(remedy.file)!.remedies.set(remedy.key, remedy);
      return found.length > 0;
    };
  };
  const [keepPipes, useCommas] = [formTrier("pipe"), formTrier("commas")];
  for (const [file, differences] of groupedBy(own, (it) => it.file)) {
    const advisor = advisorOf(file)!;
    advisor.ask(
      differences.flatMap((it) => (it.kind === "declaration" ? advisor.in(regions.get(it)![0]!) : advisor.near(it))),
    );
  }

  // A declaration mostly changes because of an error in its code.
  const errors = new Places(own.filter(({ kind }) => kind === "new error"));
  const mended = new Set<Difference>();
  for (const difference of own.toSorted(
    (a, b) => Number(a.kind === "declaration") - Number(b.kind === "declaration"),
  )) {
    const advisor = advisorOf(difference.file)!;
    const around = regions.get(difference)!;
    if (difference.kind === "declaration" && errors.in(around[0]!).some((it) => mended.has(it))) continue;
    const near = advisor.near(difference);
    const typed = () =>
      advisor.mendShape(difference) ||
      advisor.mendTypes(near) ||
      around.some((region) => advisor.mendTypes(advisor.in(region))) ||
      advisor.tryOthers(near);
    if ((mayType && typed()) || useCommas(around.slice(0, 1)) || keepPipes(around)) mended.add(difference);
  }
  return mended.size > 0;
}

function regionsInFile(comparison: Comparison, difference: Difference): Region[] {
  const regions = [...comparison.regionsOf(difference, [])].filter((region) => "ranges" in region);
  return regions.length > 0 ? regions : [{ files: new Set([difference.file]) }];
}

/** The first differences in the functions where a remedy has only made another error of them. */
function unmended(comparison: Comparison, first: Difference[], left: Difference[]): Difference[] {
  const [places, known] = [new Places(first), new Set(first.map(({ key }) => key))];
  return left.filter(({ key }) => !known.has(key)).flatMap((it) => places.in(regionsInFile(comparison, it)[0]!));
}

function resultOf(renderings: Map<string, Rendering>, left: Difference[]): CheckedEjection {
  const remarks = left.map((difference) => {
    const { file } = difference;
    if (difference.kind !== "declaration")
      return {
        file,
        at: difference.report.start,
        message: `error TS${difference.report.code}: ${difference.report.message}`,
      };
    const what = difference.name ? `The type of \`${difference.name}\`` : "A type that this file exports";
    return { file, at: undefined, message: `${what} is no longer the same.` };
  });
  const byFile = groupedBy(remarks, ({ file }) => file);
  const ejected = [...renderings].map(([file, { code, expansion, shifts }]): [string, Ejected] => {
    const notes = notesOf(code, expansion.plain, shifts, byFile.get(file));
    return [file, { code, forms: expansion.plain.forms, notes }];
  });
  return { ejected: new Map(ejected), elsewhere: remarks.filter(({ file }) => !renderings.has(file)) };
}
