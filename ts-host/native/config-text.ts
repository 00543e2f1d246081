// Reads and edits the text of a tsconfig.json, which may have comments and trailing commas, or be broken.
import type { Diagnostic } from "../../twin/index.js";
import type { Options, Project } from "../compiler.js";
import { readText } from "../sources.js";
import { COMMAND_LINE_ONLY } from "./arguments.js";

/** A string or comment that is not closed is a token too, so that no text is scanned twice. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[\w.+-]+|\S/g;

function tokensOf(text: string): RegExpExecArray[] {
  return [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
}

/** The tokens of the value of a property of the outermost object, if that value is an object or an array. */
function findValue(tokens: RegExpExecArray[], name: string): RegExpExecArray[] | undefined {
  let depth = 0;
  let start: number | undefined;
  for (const [index, [token]] of tokens.entries()) {
    if (token === "{" || token === "[") {
      if (++depth === 2 && tokens[index - 2]?.[0] === `"${name}"`) start = index;
    } else if ((token === "}" || token === "]") && --depth === 1 && start !== undefined) {
      return tokens.slice(start, index + 1);
    }
  }
  return undefined;
}

/** As written, with paths from the configuration's folder. TypeScript reports those that are malformed. */
export function readReferences(text: string): NonNullable<Project["projectReferences"]> {
  const tokens = (findValue(tokensOf(text), "references") ?? []).map(([token]) => token);
  const json = tokens.filter((token, index) => token !== "," || !/^[\]}]$/.test(tokens[index + 1]!)).join("");
  try {
    return (JSON.parse(json) as { path: string }[]).filter((it) => typeof it?.path === "string");
  } catch {
    return [];
  }
}

/** The text of a configuration with `overrides` and any `files` in it, and the way back for errors about it. */
export function configure(configFile: string, overrides: Options, files?: string[]) {
  const written = readText(configFile) ?? "";
  const original = files ? withFiles(written, files) : written;
  const options = Object.entries(overrides).filter(([name]) => !COMMAND_LINE_ONLY.includes(name));
  const { at, insertion } = options.length > 0 ? overriding(original, Object.fromEntries(options)) : UNCHANGED;
  // As in `tsc`, an error about an option of the command line stands at this key.
  const key = tokensOf(original).find(([token]) => token === '"compilerOptions"');
  const fallback = key ? { pos: key.index, end: key.index + key[0].length } : { fileName: undefined };
  const restore = (given: Diagnostic): Diagnostic => {
    const error = { ...given, relatedInformation: given.relatedInformation?.map(restore) };
    const { fileName, pos, end } = error;
    if (fileName !== configFile || end <= at) return error;
    if (pos >= at && end <= at + insertion.length) return { ...error, ...fallback };
    return { ...error, pos: pos < at ? pos : pos - insertion.length, end: end - insertion.length };
  };
  return { text: original.slice(0, at) + insertion + original.slice(at), restore };
}

const UNCHANGED = { at: 0, insertion: "" };

/** What to insert, and where, for `options` to win over the file's own. Of two equal keys the later counts. */
function overriding(text: string, options: Options): { at: number; insertion: string } {
  const tokens = tokensOf(text);
  const json = JSON.stringify(options);
  const last = findValue(tokens, "compilerOptions")?.at(-2);
  if (last) return after(last, options);
  if (!tokens[0]) return { at: 0, insertion: `{"compilerOptions":${json}}` };
  return { at: tokens[0].index + 1, insertion: tokens[0][0] === "{" ? `"compilerOptions":${json},` : "" };
}

function withFiles(text: string, files: string[]): string {
  const last = tokensOf(text).at(-2);
  if (!last) return JSON.stringify({ files });
  const { at, insertion } = after(last, { files });
  return text.slice(0, at) + insertion + text.slice(at);
}

/** Adds properties to the object whose `}` follows the token. */
function after({ 0: token, index }: RegExpExecArray, properties: object) {
  const comma = /^[{,]$/.test(token) ? "" : ",";
  return { at: index + token.length, insertion: comma + JSON.stringify(properties).slice(1, -1) };
}

const ABSOLUTE = process.platform === "win32" ? /^"([a-z]):(?:\\\\|\/)/i : /^"()\//;

/** Puts `root` before each string that is an absolute path, and changes nothing else. A `sourceRoot` is only text for the maps. */
export function withPathsUnder(root: string, text: string): string {
  return text.replace(TOKEN, (token, at: number) =>
    token.replace(ABSOLUTE, (start, drive: string) =>
      /"sourceRoot"\s*:\s*$/.test(text.slice(0, at)) ? start : `"${root}/${drive && `${drive}/`}`,
    ),
  );
}
