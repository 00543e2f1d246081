// The modules that a program can import. The runner holds them, and each import becomes a `data:` URL that reads them.
import * as runtime from "../../runtime/index.js";
import * as steps from "../../runtime/steps/index.js";
import { scriptUrl } from "./script-url.js";

/** Without React, an element is plain data. */
function jsx(type: unknown, props: unknown, key?: unknown): object {
  return key === undefined ? { type, props } : { type, key, props };
}

export const MODULES: Record<string, object> = {
  "above-below": runtime,
  "above-below/steps": steps,
  "react/jsx-runtime": { jsx, jsxs: jsx, Fragment: Symbol.for("react.fragment") },
};

/** The module through which an instrumented program reports its values. It exports `record` and `thrown`. */
export const RECORDER = "playground:recorder";

/** The description of the global symbol under which the runner keeps the modules. */
export const REGISTRY = "above-below playground";

export function moduleUrl(name: string): string | undefined {
  const names = name === RECORDER ? ["record", "thrown"] : Object.hasOwn(MODULES, name) && Object.keys(MODULES[name]!);
  if (!names) return undefined;
  return scriptUrl(`export const { ${names.join(", ")} } = globalThis[Symbol.for("${REGISTRY}")]["${name}"];`);
}
