// Vite and Astro cut a page's scripts out as modules, and Astro prints them anew without a source map.
import { expandSource, CompileError, type Report } from "../compiler/index.js";
import { reportIn } from "./reports.js";
import { pageScripts } from "./find-scripts.js";
import { withOffsets } from "./script.js";

/** Moves the reports about a cut-out script to their places in the page. The script is found by its messages. */
export function placeInPage(reports: Report[], page: string, language: string): Report[] | undefined {
  const messagesOf = (list: Report[]) => list.map(({ message }) => message).join("\n");
  for (const script of pageScripts(page)) {
    const found = reportsOf(withOffsets(page, script), language);
    if (messagesOf(found) === messagesOf(reports)) return found.map((report) => reportIn(page, report));
  }
  return undefined;
}

function reportsOf(source: string, filename: string): Report[] {
  try {
    return expandSource(source, { filename })?.warnings ?? [];
  } catch (error) {
    if (!CompileError.is(error)) throw error;
    return [error.report];
  }
}
