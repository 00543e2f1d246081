// How a suggestion writes a macro, which the file may import under another name, or not yet.
import type { Rule } from "eslint";
import type { Model } from "../../compiler/model.js";
import { importedName } from "../../compiler/index.js";

export interface Spelling {
  name: string;
  /** What the import needs. */
  fixes: Rule.Fix[];
}

export function spell(macro: string, { imports, declared, globals }: Model): Spelling | undefined {
  const named = imports.find(({ node }) => importedName(node) === macro);
  if (named) return { name: named.id.name, fixes: [] };
  const whole = imports.find(({ node }) => importedName(node) === undefined);
  if (whole) return { name: `${whole.id.name}.${macro}`, fixes: [] };

  const last = imports.findLast(({ node }) => node.type === "ImportSpecifier" || node.type === "ObjectProperty")?.node;
  if (!last) return undefined;
  let name = macro;
  for (let number = 2; declared.has(name) || globals.has(name); number++) name = `${macro}${number}`;
  const text = name === macro ? name : last.type === "ImportSpecifier" ? `${macro} as ${name}` : `${macro}: ${name}`;
  return { name, fixes: [{ range: [last.end!, last.end!], text: `, ${text}` }] };
}
