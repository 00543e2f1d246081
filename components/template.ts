// Refuses a macro in a template. `above` or `back` may be prose there, or a loop's variable, and only the framework's
// compiler can tell. So a name that the markup mentions is looked for again in the compiled component.
import { readSource } from "../compiler/index.js";
import type { Model } from "../compiler/view.js";
import { errorIn, type Fault } from "./reports.js";
import { isNamespace, MACRO_NAME } from "./imports.js";

export interface MacroMentions {
  filename: string;
  source: string;
  /** `source` with spaces in place of its scripts. */
  markup: string;
  /** Names of macros that the scripts import and the markup mentions. */
  names: string[];
}

const quoted = (name: string) => name.replace(/[$.]/g, "\\$&");

/** Prefers a place that looks like code: `thread(` or `above.a`, then `{above`, and only then the bare word. */
function macroInTemplate(markup: string, names: string[]): Fault {
  const word = String.raw`(?<![\w$.])(${names.map(quoted).join("|")})(?![\w$])`;
  const patterns = [String.raw`${word}(?:\(|\.\w)`, String.raw`(?<=[{("]\s*)${word}`, word];
  const match = patterns.map((pattern) => new RegExp(pattern).exec(markup)).find(Boolean);
  return macroAt(match?.index ?? 0, match?.[1] ?? names[0]!);
}

export function macroAt(start: number, name: string): Fault {
  return {
    code: "macro-in-template",
    message: `\`${name}\` is a macro, and a template cannot use it.`,
    fix: "Move the expression into the script, as a variable or a function, and use that here.",
    start,
    end: start + name.length,
  };
}

/** The macros' import is gone, so `{above}` has compiled to a global `above`, or in Vue to `_ctx.above`. */
export function checkTemplate(compiled: string, { filename, source, markup, names }: MacroMentions): void {
  if (!names.some((name) => compiled.includes(name))) return;
  const { globals } = readSource(compiled, "compiled.tsx").model;
  const isUsed = (name: string) =>
    globals.has(name) || new RegExp(String.raw`\b_ctx\.${quoted(name)}(?![\w$])`).test(compiled);
  const used = names.filter(isUsed);
  if (used.length > 0) throw errorIn(source, macroInTemplate(markup, used), filename);
}

/** `ab.thread` in a template, where `ab` is the whole package. */
export function findQualifiedMacro({ imports }: Model, markup: string): Fault | undefined {
  for (const { id } of imports.filter(isNamespace)) {
    const [name] = new RegExp(String.raw`(?<![\w$.])${quoted(id.name)}\.(?:${MACRO_NAME})\b`).exec(markup) ?? [];
    if (name) return macroInTemplate(markup, [name]);
  }
  return undefined;
}
