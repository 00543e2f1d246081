// How a step can write a macro, which its file may import under another name, or hide, or not import yet.
import type * as t from "@babel/types";
import type { Macro, Model, Scope } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";

export interface Spelling {
  name: string;
  /** What the import needs. */
  edits: TextEdit[];
}

export function spell({ imports, declared, globals }: Model, scope: Scope, macro: Macro["name"]): Spelling | undefined {
  const visible = imports.flatMap((from) => {
    const found = macroCalled(from.id.name, scope);
    return found?.from === from ? { ...from, macro: found.name } : [];
  });
  const named = visible.find((it) => it.macro === macro);
  if (named) return { name: named.id.name, edits: [] };
  const whole = visible.find((it) => it.macro === "*");
  if (whole) return { name: `${whole.id.name}.${macro}`, edits: [] };

  // A pattern that has only `pipe` and `flow` may be exported.
  const last = visible.findLast(
    (it) => /^(?:ImportSpecifier|ObjectProperty)$/.test(it.node.type) && it.macro !== "pipe" && it.macro !== "flow",
  )?.node;
  if (!last) return undefined;
  let name: string = macro;
  for (let number = 2; declared.has(name) || globals.has(name); number++) name = `${macro}${number}`;
  const alias = name === macro ? "" : `${last.type === "ImportSpecifier" ? " as" : ":"} ${name}`;
  return { name, edits: [{ start: last.end!, end: last.end!, text: `, ${macro}${alias}` }] };
}

/** Makes the global `id` the macro of that name. */
export function importMacro(model: Model, id: t.Identifier): { title: string; edits: TextEdit[] }[] {
  const free = { ...model, declared: new Set<string>(), globals: new Set<string>() };
  const spelling = spell(free, model.references.get(id)!.scope, id.name as Macro["name"]);
  return spelling?.name === id.name ? [{ title: `Import \`${id.name}\``, edits: spelling.edits }] : [];
}

function macroCalled(name: string, from: Scope): Macro | undefined {
  let scope: Scope | undefined = from;
  while (scope && !scope.names.has(name) && !scope.declaredBelow?.has(name)) scope = scope.parent;
  const found = scope?.names.get(name);
  return found?.kind === "macro" ? found : undefined;
}
