import { LIMITS, type RunEvent, type Trace } from "../model.js";

/** How many values pass between looks at the clock, and how many milliseconds between reports. */
const BATCH = 1024;
const INTERVAL = 200;

/**
 * A site's first values are previewed and sent at once: the program may change them later, or never yield again. After
 * those, a hot loop pays only for a count, and keeps its latest value if that is a primitive, which cannot change.
 */
export function createRecorder(send: (event: RunEvent) => void, preview: (value: unknown) => string) {
  const now = performance.now.bind(performance);
  const sites: { trace: Trace; latest: unknown; unsent: boolean }[] = [];
  let total = 0;
  let flushedAt = now();

  /** Sends what has been held back. */
  function flush(): void {
    flushedAt = now();
    for (const state of sites) {
      if (!state?.unsent) continue;
      const { trace, latest } = state;
      state.unsent = false;
      send({ type: "trace", trace: Object(latest) === latest ? trace : { ...trace, last: preview(latest) } });
    }
  }

  function record<Value>(site: number, value: Value): Value {
    const state = (sites[site] ??= { trace: { site, count: 0, first: [] }, latest: undefined, unsent: false });
    const { trace } = state;
    if (++trace.count <= LIMITS.values) {
      trace.first[trace.count - 1] = preview(value);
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
