// Programs in the browser's storage. Later playgrounds read these keys, so their format is that of a version 1 link.
import { toProgram, type Program } from "../model.js";

export interface Store {
  get(name: string): Program | undefined;
  /** `undefined` deletes. */
  set(name: string, program: Program | undefined): void;
}

/** Storage may be full or forbidden. What it does not take is kept for as long as the page is open. */
function createStore(area: "localStorage" | "sessionStorage", prefix: string): Store {
  const refused = new Map<string, Program | undefined>();
  return {
    get(name) {
      if (refused.has(name)) return refused.get(name);
      try {
        return toProgram(JSON.parse(window[area].getItem(prefix + name)!));
      } catch {
        return undefined;
      }
    },
    set(name, program) {
      refused.set(name, program);
      try {
        // First, so that an older program cannot pass for the one that did not fit.
        window[area].removeItem(prefix + name);
        if (program) window[area].setItem(prefix + name, JSON.stringify(program));
        refused.delete(name);
      } catch {
        // It stays in `refused`.
      }
    },
  };
}

/** The latest edit of each example, by the example's name. */
export const drafts = createStore("localStorage", "above-below:draft:");

/** What has been typed but is not yet in the tab's history, by the entry's id. */
export const unsaved = createStore("sessionStorage", "above-below:unsaved:");
