// Expands one script of a component, with what the compiler must know of the rest.
import { CompileError, type expandSource, type Options } from "../compiler/index.js";
import { applyEdits } from "../text/edits.js";
import type { Framework } from "../text/file-kinds.js";
import { errorIn, type Fault } from "./reports.js";
import { findScripts, type Script } from "./find-scripts.js";
import { importsFromOtherScripts, isMacro } from "./imports.js";
import { findDefineConflict, namesIn } from "./names.js";
import { expandForFramework } from "./framework.js";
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
  const blanks = scripts.map(({ start, end }) => ({ start, end, text: blank(source.slice(start, end)) }));
  const markup = applyEdits(source, blanks);
  return { filename, framework, source, markup, scripts };
}

/** For each script, the imports that it needs from the other. */
export function missingImportsOf({ source, scripts }: Component): string[] {
  return importsFromOtherScripts(scripts.map((script) => ({ ...script, text: withOffsets(source, script) })));
}

/** Marks the end of the script in input and output. It is a block, since a `;` would join the statement before it. */
const END_OF_SCRIPT = "{/* end of script */}";

const blank = (text: string) => text.replace(/./g, " ");

/** The script after spaces in place of what precedes it, so that its offsets and lines are the component's. */
export function withOffsets(source: string, { start, end }: Script): string {
  // In `;    ;import …` the spaces are no indentation, and they stay when the import is removed.
  const before = blank(source.slice(0, start - 1)).replace(/(?<! ) (?= *$)/, ";");
  return `${before};${source.slice(start, end)}`;
}

/** What the compiler is given: the script, `END_OF_SCRIPT`, and the `imports` that it needs from the other script. */
export function inputFor(source: string, script: Script, imports: string): string {
  return `${withOffsets(source, script)}\n${END_OF_SCRIPT}${imports}`;
}

/** Where the script ends in the output for `inputFor`. It starts at the same offset as before. */
export function endOfScript(code: string): number {
  const marker = code.lastIndexOf(END_OF_SCRIPT);
  return code[marker - 1] === "\n" ? marker - 1 : marker;
}

/** An `expandSource` for the text of `inputFor`. */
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
        const fault = findDefineConflict(model, framework === "svelte") ?? findQualifiedMacro(model, markup);
        if (fault) throw errorIn(source, fault, filename);
        given.inspect?.(reading);
      },
    };
    try {
      return expandForFramework(framework, text, options, usedOutside);
    } catch (error) {
      // The compiler's frame would show spaces in place of the markup.
      throw CompileError.is(error) ? errorIn(source, within(error.report, script), filename) : error;
    }
  };
}

/** The parser notices an unclosed bracket only past the script's end. */
function within(fault: Fault, script: Script): Fault {
  return fault.code === "syntax" && fault.start > script.end ? { ...fault, start: script.end, end: script.end } : fault;
}
