// What `tsc` prints besides errors: their count under `--pretty`, and its lines of status.
import { relative } from "node:path";
import { Lines } from "../text/lines.js";
import { readText, type Compiler } from "../ts-host/index.js";
import type { Diagnostic } from "../twin/index.js";

export function summarise(errors: Diagnostic[], isBuild: boolean, compiler: Compiler): string {
  if (errors.length === 0) return "";
  const files = new Map<string, { place: string; count: number }>();
  for (const { fileName, pos } of isBuild ? [] : errors) {
    if (!fileName) continue;
    if (!files.has(fileName)) files.set(fileName, { place: placeOf(fileName, pos), count: 0 });
    files.get(fileName)!.count++;
  }
  const rows = [...files.values()];
  const found = (english: string, ...values: unknown[]): string => `\n${fill(compiler.say(english), values)}\n\n`;
  const { length } = errors;
  if (!rows[0]) return found(length === 1 ? "Found 1 error." : "Found {0} errors.", length);
  if (length === 1) return found("Found 1 error in {0}", rows[0].place);
  if (rows.length === 1) return found("Found {0} errors in the same file, starting at: {1}", length, rows[0].place);
  const table = rows.map(({ place, count }) => `${String(count).padStart("Errors".length)}  ${place}\n`).join("");
  const end = parseInt(compiler.version) < 7 ? "" : "\n";
  return `${found("Found {0} errors in {1} files.", length, rows.length)}Errors  Files\n${table}${end}`;
}

export function announce(text: string, pretty: boolean, { version }: Compiler): void {
  const now = new Date().toLocaleTimeString("en-US").replace("\u202f", " ");
  const time = parseInt(version) < 7 ? now : now.replace(/^\d:/, "0$&");
  process.stdout.write(`${pretty ? `[\x1b[90m${time}\x1b[0m]` : `${time} -`} ${text}\n\n`);
}

export function fill(message: string, values: unknown[]): string {
  return message.replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)]));
}

function placeOf(fileName: string, position: number): string {
  const { line } = new Lines(readText(fileName) ?? "").at(position);
  return `${relative(".", fileName).replaceAll("\\", "/")}\x1b[90m:${line + 1}\x1b[0m`;
}
