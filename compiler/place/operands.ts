// The second emitting walk, inside a statement: what is still a chain here gets temporaries.
import type * as t from "@babel/types";
import { located } from "../tree/new-nodes.js";
import { isLeaf, isSuspension, keysOf, pathTo, slots } from "../tree/syntax.js";
import type { Binding, Emitter } from "../expand/emitter.js";
import { placeOuterBody, placeProgram, placeSingle, type Site } from "./place.js";

/**
 * Adds the variables that `part` assigns to `temporaries`. There is no such list in a parameter or a class field:
 * those are evaluated anew without any statement around them, perhaps by recursion while an earlier one is under way.
 */
export function placeExpression<Part extends t.Node | null | undefined>(
  e: Emitter,
  part: Part,
  site: Site,
  temporaries: Binding[] | undefined,
): Part {
  if (!part || isLeaf(part) || e.finished.has(part) || e.isUntouched?.(part)) return part;
  const { types } = e;
  const node: t.Node = part;
  // An arrow function could not hold an `await`.
  if (temporaries && e.isolates?.(node) && !pathTo(types, node, isSuspension, types.isFunction))
    temporaries = undefined;
  switch (node.type) {
    case "SequenceExpression":
      if (temporaries || !node.expressions.some((link) => e.bindings.has(link))) break;
      e.enclosed.add(node);
      // Neither place allows `await` or `yield`, so an arrow function changes nothing.
      return located(types.callExpression(placeFunction(e, types.arrowFunctionExpression([], node)), []), node) as Part;
    case "AssignmentExpression": {
      const binding = e.bindings.get(node);
      if (binding) temporaries!.push(binding);
      break;
    }
    case "CallExpression":
      if (e.suspending.has(node)) throw new Error("Statements that await or yield were left in an expression.");
      break;
    case "StaticBlock":
    case "TSModuleBlock":
      placeProgram(e, node);
      return part;
    case "BlockStatement":
      return placeSingle(e, node, { ...site, tail: false, keepsValues: true }) as Part;
  }

  const parts = slots(node);
  const isFunction = types.isFunction(node);
  const keys = keysOf(types, node);
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at]!;
    const child = parts[key];
    if (!child || (isFunction && key === "body")) continue;
    const isolated = isFunction ? key === "params" : key === "value" && node.type.startsWith("Class");
    const home = isolated ? undefined : temporaries;
    if (Array.isArray(child)) {
      for (let index = 0; index < child.length; index++)
        child[index] = placeExpression(e, child[index] ?? null, site, home);
    } else {
      const placed = placeExpression(e, child, site, home);
      if (placed !== child) parts[key] = placed;
    }
  }
  if (isFunction) placeFunction(e, node);
  return part;
}

function placeFunction<Fn extends t.Function>(e: Emitter, fn: Fn): Fn {
  const { types } = e;
  const site: Site = { fn, exit: { kind: "return" }, tail: true };
  if (fn.body.type === "BlockStatement") {
    fn.body.body = placeOuterBody(e, fn.body.body, site, fn.params);
    return fn;
  }
  if (isLeaf(fn.body)) return fn;
  const statements = placeOuterBody(e, [located(types.returnStatement(fn.body), fn.body)], site, fn.params);
  const [only] = statements;
  const concise = statements.length === 1 && only?.type === "ReturnStatement" && only.argument;
  fn.body = concise || located(types.blockStatement(statements), fn.body);
  return fn;
}
