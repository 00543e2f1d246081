// What a script imports from the package is in scope in the rest of the component too.
import { readSource } from "../compiler/index.js";
import { keyName } from "../compiler/tree/index.js";
import type { Import, Model } from "../compiler/view.js";
import { PACKAGE } from "../text/file-kinds.js";

export const MACRO_NAME = "thread|above|below|back|tap|define";

/** Whether it is a macro, as opposed to `pipe`, `flow` or the whole package, which exist at run time. */
export function isMacro({ node }: Import): boolean {
  if (node.type !== "ImportSpecifier") return false;
  return MACRO_NAME.split("|").includes(keyName(node.imported, false)!);
}

/** For each script, the statements that import the macros which it uses but only another script imports. */
export function importsFromOtherScripts(scripts: { text: string; language: string }[]): string[] {
  if (scripts.length < 2) return [""];
  const models = scripts.map(({ text, language }) => modelOf(text, language));
  const statements = new Map<string, string>();
  for (const [index, model] of models.entries()) {
    for (const from of model?.imports ?? []) {
      const { node, id } = from;
      const specifier = scripts[index]!.text.slice(node.start!, node.end!);
      if (isMacro(from)) statements.set(id.name, `import { ${specifier} } from "${PACKAGE}";`);
      else if (isNamespace(from)) statements.set(id.name, `import ${specifier} from "${PACKAGE}";`);
    }
  }
  return models.map((model) => [...(model?.globals ?? [])].map((name) => statements.get(name) ?? "").join(""));
}

export function isNamespace({ node }: Import): boolean {
  return node.type === "ImportNamespaceSpecifier" || node.type === "ImportDefaultSpecifier";
}

/** A syntax error is left for the expansion or the framework to report. */
function modelOf(text: string, language: string): Model | undefined {
  try {
    return readSource(text, language).model;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
