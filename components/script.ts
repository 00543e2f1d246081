// Expands one script of a component, with what the compiler must know of the rest.
import { CompileError, type expandSource, type Options } from "../compiler/index.js";
import type { Framework } from "../text/file-kinds.js";
import { errorIn, type Fault } from "./faults.js";
import { findScripts, type Script } from "./find-scripts.js";
import { borrowedImports, isMacro } from "./imports.js";
import { findStuckDefine, namesIn } from "./names.js";
import { expandUnderRules } from "./rules.js";
import { findQualifiedMacro } from "./template.js";

interface Component {
  filename: string;
  framework: Framework;
  source: string;
  /** `source` with spaces in place of its scripts. */
  markup: string;
  scripts: Script[];
}

export function readComponent(source: string, filename: string, framework: Framework): Component {
  const scripts = findScripts(source, framework);
  const markup = scripts.reduce(
    (text, { start, end }) => text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end),
    source,
  );
  return { filename, framework, source, markup, scripts };
}

/** For each script, the imports that it needs from the other. */
export function borrowedBy({ source, scripts }: Component): string[] {
  return borrowedImports(scripts.map((script) => ({ ...script, text: padded(source, script) })));
}

/** A statement of its own. A semicolon could end the script's last one, and be printed as part of that. */
const END_OF_SCRIPT = "{/* end of script */}";

const blank = (text: string) => text.replace(/./g, " ");

/** The script after spaces in place of what precedes it, so that its offsets and lines are the component's. */
export function padded(source: string, { start, end }: Script): string {
  // The two empty statements keep the spaces from counting as indentation, or going with a removed import.
  const before = blank(source.slice(0, start - 1)).replace(/(?<! ) (?= *$)/, ";");
  return `${before};${source.slice(start, end)}`;
}

/** What the compiler is given for a script. `borrowed` is more code, whose output follows `END_OF_SCRIPT`. */
export function inputFor(source: string, script: Script, borrowed: string): string {
  return `${padded(source, script)}\n${END_OF_SCRIPT}${borrowed}`;
}

/** Where the script ends in what became of that input. It starts where it did. */
export function endOfScript(code: string): number {
  const marker = code.lastIndexOf(END_OF_SCRIPT);
  return code[marker - 1] === "\n" ? marker - 1 : marker;
}

/** `expandSource` for that input. */
export function expanderFor({ filename, framework, source, markup }: Component, script: Script): typeof expandSource {
  const usedOutside = namesIn(`${source.slice(0, script.start)} ${source.slice(script.end)}`);
  return (text, given) => {
    const end = endOfScript(text);
    const options: Options = {
      ...given,
      filename,
      language: script.language,
      lastDefineKeepsName: true,
      moduleMark: "never",
      keepsImport: (from) => !isMacro(from) && from.node.start! < end && usedOutside.has(from.id.name),
      // A generated variable could hide a prop, or a variable of the other script.
      reservedNames: namesIn(source),
      inspect(reading) {
        const { model } = reading;
        const fault = findStuckDefine(model, framework === "svelte") ?? findQualifiedMacro(model, markup);
        if (fault) throw errorIn(source, fault, filename);
        given.inspect?.(reading);
      },
    };
    try {
      return expandUnderRules(framework, text, options, usedOutside);
    } catch (error) {
      // Its frame shows the padding.
      throw CompileError.is(error) ? errorIn(source, within(error.report, script), filename) : error;
    }
  };
}

/** The parser notices an unclosed bracket only past the script's end. */
function within(fault: Fault, script: Script): Fault {
  return fault.code === "syntax" && fault.start > script.end ? { ...fault, start: script.end, end: script.end } : fault;
}
