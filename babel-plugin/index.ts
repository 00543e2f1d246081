// The Babel plugin: `plugins: ["above-below/babel"]`.
import type * as t from "@babel/types";
import type { BabelFile, ConfigAPI, ParserOptions, PluginObj } from "@babel/core";
import { expandTree, read } from "../compiler/index.js";
import { isModule } from "../compiler/tree/index.js";
import { commonJSProblem, compileError, warn } from "./errors.js";
import { allowDefinedExports, checkExports } from "./exports.js";
import { isOnlyParser, parseWithFix, type Parse } from "./parse.js";
import { rescope } from "./rescope.js";
import { mayUsePackage, sourceOf } from "./source.js";

type Types = typeof t;

function compile(types: Types, file: BabelFile, forBundler: boolean): void {
  const { program, comments } = file.ast;
  const model = read(types, program);
  if (model.problems[0]) throw compileError(file, commonJSProblem(file, model.problems[0]));
  for (const warning of model.warnings) warn(file, warning);
  if (model.forms.size === 0 && model.imports.length === 0) return;
  const mustStayModule = forBundler && isModule(types, program);

  const isUntouched = (node: t.Node): boolean => model.quiet.has(node);
  const policy = { source: sourceOf(file), bareChildren: "unspaced", isUntouched } as const;
  expandTree(types, { program, comments: comments ?? [], model }, policy);
  // A bundler takes a file without imports and exports for a script, which is not strict.
  if (mustStayModule && !isModule(types, program)) program.body.push(types.exportNamedDeclaration());
  rescope(types, file, model);
}

interface Plugin extends PluginObj {
  parserOverride(code: string, options: ParserOptions, parse: Parse): t.File | undefined;
}

function aboveBelow(api: ConfigAPI & { types: Types }): Plugin {
  api.assertVersion("^7.26.0 || ^8.0.0");
  const forBundler = api.caller((caller) => !!caller?.supportsStaticESM);
  const lenient = new WeakSet<object>();
  const ours = new WeakSet<object>();
  return {
    name: "above-below",
    manipulateOptions(options, parserOptions) {
      if (isOnlyParser(options)) ours.add(parserOptions);
    },
    parserOverride(code, options, parse) {
      allowDefinedExports(code, options, lenient);
      return ours.has(options) ? parseWithFix(code, options, parse) : undefined;
    },
    // `pre` runs before every plugin's visitor, so the others see only the expansion, whatever their order.
    pre(file) {
      if (mayUsePackage(file)) compile(api.types, file, forBundler);
      checkExports(api.types, file, lenient);
    },
    visitor: {},
  };
}

export = aboveBelow;
