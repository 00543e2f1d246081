// Keeps twins between runs. Loading Babel's parser alone takes about as long as a whole run of TypeScript 7.
import { Cache } from "../host/cache.js";
import { translate, type Twin } from "../twin/index.js";
import { mayHaveMacros, type Translate } from "./sources.js";

/** The segments are the bulk and seldom needed, so they stay JSON until they are. `null` is a file with no twin. */
type Entry = (Omit<Twin, "source" | "segments"> & { segments: string }) | null;

export function cachedTranslate(projectFolder: string): Translate {
  const cache = new Cache("check", projectFolder);
  return (source, filename) => {
    if (!mayHaveMacros(filename, source)) return undefined;
    const { value, keep } = cache.find<Entry>(filename, source);
    if (value === null) return undefined;
    if (value) return revive(value, source);
    const twin = translate(source, filename);
    const entry = twin && { ...twin, source: undefined, segments: JSON.stringify(twin.segments) };
    keep(entry ?? null);
    return twin;
  };
}

function revive(entry: NonNullable<Entry>, source: string): Twin {
  let segments: Twin["segments"] | undefined;
  return {
    ...entry,
    source,
    get segments() {
      return (segments ??= JSON.parse(entry.segments))!;
    },
  };
}
