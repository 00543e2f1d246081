// Whether two trees are the same program, up to the names of the variables that the compiler made.
import type * as t from "@babel/types";
import { lightTypes as types } from "../compiler/tree/index.js";
import type { Model, Variable } from "../compiler/view.js";

/** Fields that say how or where a node was written, not what it means. */
const INCIDENTAL = new Set(
  "start end loc range extra leadingComments trailingComments innerComments shorthand sourceType".split(" "),
);

interface Comparison {
  /** That of the original. */
  model: Model;
  /** Where the assignments start that should now be declarations, and the `let`s that should now be `const`. */
  changed: Set<t.Node["start"]>;
  /** What each refined variable is called at this point of the new program. */
  refined: Map<Variable | undefined, string>;
  /** What the names that the compiler made for the original have become. */
  generated: Map<string, string>;
}

type Fields = Record<string, unknown>;

export function isSameProgram(
  before: t.Program,
  after: t.Program,
  model: Model,
  changed: Set<t.Node["start"]>,
): boolean {
  return same({ model, changed, refined: new Map(), generated: new Map() }, before, after);
}

function same(c: Comparison, before: unknown, after: unknown): boolean {
  // The parser and the compiler each have their own way of saying "none".
  if (!before || !after) return before === after || (isNone(before) && isNone(after));
  if (typeof before !== "object" || typeof after !== "object") return before === after;
  if (!Array.isArray(before)) return sameNode(c, before as t.Node, after as t.Node);
  if (!Array.isArray(after) || before.length !== after.length) return false;
  for (let index = 0; index < before.length; index++) if (!same(c, before[index], after[index])) return false;
  return true;
}

function isNone(value: unknown): boolean {
  return value === undefined || value === null || value === false || (Array.isArray(value) && value.length === 0);
}

function sameNode(c: Comparison, before: t.Node, after: t.Node): boolean {
  if (before.type === "ExpressionStatement" && c.changed.has(before.start)) return sameRefinement(c, before, after);
  if (before.type !== after.type) return false;
  switch (before.type) {
    case "Identifier":
    case "JSXIdentifier":
      return nameFor(c, before) === (after as t.Identifier).name && sameFields(c, before, after, "name");
    case "VariableDeclarator": {
      const [old, id] = [before.id, (after as t.VariableDeclarator).id];
      if (old.type !== "Identifier" || id.type !== "Identifier" || c.model.declared.has(old.name)) break;
      c.generated.set(old.name, id.name);
      break;
    }
    case "ObjectProperty":
      // Spelled out, this one sets the prototype.
      if (
        types.isIdentifier(before.key, { name: "__proto__" }) &&
        before.shorthand !== (after as t.ObjectProperty).shorthand
      )
        return false;
      break;
    case "VariableDeclaration":
      if (c.changed.has(before.start)) return sameFields(c, before, after, "kind");
      break;
    case "JSXElement":
    case "JSXFragment": {
      const [old, children] = [before, after as t.JSXElement].map(childrenOf);
      return sameFields(c, before, after, "children") && same(c, old, children);
    }
  }
  return sameFields(c, before, after);
}

function sameFields(c: Comparison, before: object, after: object, except?: string): boolean {
  const [old, fresh] = [before as Fields, after as Fields];
  for (const key of Object.keys(old)) {
    if (key !== except && !INCIDENTAL.has(key) && !same(c, old[key], fresh[key])) return false;
  }
  for (const key of Object.keys(fresh)) if (!(key in old) && !INCIDENTAL.has(key) && !isNone(fresh[key])) return false;
  return true;
}

function nameFor(c: Comparison, node: t.Identifier | t.JSXIdentifier): string {
  const refined = c.refined.size > 0 ? c.refined.get(c.model.references.get(node)?.variable) : undefined;
  return refined ?? c.generated.get(node.name) ?? node.name;
}

/** `x = f(x)` against `const x2 = f(x)`, after which every `x` must be `x2`. */
function sameRefinement(c: Comparison, before: t.ExpressionStatement, after: t.Node): boolean {
  const { left, right } = before.expression as t.AssignmentExpression;
  const [declarator, ...others] = after.type === "VariableDeclaration" ? after.declarations : [];
  if (declarator?.id.type !== "Identifier" || others.length > 0 || !same(c, right, declarator.init)) return false;
  c.refined.set(c.model.references.get(left)!.variable, declarator.id.name);
  return true;
}

/** As a JSX compiler sees them: text loses the white space around its line ends. */
function childrenOf({ children }: t.JSXElement | t.JSXFragment): (t.Node | string)[] {
  return children
    .map((child) => {
      if (child.type !== "JSXText") return child;
      return child.value
        .split(/[ \t]*[\r\n][ \t\r\n]*/)
        .filter(Boolean)
        .join(" ");
    })
    .filter(Boolean);
}
