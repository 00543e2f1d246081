// Prints diagnostics as the `tsc` of TypeScript 7 does. The API of 7.0 has no formatter, and that of 7.1 would show the
// lines of the twins.
import { relative, resolve } from "node:path";
import { Lines } from "../../text/lines.js";
import type { Diagnostic, Message } from "../../twin/index.js";
import { withSlashes } from "../disk.js";
import type { Sources } from "../sources.js";

const [GUTTER, GREY, RED, YELLOW, BLUE, CYAN] = [7, 90, 91, 93, 94, 96];
const CATEGORIES = ["warning", "error", "suggestion", "message"];
const COLOURS = [YELLOW, RED, GREY, BLUE];
const BINARY_FILE = 1490;

const paint = (colour: number, text: string | number): string => `\x1b[${colour}m${text}\x1b[0m`;

export function format(diagnostics: Diagnostic[], sources: Sources, pretty: boolean): string {
  const files = new Map<string, Lines>();
  const placeOf = ({ fileName, pos, end }: Diagnostic): Place | undefined => {
    if (!fileName) return undefined;
    if (!files.has(fileName)) files.set(fileName, new Lines(sources.textOf(fileName)));
    const lines = files.get(fileName)!;
    return { name: withSlashes(relative(".", resolve(fileName))), lines, start: lines.at(pos), end: lines.at(end) };
  };
  return diagnostics.map((it) => (pretty ? formatPretty(it, placeOf) : formatPlain(it, placeOf(it)))).join("");
}

type Position = ReturnType<Lines["at"]>;
type Place = { name: string; lines: Lines; start: Position; end: Position };

function formatPlain(diagnostic: Diagnostic, place: Place | undefined): string {
  const head = place ? `${place.name}(${place.start.line + 1},${place.start.character + 1}): ` : "";
  return `${head}${CATEGORIES[diagnostic.category]} ${codeOf(diagnostic)}: ${flatten(diagnostic)}\n`;
}

function formatPretty(diagnostic: Diagnostic, placeOf: (diagnostic: Diagnostic) => Place | undefined): string {
  const { category, code, relatedInformation = [] } = diagnostic;
  const [place, colour] = [placeOf(diagnostic), COLOURS[category]!];
  let text = place ? `${location(place)} - ` : "";
  text += paint(colour, CATEGORIES[category]!) + paint(GREY, ` ${codeOf(diagnostic)}: `) + flatten(diagnostic);
  if (place && code !== BINARY_FILE) text += `\n${excerpt(place, "", colour)}\n`;
  for (const related of relatedInformation) {
    const other = placeOf(related);
    if (other) text += `\n  ${location(other)} - ${flatten(related)}${excerpt(other, "    ", CYAN)}`;
    text += "\n";
  }
  return `${text}\n`;
}

/** A content mapper's errors have its name in place of `TS`. */
function codeOf({ code, source }: Diagnostic & { source?: string }): string {
  return `${source || "TS"}${code}`;
}

function flatten({ text, messageChain = [] }: Message, indent = "  "): string {
  return text + messageChain.map((next) => `\n${indent}${flatten(next, `${indent}  `)}`).join("");
}

function location({ name, start }: Place): string {
  return [paint(CYAN, name), paint(YELLOW, start.line + 1), paint(YELLOW, start.character + 1)].join(":");
}

/** A long range shows its first two lines and its last two. */
function excerpt({ lines, start, end }: Place, indent: string, colour: number): string {
  const isLong = end.line - start.line >= 4;
  const width = Math.max(isLong ? "...".length : 0, String(end.line + 1).length);
  const gutter = (label: string | number): string => `\n${indent}${paint(GUTTER, String(label).padStart(width))} `;
  const isEmpty = start.line === end.line && start.character === end.character;
  let text = "";
  for (let line = start.line; line <= end.line; line++) {
    if (isLong && line === start.line + 2) [text, line] = [text + gutter("..."), end.line - 1];
    const content = lines.text(line).trimEnd().replaceAll("\t", " ");
    const from = line === start.line ? start.character : 0;
    const to = line === end.line ? end.character + Number(isEmpty) : content.length;
    text +=
      gutter(line + 1) + content + gutter("") + paint(colour, " ".repeat(from) + "~".repeat(Math.max(0, to - from)));
  }
  return text;
}
