// Vite and Astro cut a page's scripts out as modules, and Astro prints them anew without a source map.
import { expandSource, CompileError, type Report } from "../compiler/index.js";
import { reportIn } from "./faults.js";
import { pageScripts } from "./find-scripts.js";
import { padded } from "./script.js";

/** The same reports with their places in the page, from the script there that has just these. */
export function placeInPage(reports: Report[], page: string, language: string): Report[] | undefined {
  const wordsOf = (list: Report[]) => list.map(({ message }) => message).join("\n");
  for (const script of pageScripts(page)) {
    const found = reportsOf(padded(page, script), language);
    if (wordsOf(found) === wordsOf(reports)) return found.map((report) => reportIn(page, report));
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
