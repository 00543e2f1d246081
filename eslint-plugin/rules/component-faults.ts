// The compile errors that only a component can have.
import { CompileError, type Report } from "../../compiler/index.js";
import type { Analysis } from "../analysis.js";
import { components, inMarkup } from "../component.js";
import type { Node, SourceCode } from "../estree.js";

type Fault = Pick<Report, "code" | "message" | "fix" | "start" | "end">;

export function faultsOfComponent({ component, read, text }: Analysis, filename: string, tree: SourceCode): Fault[] {
  if (!component) return [];
  const { expandFile, isMacro, macroAt } = components();
  try {
    expandFile(text, filename, filename);
  } catch (error) {
    if (!CompileError.is(error)) throw error;
    return [error.report];
  }
  // The framework's parser knows whether `above` in a template is the import, a loop's variable or prose.
  const macros = new Set(
    read()
      .model.imports.filter(isMacro)
      .map(({ id }) => id.start),
  );
  const variables = tree.scopeManager.scopes.flatMap((scope) => scope.variables);
  const imported = variables.filter(({ identifiers }) => identifiers.some(({ range }) => macros.has(range[0])));
  const seen = new Set(component.isSeen ? imported.map(({ name }) => name) : []);
  const uses = [
    ...imported.flatMap(({ references }) => references.map(({ identifier }) => identifier)),
    ...freeNamesOf(tree.ast.templateBody as VueNode | undefined).filter(({ name }) => seen.has(name!)),
  ];
  const names = new Map(uses.map(({ range, name }) => [range[0], name!]));
  return [...names].flatMap(([at, name]) =>
    inMarkup(component, at) && text.startsWith(name, at) ? macroAt(at, name) : [],
  );
}

interface VueNode {
  children?: VueNode[];
  startTag?: { attributes: { value: VueNode | null }[] };
  references?: { id: Node; variable: unknown }[];
}

/** Vue's template is not among the scopes. */
function freeNamesOf(node: VueNode | null | undefined): Node[] {
  if (!node) return [];
  const parts = [...(node.startTag?.attributes.map(({ value }) => value) ?? []), ...(node.children ?? [])];
  return [
    ...(node.references ?? []).flatMap(({ id, variable }) => (variable ? [] : id)),
    ...parts.flatMap(freeNamesOf),
  ];
}
