import { LIMITS, type RunEvent, type Trace } from "../model.js";
import type { Preview } from "./preview.js";

/** How many values pass between looks at the clock, and how many milliseconds between reports. */
const BATCH = 1024;
const INTERVAL = 200;
/** How many characters of whole values a run may send. After that only each site's first value is sent whole. */
const WHOLE_BUDGET = 1_000_000;

/**
 * A site's first values are previewed and sent at once: the program may change them later, or never yield again. After
 * those, a hot loop pays only for a count, and keeps its latest value if that is a primitive, which cannot change.
 */
export function createRecorder(send: (event: RunEvent) => void, preview: Preview) {
  const now = performance.now.bind(performance);
  const sites: { trace: Trace; latest: unknown; unsent: boolean }[] = [];
  let total = 0;
  let flushedAt = now();
  let wholeBudget = WHOLE_BUDGET;

  /** Gives the short text of a site's latest value, and sends the whole if that has left anything out. */
  function describe({ site, count }: Trace, value: unknown): string {
    const { text, isCut } = preview.short(value);
    if (isCut && (count === 1 || wholeBudget > 0)) {
      const whole = preview.whole(value);
      wholeBudget -= whole.length;
      send({ type: "whole", site, run: count, text: whole });
    }
    return text;
  }

  /** Sends what has been held back. */
  function flush(): void {
    flushedAt = now();
    for (const state of sites) {
      if (!state?.unsent) continue;
      const { trace, latest } = state;
      state.unsent = false;
      send({ type: "trace", trace: Object(latest) === latest ? trace : { ...trace, last: describe(trace, latest) } });
    }
  }

  /** Without a site it does nothing, but the compiler cannot know that. */
  function record<Value>(site: number | undefined, value: Value): Value {
    if (site === undefined) return value;
    const state = (sites[site] ??= { trace: { site, count: 0, first: [] }, latest: undefined, unsent: false });
    const { trace } = state;
    if (++trace.count <= LIMITS.values) {
      trace.first[trace.count - 1] = describe(trace, value);
      send({ type: "trace", trace });
    } else {
      state.latest = value;
      state.unsent = true;
      if (++total % BATCH === 0 && now() - flushedAt > INTERVAL) flush();
    }
    return value;
  }

  return { record, flush };
}
