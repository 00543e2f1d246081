// If a hook gives `import` the text of a CommonJS file, Node runs it with a `require` that lacks `require.cache` and more.
import { isProjectFile } from "./files.js";
import type { Loader } from "./load.js";
import { runWithRealRequire } from "./node-internals.js";
import { conditionsOf } from "./node.js";
import type { Resolver } from "./resolve.js";

interface Tools {
  loader: Loader;
  resolver: Resolver;
}

const REEXPORT = /(?:\.\.\.|\bmodule\.exports\s*=\s*|\b__exportStar\()require\(\s*["']([^"'\n]+)["']\s*\)/g;

/**
 * Sends the file to the real `require`, which may come back to this same text. The functions are never called: they
 * are there for Node to find the names of the exports in. It would read a file that this one re-exports from the disk,
 * uncompiled, so the text of each is here too.
 */
export function throughRequire(code: string, file: string, tools: Tools): string {
  const texts = new Map([[file, code]]);
  const dependencies: string[] = [];
  for (const [parent, text] of texts) {
    for (const [, specifier = ""] of text.matchAll(REEXPORT)) {
      const target = tools.resolver.find({ specifier, parent, conditions: conditionsOf("require") });
      if (!target || texts.has(target)) continue;
      if (isProjectFile(target)) texts.set(target, asCommonJS(target, tools.loader));
      else dependencies.push(`...require(${JSON.stringify(target)})`);
    }
  }
  const bodies = [...texts.values()].map((text) => text.replace(/^#!.*|\/\/# sourceMappingURL=\S*$/g, ""));
  return `
    ${runWithRealRequire(code)}
    ${bodies.map((body) => `(function () {\n${body}\n});`).join("\n")}
    0 && (module.exports = { ${dependencies.join(", ")} });
    //# sourceURL=above-below:loader`;
}

function asCommonJS(file: string, loader: Loader): string {
  try {
    return loader.convert(file);
  } catch {
    // If the file is ever required, that reports its fault.
    return "";
  }
}
