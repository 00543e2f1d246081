// `above-below/prettier`: a thread keeps one step a line if its first step starts on a new line, as an object does.
// It replaces only the printer, since most other plugins replace the parsers and Prettier takes one of each.
import { existsSync, readFileSync } from "node:fs";
import type { ParserOptions, Printer } from "prettier";
import { USES_PACKAGE } from "../text/file-kinds.js";

interface Node {
  type: string;
  arguments?: Node[];
  callee?: Node;
  comments?: unknown[];
}

/** Prettier makes new options for each file and each embedded script, and hands them to every call of the printer. */
const THREAD_ENDS = Symbol("where the threads end");
type Options = ParserOptions<Node> & { [THREAD_ENDS]?: Set<number> };

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** Tried in turn, since a script in a component has no file name of its own to tell its language. */
const GRAMMARS: [filename: string, options?: { plugins: ("flow" | "jsx")[] }][] = [
  ["a.tsx"],
  ["a.ts"],
  ["a.js"],
  ["a.js", { plugins: ["flow", "jsx"] }],
];

/** The compiler knows every way to import `thread`, and where another name hides it. */
async function findThreadEnds(text: string): Promise<Set<number> | undefined> {
  if (!USES_PACKAGE.test(text)) return undefined;
  const { readSource } = await import("../compiler/index.js");
  const { threadsOf } = await import("../compiler/view.js");
  for (const [filename, options] of GRAMMARS) {
    try {
      const { model } = readSource(text, filename, { ...options, errorRecovery: true });
      return new Set(threadsOf(model).map(({ node }) => node.end!));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

function isThread(call: Node, options: Options): boolean {
  const { originalText, locStart, locEnd, parentParser, filepath } = options;
  if (options[THREAD_ENDS]) return options[THREAD_ENDS].has(locEnd(call));
  // The import for a template's expression, a Markdown example or a range of a file is out of sight, so go by the names.
  const text = (node: Node) => originalText.slice(locStart(node), locEnd(node));
  return (
    /^thread(?:\.maybe|\.debug)?$/.test(text(call.callee!)) &&
    /\b(?:above|below)\b/.test(text(call)) &&
    (parentParser !== undefined || (existsSync(filepath ?? "") && USES_PACKAGE.test(readFileSync(filepath, "utf8"))))
  );
}

/** With one argument there is no list to keep, and the block form's function stays beside its parenthesis. */
function isTallThread(call: Node, options: Options): boolean {
  if (!call.type.endsWith("CallExpression") || call.arguments!.length < 2 || !isThread(call, options)) return false;
  const gap = options.originalText.slice(options.locEnd(call.callee!), options.locStart(call.arguments![0]!));
  const afterParenthesis = gap.replace(COMMENT, (comment) => comment.replaceAll("(", " ")).replace(/^[^(]*/, "");
  return afterParenthesis.includes("\n");
}

/**
 * Prettier never breaks a call that ends like `useEffect(() => {}, [a])`. So in a tall thread that list goes inside a
 * node which prints as its content.
 */
function disguiseLists(node: Node, keysOf: (node: Node) => readonly string[], options: Options): void {
  for (const child of keysOf(node).flatMap((key) => Reflect.get(node, key) as Node | null)) {
    if (child?.type) disguiseLists(child, keysOf, options);
  }
  const [before, last] = node.arguments?.slice(-2) ?? [];
  if (before?.type !== "ArrowFunctionExpression" || last?.type !== "ArrayExpression") return;
  if (last.comments?.length || !isTallThread(node, options)) return;
  const range = [options.locStart(last), options.locEnd(last)];
  node.arguments!.splice(-1, 1, { type: "ChainExpression", expression: last, range } as Node);
}

async function estree(): Promise<Printer<Node>> {
  const stock = (await import("prettier/plugins/estree")).printers.estree as Printer<Node>;
  return {
    ...stock,
    async preprocess(tree, options: Options) {
      options[THREAD_ENDS] = await findThreadEnds(options.originalText);
      if (/\bthread\b/.test(options.originalText))
        disguiseLists(tree, (node) => stock.getVisitorKeys!(node, new Set()), options);
      return stock.preprocess ? stock.preprocess(tree, options) : tree;
    },
    print(path, options, ...rest) {
      const printed = stock.print(path, options, ...rest);
      // Prettier gives each argument a line once any but the one that it would hug holds a forced break.
      return path.key === "arguments" && isTallThread(path.parent!, options)
        ? [printed, { type: "break-parent" }]
        : printed;
    },
  };
}

/**
 * Before 3.7 Prettier takes its own printer whenever it uses its own parser, so the plugin offers the same parsers as
 * its own. A plugin that is listed later still replaces them.
 */
function parsersForOldPrettier() {
  const { version } = JSON.parse(readFileSync(require.resolve("prettier/package.json"), "utf8"));
  if (!/^3\.[0-6]\./.test(version)) return {};
  const babel = (name: "babel" | "babel-ts" | "babel-flow") => async () =>
    (await import("prettier/plugins/babel")).parsers[name];
  return {
    babel: babel("babel"),
    "babel-ts": babel("babel-ts"),
    "babel-flow": babel("babel-flow"),
    typescript: async () => (await import("prettier/plugins/typescript")).parsers.typescript,
  };
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Prettier's types leave out what is loaded on demand
const plugin: Record<"parsers" | "printers", Record<string, any>> = {
  parsers: parsersForOldPrettier(),
  printers: { estree },
};

export = plugin;
