// `adopt` joins and breaks lines, which `eject` can only guess back. So a file's text is kept for as long as nobody edits it.
import { Cache } from "../../host/cache.js";
import type { Change } from "./index.js";

export function keepOriginals(changes: Change[]): void {
  const cache = new Cache("adopt");
  for (const { file, before, after } of changes) {
    // After a second `adopt`, the first text is still the one to go back to.
    const original = cache.find<string>(file, before).value ?? before;
    if (!original.includes("above-below")) cache.find<string>(file, after).keep(original);
  }
}

/** Gives a reader of what a file was before `adopt` made this very text of it. */
export function originalsFinder(): (file: string, text: string) => string | undefined {
  const cache = new Cache("adopt");
  return (file, text) => cache.find<string>(file, text).value;
}
