// The Babel plugin: `plugins: ["above-below/babel"]`.
import type * as t from "@babel/types";
import type { BabelFile, ConfigAPI, ParserOptions, PluginObj, TransformOptions } from "@babel/core";
import { expandTree, read } from "../compiler/index.js";
import { isModule } from "../compiler/tree/index.js";
import type { Model } from "../compiler/view.js";
import { mentionsPackage } from "../text/file-kinds.js";
import { beforeCrawl } from "./before-crawl.js";
import { commonJSProblem, compileError, warn } from "./errors.js";
import { allowDefinedExports, checkExports } from "./exports.js";
import { isOnlyParser, parseWithFix, type Parse } from "./parse.js";
import { gainedImport, mayUsePackage, sourceOf, type Parsed } from "./source.js";

type Types = typeof t;

/** Babel takes this comment out of the tree where it finds it, so it must neither move nor come back. */
const isMapLink = ({ value }: t.Comment): boolean => /^[@#]\s+sourceMappingURL=/.test(value);

const hasWork = ({ forms, imports }: Model): boolean => forms.size + imports.length > 0;

interface Settings {
  forBundler: boolean;
  debugs: boolean;
}

function compile(types: Types, file: Parsed, model: Model, { forBundler, debugs }: Settings): void {
  for (const warning of model.warnings) warn(file, warning);
  if (!hasWork(model)) return;
  const { program } = file.ast;
  const comments = file.ast.comments?.filter((comment) => !isMapLink(comment)) ?? [];
  const mustStayModule = forBundler && isModule(types, program);
  const isUntouched = (node: t.Node): boolean => model.quiet.has(node);
  const debugging = debugs ? {} : undefined;
  const policy = { source: sourceOf(file), bareChildren: "unspaced", isUntouched, debugging } as const;
  expandTree(types, { program, comments, model }, policy);
  // A bundler takes a file without imports and exports for a script, which is not strict.
  if (mustStayModule && !isModule(types, program)) program.body.push(types.exportNamedDeclaration());
}

/** Before Babel 7.28, a second crawl adds to what the first found in each inner scope. */
function emptyScopes({ path }: BabelFile): void {
  path.traverse({ Scope: ({ scope }) => Object.keys(scope.bindings).forEach((name) => scope.removeOwnBinding(name)) });
}

interface Plugin extends PluginObj {
  parserOverride(code: string, options: ParserOptions, parse: Parse): t.File | undefined;
}

function aboveBelow(api: ConfigAPI & { types: Types }, { debugging }: { debugging?: boolean } = {}): Plugin {
  api.assertVersion("^7.26.0 || ^8.0.0");
  const { types } = api;
  const forBundler = api.caller((caller) => !!caller?.supportsStaticESM);
  // The dev servers of Next.js and Expo say that they are.
  const settings = {
    forBundler,
    debugs: debugging ?? api.caller((caller) => !!(caller as { isDev?: boolean })?.isDev),
  };
  const lenient = new WeakSet<object>();
  /** By the parser's options, which belong to one file. */
  const oursToParse = new WeakMap<object, TransformOptions>();
  /** `left` holds the statements of a tree that was expanded before the crawl. */
  const early = new WeakMap<t.File, { cancel(): void; left?: t.Statement[] }>();
  return {
    name: "above-below",
    manipulateOptions(options, parserOptions) {
      if (isOnlyParser(options)) oursToParse.set(parserOptions, options);
    },
    parserOverride(code, options, parse) {
      if (!mentionsPackage(code)) return undefined;
      allowDefinedExports(options, lenient);
      const opts = oursToParse.get(options);
      if (!opts) return undefined;
      const ast = parseWithFix(code, options, parse);
      if (ast.comments?.some(isMapLink)) return ast;
      const cancel = beforeCrawl(opts, () => {
        const model = read(types, ast.program);
        // `pre` throws the error, since there Babel adds the frame and the file's name.
        if (model.problems[0]) return;
        compile(types, { ast, code, opts }, model, settings);
        early.set(ast, { cancel, left: [...ast.program.body] });
      });
      early.set(ast, { cancel });
      return ast;
    },
    // `pre` runs before every plugin's visitor, so the others see only the expansion, whatever their order.
    pre(file) {
      const begun = early.get(file.ast);
      begun?.cancel();
      // The tree may be edited and come back.
      early.delete(file.ast);
      if (begun?.left ? gainedImport(file, begun.left) : mayUsePackage(file)) {
        const model = read(types, file.ast.program);
        if (model.problems[0]) throw compileError(file, commonJSProblem(file, model.problems[0]));
        if (hasWork(model) && /^7\.2[67]\./.test(api.version)) emptyScopes(file);
        compile(types, file, model, settings);
        if (hasWork(model)) file.scope.crawl();
      }
      checkExports(types, file, lenient);
    },
    visitor: {},
  };
}

export = aboveBelow;
