// What linting needs to know of a file's macros, as plain data. It is cached with the twin, so Babel parses most files
// once, and not at all while they stay as they are.
import { withoutParens } from "../compiler/tree/index.js";
import { stepsOf, threadsOf, type Reading, type Thread } from "../compiler/view.js";
import { rangeOf, type Range } from "../text/range.js";
import { paddingFor } from "./exports.js";
import { definitionsOf, macroRanges, unreadDefinitions } from "./forms.js";
import { merge } from "./places.js";

/** Its range is that of the `define.x`. */
export interface Define extends Range {
  name: string;
  reassigned: boolean;
  isTopLevel: boolean;
}

/** Offsets of a name and of its declaration, the index of its `Define` or -1, and whether it is a JSX tag. */
export type Use = [at: number, declared: number, define: number, isTag: 0 | 1];

/** Each list of ranges is merged. */
export interface Outline {
  /** Whether the plugin's own rules are sure to report nothing. */
  isClean: boolean;
  padding: string;
  defines: Define[];
  uses: Use[];
  forms: Range[];
  /** The `import` statements of the package, and the names that a `require` of it binds. */
  imports: Range[];
  /** The same, but with the whole statement of a `require`. */
  importStatements: Range[];
  /** An import that the compiler counts as used may be unused to ESLint only after a mistake: `for (above of a)`. */
  mayHaveUnusedImport: boolean;
  threads: Range[];
  /** Where each `below` starts, in order. */
  belows: number[];
  /** The threads in which a step may seem to do nothing. */
  variants: Range[];
  /** Each `thread.debug`. */
  printing: Range[];
}

/** A last step that does nothing, however it is reached. */
const IDLE = /^(?:Identifier|\w+Literal|(?:Binary|Member|OptionalMember|Array|Object)Expression)$/;

export function outlineOf(reading: Reading): Outline {
  const { model } = reading;
  const definitions = definitionsOf(model);
  const indexes = new Map(definitions.map(({ variable }, index) => [variable, index]));
  const uses: Use[] = [];
  for (const { node, variable } of model.references.values()) {
    if (variable)
      uses.push([node.start!, variable.id.start!, indexes.get(variable) ?? -1, node.type === "JSXIdentifier" ? 1 : 0]);
  }
  const threads = threadsOf(model);
  const rangesOf = (test: (thread: Thread) => boolean): Range[] =>
    merge(threads.filter(test).map(({ node }) => rangeOf(node)));
  // A compile error says enough about the steps of its file.
  const isPlain = model.problems.length === 0;
  return {
    isClean: isPlain && model.warnings.length === 0 && unreadDefinitions(model, () => false).length === 0,
    padding: paddingFor(reading),
    defines: definitions.map(({ target, variable: { name, reassigned, scope } }) => ({
      ...rangeOf(target),
      name,
      reassigned,
      isTopLevel: !scope.parent,
    })),
    uses,
    forms: macroRanges(model),
    imports: merge(
      model.imports.map(({ node, declaration }) =>
        rangeOf(declaration.type === "ImportDeclaration" ? declaration : node),
      ),
    ),
    importStatements: merge(model.imports.map(({ declaration }) => rangeOf(declaration))),
    mayHaveUnusedImport: !isPlain || model.imports.some(({ used }) => !used),
    threads: rangesOf(() => true),
    belows: [...model.forms.values()]
      .flatMap(({ kind, node }) => (kind === "below" ? node.start! : []))
      .sort((a, b) => a - b),
    variants: rangesOf((thread) => !isPlain || !isJudged(thread)),
    printing: rangesOf(({ variant }) => variant === "debug"),
  };
}

function isJudged(thread: Thread): boolean {
  const last = thread.variant === "maybe" && stepsOf(thread).at(-1);
  return last ? IDLE.test(withoutParens(last.node).type) : thread.variant === "plain";
}
