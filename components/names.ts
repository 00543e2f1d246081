// A script shares its top-level names with the template, and with the component's other script.
import type * as t from "@babel/types";
import type { Model, Reference, Variable } from "../compiler/view.js";
import type { Fault } from "./reports.js";
import { RUNE } from "./special-code.js";

/** Every name that `text` could refer to. In a template, `$a` reads the store `a`, and `:a-b` may read `aB`. */
export function namesIn(text: string): Set<string> {
  const names = new Set<string>();
  for (const [phrase] of text.matchAll(/[\p{ID_Continue}$]+(?:-\p{ID_Continue}+)*/gu)) {
    const camel = phrase.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const pascal = camel[0]!.toUpperCase() + camel.slice(1);
    for (const word of [...phrase.split("-"), camel, pascal]) names.add(word).add(word.replace(/^\$/, ""));
  }
  return names;
}

/** A `define` that would have to be renamed, although the template or a `$store` knows it only by its name. */
export function findDefineConflict(model: Model, hasStores: boolean): Fault | undefined {
  const globals = [...model.references.values()].filter(({ variable }) => !variable);
  for (const form of model.forms.values()) {
    if (form.kind !== "define") continue;
    for (const variable of form.clauses.flatMap(({ targets }) => [...targets.values()])) {
      if (!variable.clashes) continue;
      const { name } = variable;
      const refuse = (message: string): Fault => {
        const fix = "Give the `define` another name.";
        return { code: "define-in-component", message, fix, start: variable.id.start!, end: variable.id.end! };
      };
      if (!variable.scope.parent && globals.some(({ node }) => node.name === name)) {
        return refuse(
          `The template sees this \`${name}\` by its name, so it would hide the one from outside that the script uses.`,
        );
      }
      const isStore = ({ node }: Reference) => hasStores && node.name === `$${name}` && !RUNE.test(node.name);
      if (globals.some((reference) => isStore(reference) && readsOtherStore(reference, variable, form.node))) {
        return refuse(`\`$${name}\` always reads the last top-level \`${name}\`, which is not the one in scope there.`);
      }
    }
  }
  return undefined;
}

/** `$a` means the last top-level `a`. So it is wrong before a top-level `define.a`, and after one in a function. */
function readsOtherStore(reference: Reference, variable: Variable, define: t.Node): boolean {
  if (!variable.scope.parent) return reference.node.start! < define.end!;
  let scope: Reference["scope"] | undefined = reference.scope;
  while (scope && scope !== variable.scope) scope = scope.parent;
  return !!scope && reference.node.start! >= define.end!;
}
