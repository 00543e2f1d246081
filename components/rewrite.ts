// Lets a refactoring replace each script of a file, and expand it just as the Vite plugin would.
import { expandSource, CompileError } from "../compiler/index.js";
import { frameworkOf, isRuneModule, holdsScripts } from "../text/file-kinds.js";
import { errorIn } from "./reports.js";
import { scriptsOfPage, type Script } from "./find-scripts.js";
import { namesIn } from "./names.js";
import { expandForFramework } from "./framework.js";
import { missingImportsOf, endOfScript, expanderFor, inputFor, readComponent } from "./script.js";

/**
 * Gives the new text, which it must make with `expand`. The script has the lines and columns in `text` that it will have
 * in the file. The extension of `language` tells its language.
 */
type Rewrite = (text: string, language: string, expand: typeof expandSource, component?: Surroundings) => string;

/** Given for a component's own scripts, and not for a page's: the names that the rest uses, and where `text` ends. */
type Surroundings = { names: ReadonlySet<string>; endOf(text: string): number };

const BLANK_LINES = /^(?:[ \t]*[\n\r])*/;

/** The file may be a component, a page or a plain script. */
export function rewriteScripts(source: string, filename: string, rewrite: Rewrite): string {
  const framework = frameworkOf(filename);
  if (!holdsScripts(filename)) {
    return rewrite(source, filename, isRuneModule(filename) ? expandForFramework.bind(null, "svelte") : expandSource);
  }

  const replace = (script: Script, imports: string, expand: typeof expandSource, component?: Surroundings): void => {
    const code = rewrite(inputFor(source, script, imports), script.language, expand, component);
    // An import that is gone may leave a blank line at the top.
    const [opening] = BLANK_LINES.exec(source.slice(script.start, script.end))!;
    const body = code.slice(script.start, endOfScript(code)).replace(BLANK_LINES, (now) => opening || now);
    source = source.slice(0, script.start) + body + source.slice(script.end);
  };
  const missing = framework ? missingImportsOf(readComponent(source, filename, framework)) : [];
  // The scripts are found anew after each, so that the next has its true place and sees the names that are taken.
  for (const [index, imports] of missing.entries()) {
    const component = readComponent(source, filename, framework!);
    const script = component.scripts[index];
    if (!script) continue;
    const names = namesIn(`${source.slice(0, script.start)} ${source.slice(script.end)}`);
    replace(script, imports, expanderFor(component, script), { names, endOf: endOfScript });
  }
  for (const index of scriptsOfPage(source, filename).keys()) {
    const script = scriptsOfPage(source, filename)[index]!;
    replace(script, "", (text, options) => {
      try {
        return expandSource(text, { ...options, filename, language: script.language, moduleMark: "never" });
      } catch (error) {
        throw CompileError.is(error) ? errorIn(source, error.report, filename) : error;
      }
    });
  }
  return source;
}
