// Finds, among many changes, those that make a difference to TypeScript. Each round checks one program, in which the
// suspects of all differences are tried side by side. So the number of rounds does not grow with the project.
import type { Comparison, Difference, Place } from "./comparison.js";
import { Places } from "./places.js";

export interface Change extends Place {
  /** Unique in the project. */
  key: string;
}

/** Makes all changes but those that are left out. Gives the ones that it made, and the differences that count. */
export type Attempt = (
  isLeftOut: (key: string) => boolean,
  look: "quick" | "full",
) => { changes: Change[]; differences: Difference[] };

/** After the first of these no difference waits for another, then no suspect is tried again, and then all is given up. */
const WAITING_ROUNDS = 4;
const TRYING_ROUNDS = 10;
const MOST_ROUNDS = 16;

/** How many parts a group of suspects is tried in. */
const PARTS = 4;

/** The last attempt is a full one, with no difference or no change. Gives the difference that speaks against a change. */
export function sift(comparison: Comparison, attempt: Attempt): (key: string) => Difference | undefined {
  const leftOut = new Map<string, Difference>();
  const isLeftOut = (key: string) => leftOut.has(key);
  /** Suspects of one difference take turns. `after` is a difference that was not theirs, and would hide their own. */
  let queues: { turns: Change[][]; after?: string }[] = [];
  let blamed: Change[] = [];
  let onTrial = new Map<string, (typeof queues)[number]>();

  for (let round = 1; ; round++) {
    let { changes, differences } = attempt(isLeftOut, "quick");
    if (differences.length + queues.length === 0) {
      ({ changes, differences } = attempt(isLeftOut, "full"));
      if (differences.length === 0) return (key) => leftOut.get(key);
    }
    if (round >= MOST_ROUNDS || (changes.length === 0 && differences.length > 0)) {
      attempt(() => true, "full");
      return (key) => leftOut.get(key) ?? differences[0];
    }

    const present = new Set(differences.map(({ key }) => key));
    for (const change of blamed) {
      const { key } = leftOut.get(change.key)!;
      if (present.has(key)) queues.push({ turns: [[change]], after: key });
    }
    blamed = [];
    const places = new Places(changes);
    // What may follow from a changed declaration waits for that to go, or is at least traced after it.
    const followers = round <= WAITING_ROUNDS ? comparison.followers(differences) : new Set();
    const traced = followers.size < differences.length ? differences.filter((it) => !followers.has(it)) : differences;
    for (const difference of traced.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      const near = places.nearest(comparison.regionsOf(difference, differences));
      const fresh = near.filter(({ key }) => onTrial.has(key));
      const suspects = fresh.length > 0 && round <= TRYING_ROUNDS ? fresh : near;
      // A suspect has been taken out for another difference, with which this one may go.
      if (round <= TRYING_ROUNDS && suspects.some(({ key }) => isLeftOut(key))) continue;
      for (const { key } of suspects) if (!isLeftOut(key)) leftOut.set(key, difference);
      if (suspects.length === 1) blamed.push(suspects[0]!);
      else if (suspects.length > 0) {
        const queue = onTrial.get(suspects[0]!.key);
        if (queue) queue.turns.push(...partsOf(suspects));
        else queues.push({ turns: partsOf(suspects) });
      }
    }

    onTrial = new Map();
    if (round >= TRYING_ROUNDS) [queues, blamed] = [[], []];
    queues = queues.filter(({ turns }) => turns.length > 0);
    for (const queue of queues.filter(({ after }) => !present.has(after!))) {
      for (const { key } of queue.turns.shift()!) {
        leftOut.delete(key);
        onTrial.set(key, queue);
      }
    }
  }
}

const rankOf = ({ kind, at }: Difference): number => (at < 0 ? 2 : kind === "declaration" ? 0 : 1);

function partsOf(changes: Change[]): Change[][] {
  const size = Math.ceil(changes.length / PARTS);
  return Array.from({ length: Math.ceil(changes.length / size) }, (_, at) => changes.slice(at * size, (at + 1) * size));
}
