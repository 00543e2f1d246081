// Expands one script of a component, with what the compiler must know of the rest.
import { isCompileError, type Expansion, type Options } from "../../compiler/index.js";
import { errorIn, type Fault } from "./faults.js";
import type { Framework, Script } from "./find-scripts.js";
import { isMacro } from "./imports.js";
import { findStuckDefine, namesIn, reserveNames } from "./names.js";
import { expandUnderRules } from "./rules.js";
import { findQualifiedMacro } from "./template.js";

interface Component {
  filename: string;
  framework: Framework;
  source: string;
  /** `source` with spaces in place of its scripts. */
  markup: string;
  keepLines: boolean;
}

/** A statement of its own. A semicolon could end the script's last one, and be printed as part of that. */
export const END_OF_SCRIPT = "{/* end of script */}";

export const blank = (text: string) => text.replace(/./g, " ");

/** The script after spaces in place of what precedes it, so that its offsets and lines are the component's. */
export function padded(source: string, { start, end }: Script): string {
  // The two empty statements keep the spaces from counting as indentation, or going with a removed import.
  const before = blank(source.slice(0, start - 1)).replace(/(?<! ) (?= *$)/, ";");
  return `${before};${source.slice(start, end)}`;
}

/** The output starts with the padding. `borrowed` is more code, whose output follows `END_OF_SCRIPT`. */
export function expandScript(component: Component, script: Script, borrowed: string): Expansion | undefined {
  const { filename, framework, source, markup, keepLines } = component;
  const text = `${padded(source, script)}\n${END_OF_SCRIPT}${borrowed}`;
  const usedOutside = namesIn(`${source.slice(0, script.start)} ${source.slice(script.end)}`);
  const options: Options = {
    filename,
    language: script.language,
    keepLines,
    lastDefineKeepsName: true,
    moduleMark: "never",
    amend(model) {
      const fault = findStuckDefine(model, framework === "svelte") ?? findQualifiedMacro(model, markup);
      if (fault) throw errorIn(source, fault, filename);
      for (const from of model.imports) {
        from.kept ||= !isMacro(from) && from.node.start! < script.end && usedOutside.has(from.id.name);
      }
      reserveNames(model, namesIn(source));
    },
  };
  try {
    return expandUnderRules(framework, text, options, usedOutside);
  } catch (error) {
    // Its frame shows the padding.
    throw isCompileError(error) ? errorIn(source, within(error.report, script), filename) : error;
  }
}

/** The parser notices an unclosed bracket only past the script's end. */
function within(fault: Fault, script: Script): Fault {
  return fault.code === "syntax" && fault.start > script.end ? { ...fault, start: script.end, end: script.end } : fault;
}
