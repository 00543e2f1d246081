// The front door for hosts that meet Vue, Svelte and Astro files as well as plain scripts.
import { orNormalForm, transform, type Options } from "../compiler/index.js";
import { frameworkOf, isRuneModule } from "../text/file-kinds.js";
import { expandComponent, type Expanded } from "./component.js";
import { expandForFramework } from "./framework.js";

export { formatReport, CompileError } from "../compiler/index.js";
export { declareForSvelte, declareForVue, type SvelteCompiler } from "./defines.js";
export { allScripts, findScripts } from "./find-scripts.js";
export { isMacro } from "./imports.js";
export { namesIn } from "./names.js";
export { placeInPage } from "./page.js";
export { rewriteScripts } from "./rewrite.js";
export { checkTemplate, macroAt, type MacroMentions } from "./template.js";

/** Like `transform`. The extension of `language` tells the kind of file. */
export function expandFile(source: string, filename: string, language: string, debugs = false): Expanded | undefined {
  if (!frameworkOf(language) && !isRuneModule(language))
    return transform(source, { filename, language, debugging: debugs ? {} : undefined });
  return orNormalForm(debugs ? { keepsTopLevel: true } : undefined, (debugging) =>
    expandFrameworkFile(source, filename, language, debugging),
  );
}

function expandFrameworkFile(
  source: string,
  filename: string,
  language: string,
  debugging?: Options["debugging"],
): Expanded | undefined {
  const framework = frameworkOf(language);
  if (framework) return expandComponent(source, filename, framework, debugging);
  const options = { filename, language, keepLines: true, debugging };
  const expansion = expandForFramework("svelte", source, options);
  return expansion && { code: expansion.code, map: expansion.sourceMap(), warnings: expansion.warnings };
}
