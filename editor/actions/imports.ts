import type { Model } from "../../compiler/model.js";
import type { Edit } from "../mapping/edits.js";

/** How a file can write a macro, and the edits that import it if need be. */
export function useMacro({ imports, declared, globals }: Model, macro: string): { name: string; edits: Edit[] } {
  const named = imports.flatMap(({ node, id }) => {
    const key = node.type === "ImportSpecifier" ? node.imported : node.type === "ObjectProperty" ? node.key : undefined;
    return key ? { node, id, key: key.type === "Identifier" ? key.name : "value" in key ? key.value : "" } : [];
  });
  const known = named.find(({ key }) => key === macro);
  if (known) return { name: known.id.name, edits: [] };
  const thread = named.find(({ key }) => key === "thread")?.node;
  if (!thread) {
    const whole = imports.find((it) => !named.some(({ node }) => node === it.node));
    return { name: `${whole?.id.name}.${macro}`, edits: [] };
  }
  let name = macro;
  for (let number = 2; declared.has(name) || globals.has(name); number++) name = macro + number;
  const alias = name === macro ? "" : `${thread.type === "ImportSpecifier" ? " as" : ":"} ${name}`;
  return { name, edits: [{ start: thread.end!, end: thread.end!, text: `, ${macro}${alias}` }] };
}
