// A patch that `git apply` takes, in colour on a terminal.
import { relative, sep } from "node:path";
import { structuredPatch } from "diff";

const COLOURS: Record<string, number> = { "-": 31, "+": 32, "@": 36 };
const BOLD = 1;

/** Without `after`, the file is deleted. */
export function patchFor(file: string, before: string, after: string | undefined, context = 3): string {
  const name = relative(process.cwd(), file).replaceAll(sep, "/");
  const { hunks } = structuredPatch(name, name, before, after ?? "", undefined, undefined, { context });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${span(oldStart, oldLines)} +${span(newStart, newLines)} @@`,
    ...lines,
  ]);
  const paint = wantsColour() ? painted : (line: string) => line;
  const head = [`--- a/${name}`, after === undefined ? "+++ /dev/null" : `+++ b/${name}`].map((line) =>
    paint(line, BOLD),
  );
  return [...head, ...lines.map((line) => paint(line, COLOURS[line[0]!])), ""].join("\n");
}

/** An empty span is named by the line before it. */
function span(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function painted(line: string, code: number | undefined): string {
  return code ? `\x1b[${code}m${line}\x1b[0m` : line;
}

function wantsColour(): boolean {
  const { FORCE_COLOR } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return process.stdout.isTTY && process.stdout.hasColors();
}
