// A file with macros, and the texts that a linter is shown in its place. The compiler is loaded only for a new text.
import type { Expansions } from "../../expansions/index.js";
import { importsPackage } from "../../twin/index.js";
import type { Linter } from "./linter.js";
import type { OwnReport } from "./problems.js";
import type * as Scripts from "./scripts.js";

const parser = () => module.require("./scripts.js") as typeof Scripts;

/** All but `scripts` can come from the cache. The file is parsed when those are asked for. */
export interface MacroFile extends Scripts.Parsed {
  /** The whole file with each script's first twin, and with the second if any has one. */
  twinTexts: string[];
  problems: OwnReport[];
}

/** Gives `undefined` for a file that has no macros, as one that imports only `pipe`. */
export function readMacroFile(path: string, text: string, linter: Linter, kept?: Expansions): MacroFile | undefined {
  if (!importsPackage(text)) return undefined;
  let parsed: Scripts.Parsed | undefined;
  const parse = () => (parsed ??= parser().parse(path, text, linter));
  const outline = () => parser().outlineOf(parse());
  const known = kept ? kept.derive(`texts for ${linter.name}`, path, text, outline) : outline();
  return (
    known && {
      ...known,
      path,
      text,
      get scripts() {
        return parse().scripts;
      },
    }
  );
}

/** For a file whose last macro a fix has removed. */
export function withoutMacros(path: string, text: string): MacroFile {
  return { path, text, padding: "", scripts: [], twinTexts: [text], problems: [] };
}
