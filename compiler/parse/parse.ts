// From text to a tree and its model. The Babel plugin never calls this, since its host has parsed the file.
import type * as babel from "@babel/parser";
import type * as t from "@babel/types";
import type { Model } from "../model.js";
import { read } from "../read/index.js";
import { lightTypes } from "../tree/light-types.js";
import { parserOptions } from "./grammar.js";

export interface Reading {
  program: t.Program;
  comments: t.Comment[];
  model: Model;
  /** Those that left a tree, under `errorRecovery`. */
  errors: ParseError[];
  /** Parses other text in this file's grammar. It throws for any kind of error that the file does not have. */
  reparse(text: string): t.File;
}

type ParseError = SyntaxError & { pos?: number; reasonCode?: string };
type Parsed = t.File & { errors?: ParseError[] | null; options: babel.ParserOptions };

/** TypeScript allows these beside the standard grammar, and Babel reads them well in spite of its complaint. */
const TOLERATED = new Set(["UnsupportedParameterDecorator"]);

let parser: typeof babel | undefined;

function attempt(text: string, options: babel.ParserOptions): Parsed {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only when there is text to parse
  parser ??= require("@babel/parser") as typeof babel;
  const file = Object.assign(parser.parse(text, { ...options, errorRecovery: true }), { options });
  const fault = file.errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode));
  if (!fault) return file;
  // Babel tries a module first, and keeps its complaints about sloppy code.
  const isScript = options.sourceType === "unambiguous" && file.program.sourceType === "script";
  if (isScript) return attempt(text, { ...options, sourceType: "script" });
  if (options.errorRecovery) return file;
  throw fault;
}

/**
 * Throws the parser's `SyntaxError`. The standard grammar of decorators comes first, since it ends `@mark [key]` where
 * TypeScript does. Only the old one has `@a().b`. If both fail, the one that got further tells why.
 */
export function parse(text: string, filename: string, overrides?: babel.ParserOptions): Parsed {
  const options = { ...parserOptions(filename, text), attachComment: false, ...overrides };
  try {
    return attempt(text, options);
  } catch (error) {
    if (!(error instanceof SyntaxError) || !text.includes("@")) throw error;
    const plugins = options.plugins?.map((plugin) => (plugin === "decorators" ? "decorators-legacy" : plugin));
    try {
      return attempt(text, { ...options, plugins });
    } catch (second) {
      throw ((second as ParseError).pos ?? 0) > ((error as ParseError).pos ?? 0) ? second : error;
    }
  }
}

/** Errors in the use of macros are in `model.problems`. */
export function readSource(text: string, filename: string, options?: babel.ParserOptions): Reading {
  const file = parse(text, filename, options);
  const { program } = file;
  const [comments, errors] = [file.comments ?? [], file.errors ?? []];
  // Without its imports, a module could pass for a script.
  const grammar = program.sourceType === "module" ? { ...file.options, sourceType: program.sourceType } : file.options;
  const reparse = (other: string): t.File => {
    const parsed = attempt(other, grammar);
    const known = new Set([...TOLERATED, ...errors.map(({ reasonCode }) => reasonCode)]);
    const fault = parsed.errors?.find(({ reasonCode }) => !known.has(reasonCode));
    if (fault) throw fault;
    return parsed;
  };
  return { program, comments, model: read(lightTypes, program, comments), errors, reparse };
}
