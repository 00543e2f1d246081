// Refuses the few things of sloppy code that would not stay inside the block that their steps are pasted as.
import type * as t from "@babel/types";
import { declaredNames } from "../tree/syntax.js";
import { report, type Reader } from "./reader.js";
import { isInside } from "./scope.js";

/** Sloppy code allows two things of a `var` that the `let` which confines it cannot do. */
export function refuseLegacyVar(r: Reader, node: t.VariableDeclaration, loop: t.Node | undefined): void {
  const named = declaredNames(node).find(({ name }) => name === "let");
  if (named) report(r, "bad-step", named, "A step cannot declare `let`.", "Choose another name.");
  if (loop?.type === "ForInStatement" && node.declarations[0]?.init) {
    report(r, "bad-step", node, "In a step, a `for...in` variable cannot have a first value.", "Assign it before.");
  }
}

/**
 * A function declared in an inner block also makes a variable of the function around it, which for a pasted step is the
 * wrapper's. That is harmless unless the name is used there outside the block.
 */
export function refuseLeaks(r: Reader): void {
  if (r.leaks.size === 0) return;
  for (const { node, variable, scope } of r.model.references.values()) {
    const leaks = r.leaks.get(node.name)?.filter(({ frame }) => isInside(scope.frame, frame));
    if (!leaks?.length || leaks.some(({ id }) => variable?.kind === "function" && variable.id === id)) continue;
    const message = `In sloppy code the function \`${node.name}\` would leak out of the steps after \`below\`.`;
    report(r, "bad-step", leaks[0]!.id, message, `Write \`const ${node.name} = function ...\`, or add "use strict".`);
    r.leaks.delete(node.name);
  }
}
