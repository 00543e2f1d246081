// Makes the module that the runner imports: instrumented, expanded, without types or JSX, and linked.
import type { PluginItem, PluginObj } from "@babel/core";
import type * as t from "@babel/types";
import type { Compilation, Problem, Program, Site } from "../model.js";
import { moduleUrl } from "../modules.js";
import { parse, transform, types } from "./babel.js";
import { instrument } from "./instrument.js";
import { rangeOf } from "./problems.js";

export function makeRunnable(program: Program): Compilation {
  try {
    const tree = parse(program);
    return lower(tree, program, instrument(tree.program));
  } catch {
    // Recording adds depth and variables, which can take a program past one of the compiler's limits.
    return makePlain(program);
  }
}

export function makePlain(program: Program): Compilation {
  return lower(parse(program), program, []);
}

/** Whether this browser runs `using` as it is. */
const HAS_USING = ((): boolean => {
  try {
    return !!Function("{ using resource = null; }");
  } catch {
    return false;
  }
})();

function lower(tree: t.File, program: Program, sites: Site[]): Compilation {
  const problems: Problem[] = [];
  const plugins: PluginItem[] = [["proposal-decorators", { version: "2023-11" }], linker(problems)];
  if (!HAS_USING) plugins.push("transform-explicit-resource-management");
  if (program.language !== "js") plugins.push(["transform-typescript", { allowDeclareFields: true }]);
  if (program.language !== "ts") plugins.push(["transform-react-jsx", { runtime: "automatic" }]);
  const { code, map } = transform(tree, program, { plugins, sourceMaps: true, inputSourceMap: false as never });
  return problems.length > 0 ? { problems } : { problems, runnable: { code: code!, mappings: map!.mappings, sites } };
}

/** Points each import at the runner's copy of its module, once imports of types are gone and JSX has added its own. */
function linker(problems: Problem[]): PluginObj {
  return {
    visitor: {},
    post({ ast }) {
      types.traverseFast(ast, (node) => {
        const specifier = specifierOf(node);
        if (specifier?.type !== "StringLiteral") return;
        const url = moduleUrl(specifier.value);
        if (url) return void Object.assign(specifier, { value: url, extra: undefined });
        problems.push({
          ...rangeOf(specifier),
          severity: "warning",
          message: `The playground has no module \`${specifier.value}\`, so this program cannot run here.`,
          fix: "Import only from `above-below` and `above-below/steps`.",
        });
      });
    },
  };
}

function specifierOf(node: t.Node): t.Node | null | undefined {
  if (node.type === "CallExpression" && node.callee.type === "Import") return node.arguments[0];
  return "source" in node ? node.source : undefined;
}
