// Gives type-aware rules the types that the macros mean, in a twin and in every file that imports from one.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Linter, Rule } from "eslint";
import type { Program } from "typescript";
import type { Expansions } from "../../expansions/index.js";
import type { SourceCode } from "../estree.js";
import type { OpenFiles } from "../processor.js";
import { createLoneProgram, createTwinProgram, type TwinFiles } from "./program.js";
import type { LintedText } from "./texts.js";

interface Parser {
  meta?: { name?: string };
  parseForESLint(text: string, options: Linter.ParserOptions): unknown;
}

const isTypeScriptEslint = (parser: Parser): boolean => /typescript-eslint/.test(parser.meta?.name ?? "");

/** Returns a function to call before the rules run on a user's file. */
export function createTyper(open: OpenFiles, expansions: Expansions): (context: Rule.RuleContext) => void {
  const programs = new WeakMap<Program, Program | undefined>();
  const files: TwinFiles = new WeakMap();
  const wrappers = new WeakSet<Parser>();

  /** The options that make typescript-eslint take `code` for the file, in a program of twins. */
  function optionsFor(twin: LintedText, code: string, options: Linter.ParserOptions): Linter.ParserOptions {
    const filename = options.filePath as string;
    const plain = open.get(filename)?.sourceCode?.parserServices?.program;
    const own = plain?.getSourceFile(filename);
    // Only types need the trees of `/** … */` comments.
    if (!plain) return { ...options, jsDocParsingMode: "none" };
    if (!own) return options;
    const using = (program: Program | undefined) => ({
      ...options,
      programs: [program],
      project: null,
      projectService: false,
    });
    if (twin.kind === "compiled") return using(createLoneProgram(plain, own, code));
    if (files.get(own)?.text === code) return using(programs.get(plain));
    // The program has another text for the file than ESLint, such as that with the padding, or it is a component.
    const stale = files.get(own);
    files.set(own, createLoneProgram(plain, own, code).getSourceFile(own.fileName)!);
    const program = createTwinProgram(plain, files, expansions);
    files.set(own, stale ?? own);
    return using(program);
  }

  /**
   * A framework's parser makes code of its own from the file, and hands that to the parser in its options: an object,
   * a module's name, or one of those for each language.
   */
  function wrapInner(inner: unknown, twin: LintedText): unknown {
    if (typeof inner === "string") {
      if (inner !== "@typescript-eslint/parser") return inner;
      return wrapInner(createRequire(resolve("eslint.config.js"))(inner), twin);
    }
    if (!inner || typeof inner !== "object" || ("parse" in inner && !("parseForESLint" in inner))) return inner;
    if (!("parseForESLint" in inner)) {
      return Object.fromEntries(Object.entries(inner).map(([language, it]) => [language, wrapInner(it, twin)]));
    }
    const parseForESLint: Parser["parseForESLint"] = (code, options) => {
      // Vue parses each of a template's expressions by itself, without types.
      const hasTypes = options.project || options.projectService || options.programs;
      return (inner as Parser).parseForESLint(code, hasTypes ? optionsFor(twin, code, options) : options);
    };
    return { ...inner, parseForESLint };
  }

  /** typescript-eslint would take a twin for an edit of the file, and rebuild its own program before and after. */
  function wrap(parser: Parser): Parser {
    const wrapper: Parser = {
      ...parser,
      parseForESLint(text, options) {
        // ESLint turns the `#!` of a first line into `//`.
        const isIt = (it: LintedText): boolean => it.text.length === text.length && it.text.endsWith(text.slice(2));
        const twin = open.get(options.filePath as string)?.twins.find(isIt);
        if (!twin) return parser.parseForESLint(text, options);
        const isOuter = options.parser && !isTypeScriptEslint(parser);
        const given = isOuter
          ? { ...options, parser: wrapInner(options.parser, twin) }
          : optionsFor(twin, twin.text, options);
        return parser.parseForESLint(text, given);
      },
    };
    wrappers.add(wrapper);
    return wrapper;
  }

  return ({ sourceCode, languageOptions, filename }) => {
    const plain = (sourceCode as unknown as SourceCode).parserServices?.program;
    // typescript-eslint's experimental back ends have only a stand-in for a program.
    if (plain && !plain.getProjectReferences) return;
    if (plain && !programs.has(plain)) {
      const twin = createTwinProgram(plain, files, expansions);
      programs.set(plain, twin);
      // Rules that were created before ours already hold the checker, so it is changed rather than replaced.
      if (twin) Object.assign(plain.getTypeChecker(), twin.getTypeChecker());
    }
    if (!open.get(filename)?.twins.length) return;
    const parser = languageOptions.parser as Parser;
    if ((plain || isTypeScriptEslint(parser)) && "parseForESLint" in parser && !wrappers.has(parser))
      languageOptions.parser = wrap(parser) as Linter.Parser;
  };
}
