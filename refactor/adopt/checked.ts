// Adopts a project's files, less the rewrites that alter what TypeScript says of it.
import type { Check, Original } from "../types/checker.js";
import { Comparison, type Difference } from "../types/comparison.js";
import { sift, type Change } from "../types/sift.js";
import { adoptSource, type Adopted, type Steering } from "./index.js";

export interface Adoptee extends Original {
  /** Its `objectTo` is asked only about rewrites that TypeScript has nothing against. */
  steering: Steering;
}

interface Outcome extends Adopted {
  /** The reason against each rewrite that was considered, if there was one. */
  answers: Map<string, string | undefined>;
  changes: Change[];
}

type Objection = (key: string, ask: () => string | undefined) => string | undefined;

/** `show` gives the name to print for a file. */
export function adoptChecked(files: Adoptee[], check: Check, show: (file: string) => string): Map<string, Adopted> {
  const comparison = new Comparison(check, files, "check");
  comparison.before.close();
  const outcomes = new Map<string, Outcome>();
  /** Only a file for which an answer has changed is rewritten again. */
  const adoptAll = (objectTo: Objection, isAnew = false): void => {
    for (const file of files) {
      const answers = isAnew ? undefined : outcomes.get(file.file)?.answers;
      if (answers && [...answers].every(([key, answer]) => objectTo(key, () => undefined) === answer)) continue;
      outcomes.set(file.file, adoptFile(file, objectTo));
    }
  };
  const narrow = (objectTo: Objection): Objection => {
    const against = sift(comparison, (isLeftOut, look) => {
      adoptAll((key, ask) => (isLeftOut(key) ? "It is left out." : objectTo(key, ask)));
      const changes = [...outcomes.values()].flatMap((it) => it.changes);
      return { changes, differences: comparison.differences(outcomes, look) };
    });
    return (key, ask) => (against(key) ? reasonFor(against(key)!, show) : objectTo(key, ask));
  };

  try {
    let objectTo = narrow(() => undefined);
    if (files.some(({ steering }) => steering.objectTo)) {
      const [ofTypes, ofUser] = [objectTo, new Map<string, string | undefined>()];
      adoptAll((key, ask) => ofTypes(key, ask) ?? ofUser.set(key, ask()).get(key), true);
      // One rewrite may have been right only together with another, which the user has declined.
      objectTo = narrow((key, ask) => ofTypes(key, ask) ?? (ofUser.has(key) ? ofUser.get(key) : NOT_ASKED));
    }
    adoptAll(objectTo);
    return outcomes;
  } finally {
    comparison.close();
  }
}

const NOT_ASKED = "It is inside a nest that was left only after the questions.";

function adoptFile({ file, text, options, steering }: Adoptee, objectTo: Objection): Outcome {
  const answers: Outcome["answers"] = new Map();
  const changes: Change[] = [];
  const adopted = adoptSource(text, options, {
    ...steering,
    checksTypes: true,
    objectTo(rewrite, source, own, at) {
      const key = `${file} ${own}`;
      const answer = objectTo(key, () => steering.objectTo?.(rewrite, source, own, at));
      answers.set(key, answer);
      if (!answer) changes.push({ file, at, key });
      return answer;
    },
  });
  return { ...adopted, answers, changes };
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
