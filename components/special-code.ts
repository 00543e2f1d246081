// Finds the plain-looking code to which a framework's compiler gives another meaning.
import type * as t from "@babel/types";
import { declaredNames, lightTypes as types } from "../compiler/tree/index.js";
import type { Framework } from "../text/file-kinds.js";

interface Rules {
  /** Calls whose arguments the framework moves elsewhere, drops or runs again. */
  calls?: RegExp;
  /** Calls whose variables change, even as a `const`: `const { a } = $props()`. */
  changing?: RegExp;
}

export const RUNE = /^\$(?:state|derived|effect|props|bindable|inspect|host)\b/;

const RULES: Record<Framework, Rules> = {
  vue: { calls: /^(?:define(?:Props|Emits|Options|Model|Slots)|withDefaults)\b/, changing: /\bdefineProps\b/ },
  svelte: { calls: RUNE, changing: /\$(?:derived|props)\b/ },
  astro: {},
};

export interface SpecialCode {
  /** Nodes that no code may be moved out of. */
  isolated: Set<t.Node>;
  /** Those that cannot even use a `let value` from outside, as the reruns of `$derived(await …)` would share it. */
  withoutTemporaries: t.Node[];
  /** Nodes in the patterns that declare changing variables. */
  changing: Set<t.Node>;
  /** Top-level names that a parent component may set. */
  props: Set<string>;
}

export function findSpecialCode(program: t.Program, source: string, framework: Framework): SpecialCode {
  const { calls, changing } = RULES[framework];
  const found: SpecialCode = { isolated: new Set(), withoutTemporaries: [], changing: new Set(), props: new Set() };
  const matches = (pattern: RegExp | undefined, node?: t.Node | null) =>
    !!node && !!pattern?.test(source.slice(node.start!, node.end!));

  for (const statement of program.body) {
    // Svelte runs `$:` again, and a prop's default only if need be. Astro moves exports out of the component.
    if (statement.type === "LabeledStatement" && statement.label.name === "$") found.isolated.add(statement);
    if (statement.type !== "ExportNamedDeclaration" || framework === "vue") continue;
    found.isolated.add(statement);
    if (framework === "astro") found.withoutTemporaries.push(statement);
    for (const name of exportedVariables(statement)) found.props.add(name);
  }

  const noteChanging = (part: t.Node) => {
    found.changing.add(part);
    // The defaults of props run later, or elsewhere.
    if (part.type === "AssignmentPattern") found.isolated.add(part);
  };
  types.traverseFast(program, (node) => {
    if (node.type === "CallExpression" && matches(calls, node.callee)) {
      found.isolated.add(node);
      if (matches(changing, node.callee)) found.withoutTemporaries.push(node);
    }
    if (node.type === "AssignmentExpression" && matches(changing, node.right))
      types.traverseFast(node.left, noteChanging);
    if (node.type !== "VariableDeclarator") return;
    if (matches(changing, node.init)) types.traverseFast(node.id, noteChanging);
    else if (node.id.type === "Identifier" && found.props.has(node.id.name)) found.isolated.add(node);
  });
  return found;
}

function exportedVariables({ declaration, specifiers }: t.ExportNamedDeclaration): string[] {
  if (declaration?.type === "VariableDeclaration") return declaredNames(declaration).map(({ name }) => name);
  return specifiers.flatMap((specifier) => (specifier.type === "ExportSpecifier" ? [specifier.local.name] : []));
}
