// A parsed file. Most files need nothing but their tree, so the rest is worked out when it is first asked for.
import type * as t from "@babel/types";
import { CompileError, expandTree, parse, read, reporterFor, type expandSource } from "../compiler/index.js";
import { lightTypes as types } from "../compiler/tree/index.js";
import type { Model } from "../compiler/view.js";
import { isTypeScript, mentionsPackage } from "../text/file-kinds.js";
import { Lines } from "../text/lines.js";
import type { Range } from "../text/range.js";
import { firstWhere } from "../text/search.js";
import { Style } from "../text/style.js";

export interface Options {
  /** Its extension tells the language. */
  filename: string;
  /** Whether a file that shows no sign of either module system is CommonJS. */
  commonJs?: boolean;
  /** Whether the project has TypeScript check its JavaScript. */
  checkJs?: boolean;
  /** Stands in for `expandSource`, where a framework has rules of its own. */
  expand?: typeof expandSource;
  /** For a component's script: the names that the rest of it uses, and where the script's own text ends. */
  component?: { names: ReadonlySet<string>; endOf(text: string): number };
}

export function hasTypes(text: string, { filename, checkJs }: Options): boolean {
  return isTypeScript(filename) || !!checkJs || text.includes("@ts-check");
}

/** The parser's error becomes a `CompileError`, and so does a tree that is too deep for any walk in `work`. */
export function withCompileErrors<Result>(text: string, { filename }: Options, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw CompileError.from(error, text, filename);
  }
}

export function unlessFaulty<Result>(text: string, options: Options, work: () => Result): Result | undefined {
  try {
    return withCompileErrors(text, options, work);
  } catch (error) {
    if (CompileError.is(error)) return undefined;
    throw error;
  }
}

export class SourceFile {
  readonly program: t.Program;
  readonly comments: t.Comment[];
  readonly hasMacros: boolean;
  #model: Model | undefined;
  readonly lines: Lines;
  readonly style: Style;

  /** Throws for a fault in the text, so it is called under `withCompileErrors`. */
  constructor(
    readonly text: string,
    readonly options: Options,
  ) {
    const { filename } = options;
    const file = parse(text, filename);
    this.lines = new Lines(text);
    this.style = new Style(text);
    this.program = file.program;
    this.comments = file.comments ?? [];
    this.hasMacros = mentionsPackage(text);
    const problem = this.hasMacros ? this.model.problems[0] : undefined;
    if (problem) throw new CompileError(reporterFor(text)(problem, problem.node), filename);
  }

  /** Gives `undefined` for a text with a fault. */
  static ifSound(text: string, options: Options): SourceFile | undefined {
    return unlessFaulty(text, options, () => new SourceFile(text, options));
  }

  get model(): Model {
    return (this.#model ??= read(types, this.program, this.comments));
  }

  /** Turns the tree into its expansion, after which it no longer matches the text. */
  expand(): t.Program {
    const { filename, expand } = this.options;
    if (expand && this.options.component) {
      return parse(expand(this.text, { filename, keepLines: false })?.code ?? this.text, filename).program;
    }
    const source = { name: this.options.filename, text: this.text };
    expandTree(types, { program: this.program, comments: [], model: this.model }, { source, bareChildren: "always" });
    return this.program;
  }

  textOf({ start, end }: Range | t.Node): string {
    return this.text.slice(start!, end!);
  }

  /** The comments that overlap a stretch of the text. */
  commentsIn(start: number, end: number): t.Comment[] {
    const { comments } = this;
    const first = firstWhere(comments, (comment) => comment.end! > start);
    let last = first;
    while (last < comments.length && comments[last]!.start! < end) last++;
    return comments.slice(first, last);
  }

  /** A node's range with the parentheses around it. */
  outerRange(node: t.Node): Range {
    const range = { start: node.start!, end: node.end! };
    const first = (node.extra?.parenStart as number | undefined) ?? range.start;
    while (range.start > first) {
      const opening = /\(\s*$/.exec(this.text.slice(first, range.start));
      let closing = range.end;
      while (/\s/.test(this.text[closing] ?? "")) closing++;
      if (!opening || this.text[closing] !== ")") break;
      range.start = first + opening.index;
      range.end = closing + 1;
    }
    return range;
  }
}
