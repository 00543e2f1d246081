// `"vueCompilerOptions": { "plugins": ["above-below/typescript/vue"] }`: shows a template the top-level `define`s.
import type * as ts from "typescript";
import type * as Components from "../../components/index.js";
import { isLanguage, mentionsPackage } from "../../text/file-kinds.js";
import type { TypeScript } from "../../ts-host/index.js";

/** `vue-tsc` hands over a TypeScript without its enums. */
const LATEST: ts.ScriptTarget.Latest = 99;

/** For Vue to call. The types are loose so that the declarations need no other package. */
function plugin({ modules }: { modules: { typescript: object } }): object {
  const typescript = modules.typescript as TypeScript;
  return {
    name: "above-below",
    version: 2.1,
    // Before Vue's own parser.
    order: -1,
    compileSFCScript(language: string, script: string) {
      if (!isLanguage(language) || !mentionsPackage(script)) return undefined;
      const tree = typescript.createSourceFile(`script.${language}`, script, LATEST);
      return (module.require("../../components/index.js") as typeof Components).declareForVue(typescript, tree);
    },
  };
}

export = plugin;
