// Decides where steps can become statements of their own. That is how a person would write them, so TypeScript then
// treats them exactly as it would that person's code.
import type * as t from "@babel/types";
import { pathTo } from "../../compiler/tree/index.js";
import { isLogicalAssignment, TEST_KEYS } from "../plan/node-kinds.js";
import type { TwinEmitter } from "./emitter.js";

/** Where constants can go: at the end of the statements before the one being placed. */
export interface Site {
  statements: t.Statement[];
  /** Whether the statement has done nothing before it comes to this point. */
  isFirst: boolean;
}

/** The site of a child, given the site as its earlier siblings left it. It must run once, and in its parent's scope. */
export function siteOf({ types }: TwinEmitter, parent: t.Node, key: string, site: Site | undefined): Site | undefined {
  if (isLogicalAssignment(parent) || types.isPattern(parent)) return undefined;
  if (types.isLoop(parent) || parent.type === "AssignmentExpression") return key === "right" ? site : undefined;
  if (TEST_KEYS[parent.type]) return key === TEST_KEYS[parent.type] ? site : undefined;
  const hasScope = types.isScopable(parent) || types.isWithStatement(parent) || types.isTSEnumDeclaration(parent);
  return hasScope ? undefined : site;
}

/** The site for the next sibling. There is none after `x = 1` in `f(x = 1, thread(…))`, as the steps must see the new `x`. */
export function siteAfter(e: TwinEmitter, parent: t.Node, key: string, child: t.Node, site: Site): Site | undefined {
  if (parent.type === "VariableDeclaration" || parent.type === "SequenceExpression") return undefined;
  if (key === "id" || key === "label" || (key === "left" && parent.type.startsWith("For"))) return site;
  return assigns(e, child) ? undefined : { ...site, isFirst: false };
}

/** Only an assignment changes a type, so steps without one may overtake the earlier parts of their statement. */
export function canHoist(e: TwinEmitter, links: t.Node[], site: Site | undefined): site is Site {
  return !!site && (site.isFirst || !links.some((link) => assigns(e, link)));
}

export function assigns({ types, bindings }: TwinEmitter, root: t.Node): boolean {
  const isWrite = (node: t.Node): boolean =>
    node.type === "UpdateExpression" || (node.type === "AssignmentExpression" && !bindings.has(node));
  return !!pathTo(types, root, isWrite);
}
