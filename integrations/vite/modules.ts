// Reads the ids of modules.
import { extname } from "node:path";
import { isDependency, SCRIPT_NAME } from "../../text/file-kinds.js";

export const COMPONENT_ID = /\.(?:vue|svelte|astro)(?:\?|$)/;

export function fileOf(id: string): string {
  return id.replace(/^\0|\?.*/gs, "");
}

/** A name whose extension tells the module's language, or `undefined` for a module that is not the project's code. */
export function languageOf(id: string): string | undefined {
  const [, path = "", query = ""] = /^\0?([^?]*)(.*)$/s.exec(id) ?? [];
  if (isDependency(path) || /[?&](?:raw|url)(?:&|$)/.test(query)) return undefined;
  // A script inside another file, as in `index.html?html-proxy&index=0.js` or `App.vue?vue&type=script&lang.ts`.
  const inner = SCRIPT_NAME.exec(query)?.[0];
  if (inner && !path.endsWith(inner)) return path + inner;
  if (COMPONENT_ID.test(path)) return /[?&]type=/.test(query) ? undefined : path;
  return SCRIPT_NAME.test(path) || extname(path) === "" ? path : undefined;
}

/** Whether a module that comes from a component holds its compiled template or script, and not its styles or data. */
export function isComponentCode(id: string): boolean {
  return !/[?&](?:(?:raw|url)(?:&|$)|type=(?!template\b|script\b))/.test(id) && !id.includes("?astro&");
}
