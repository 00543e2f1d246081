// Adopts a project's files, less the rewrites that alter what TypeScript says of it.
import type { Check, Original } from "../types/checker.js";
import { Comparison, type Difference } from "../types/comparison.js";
import { sift, type Change } from "../types/sift.js";
import { adoptSource, type Adopted, type Steering } from "./index.js";

export interface Adoptee extends Original {
  /** Its `objectTo` is asked only about rewrites that TypeScript has nothing against. */
  steering: Steering;
  /** With every rewrite made. */
  whole: Adopted;
}

interface Outcome extends Adopted {
  /** The keys of the rewrites that are left out. In `skipped` each stands in for its reason. */
  refused: Set<string>;
}

/** Gives the reason against the rewrite with that key. */
type Objection = (key: string) => string | undefined;

const NOT_ASKED = "It is inside a nest that was left only after the questions.";

/** `show` gives the name to print for a file. */
export function adoptChecked(files: Adoptee[], check: Check, show: (file: string) => string): Map<string, Adopted> {
  const comparison = new Comparison(check, files, "check");
  const outcomes = new Map<string, Outcome>(files.map(({ file, whole }) => [file, { ...whole, refused: new Set() }]));
  const changesIn = (file: string): Change[] =>
    outcomes.get(file)!.made.map(({ key, at }) => ({ file, at, key: `${file} ${key}` }));
  /** Only a file for which an answer has changed is rewritten again. */
  const adoptAll = (isRefused: (key: string) => boolean): void => {
    for (const adoptee of files) {
      const [made, refused] = [changesIn(adoptee.file).map(({ key }) => key), outcomes.get(adoptee.file)!.refused];
      if (!made.some(isRefused) && [...refused].every(isRefused)) continue;
      outcomes.set(adoptee.file, adoptFile(adoptee, new Set([...made, ...refused].filter(isRefused)), isRefused));
    }
  };
  const narrow = (objectTo: Objection): Objection => {
    const against = sift(comparison, (isLeftOut, look) => {
      adoptAll((key) => isLeftOut(key) || !!objectTo(key));
      return { changes: [...outcomes.keys()].flatMap(changesIn), differences: comparison.differences(outcomes, look) };
    });
    return (key) => objectTo(key) ?? (against(key) && reasonFor(against(key)!, show));
  };

  try {
    let objectTo = narrow(() => undefined);
    if (files.some(({ steering }) => steering.objectTo)) {
      const [ofTypes, ofUser] = [objectTo, new Map<string, string | undefined>()];
      for (const adoptee of files) {
        const isRefused: IsRefused = (key, ask) => !!(ofTypes(key) ?? ofUser.set(key, ask()).get(key));
        outcomes.set(adoptee.file, adoptFile(adoptee, outcomes.get(adoptee.file)!.refused, isRefused));
      }
      // One rewrite may have been right only together with another, which the user has declined.
      objectTo = narrow((key) => ofTypes(key) ?? (ofUser.has(key) ? ofUser.get(key) : NOT_ASKED));
    }
    for (const { skipped, refused } of outcomes.values())
      for (const nest of skipped) if (refused.has(nest.reason)) nest.reason = objectTo(nest.reason)!;
    return outcomes;
  } finally {
    comparison.close();
  }
}

type IsRefused = (key: string, askUser: () => string | undefined) => boolean;

/** The rewrites that are `known` to be refused need no proof. */
function adoptFile({ file, text, options, steering }: Adoptee, known: Set<string>, isRefused: IsRefused): Outcome {
  const refused = new Set<string>();
  const refuse = (key: string, answer: boolean) => (answer && refused.add(key) ? key : undefined);
  const adopted = adoptSource(text, options, {
    ...steering,
    checksTypes: true,
    refuses: (own) => refuse(`${file} ${own}`, known.has(`${file} ${own}`)),
    objectTo(rewrite, source, own, at) {
      const key = `${file} ${own}`;
      return refuse(
        key,
        isRefused(key, () => steering.objectTo?.(rewrite, source, own, at)),
      );
    },
  });
  return { ...adopted, refused };
}

function reasonFor(difference: Difference, show: (file: string) => string): string {
  const file = show(difference.file);
  if (difference.kind === "declaration") {
    const what = difference.name ? `the type of \`${difference.name}\`` : "a type that is exported";
    return `It would change ${what} in ${file}.`;
  }
  const { code, message } = difference.report;
  return `TypeScript would ${difference.kind === "new error" ? "" : "no longer "}report TS${code} in ${file}: ${message}`;
}
