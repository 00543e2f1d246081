// Gives type-aware rules the types that the macros mean, in a twin and in every file that imports from one.
import type { Linter, Rule } from "eslint";
import type { Program } from "typescript";
import type { SourceCode } from "../estree.js";
import type { OpenFiles } from "../processor.js";
import { createLoneProgram, createTwinProgram, type TwinFiles } from "./program.js";

interface Parser {
  parseForESLint(text: string, options: Linter.ParserOptions): unknown;
}

/** Returns a function to call before the rules run on a user's file. */
export function createTyper(open: OpenFiles): (context: Rule.RuleContext) => void {
  const programs = new WeakMap<Program, Program | undefined>();
  const files: TwinFiles = new WeakMap();
  const wrappers = new WeakSet<Parser>();

  /** The program that a twin's text belongs to, or nothing for any other text. */
  function programFor(text: string, filename: string): Program | undefined {
    const file = open.get(filename);
    // ESLint turns the `#!` of a first line into `//`.
    const twin = file?.twins.find((it) => it.text.length === text.length && it.text.endsWith(text.slice(2)));
    const plain = file?.sourceCode?.parserServices?.program;
    const own = plain?.getSourceFile(filename);
    if (!twin || !plain || !own) return undefined;
    if (twin.kind === "compiled") return createLoneProgram(plain, own, twin.text);
    if (files.get(own)?.text === twin.text) return programs.get(plain);
    // The program has another text for the file than ESLint, such as that with the padding.
    const stale = files.get(own);
    files.set(own, createLoneProgram(plain, own, twin.text).getSourceFile(own.fileName)!);
    const program = createTwinProgram(plain, files);
    files.set(own, stale ?? own);
    return program;
  }

  /** typescript-eslint would take a twin for an edit of the file, and rebuild its own program before and after. */
  function wrap(parser: Parser): Parser {
    const wrapper: Parser = {
      ...parser,
      parseForESLint(text, options) {
        const program = programFor(text, options.filePath as string);
        const given = program && { programs: [program], project: null, projectService: false };
        return parser.parseForESLint(text, { ...options, ...given });
      },
    };
    wrappers.add(wrapper);
    return wrapper;
  }

  return ({ sourceCode, languageOptions }) => {
    const plain = (sourceCode as unknown as SourceCode).parserServices?.program;
    // typescript-eslint's experimental back ends have only a stand-in for a program.
    if (!plain?.getProjectReferences) return;
    if (!programs.has(plain)) {
      const twin = createTwinProgram(plain, files);
      programs.set(plain, twin);
      // Rules that were created before ours already hold the checker, so it is changed rather than replaced.
      if (twin) Object.assign(plain.getTypeChecker(), twin.getTypeChecker());
    }
    const parser = languageOptions.parser as Parser;
    if (programs.get(plain) && "parseForESLint" in parser && !wrappers.has(parser))
      languageOptions.parser = wrap(parser) as Linter.Parser;
  };
}
