// Lists of a model's threads and their parts.
import type { Model, Run, Step, Thread } from "../model.js";

/** Each comes after those inside it. */
export function threadsOf({ pipelines }: Model): Thread[] {
  return pipelines.filter((form) => form.kind === "thread");
}

export function runsOf({ body }: Thread): Run[] {
  const runs: Run[] = [];
  for (let run: Run | undefined = body; run; run = run.steps.at(-1)?.below?.rest) runs.push(run);
  return runs;
}

export function stepsOf(thread: Thread): Step[] {
  return runsOf(thread).flatMap(({ steps }) => steps);
}
