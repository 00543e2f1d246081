// What an expansion holds that runs well, but that TypeScript would refuse or type more loosely.
import type * as t from "@babel/types";
import { lightTypes as types, targetsOf, withoutParens } from "../../compiler/tree/index.js";
import type { Model, Value } from "../../compiler/view.js";
import { walk } from "../walk.js";

export interface Blemish {
  /**
   * `captured`: a `let value;` that a closure reads, where it is implicitly `any`. `result`: a `let result;` that takes
   * what a block gives, which then has no context. `fragile`: a `let value;` for one of the values that start at `fragile`.
   * `detached`: `(0, value)`, an error but in a call of a member. `idle`: a step without an effect, before a comma.
   * `narrowing`: an operand that had to go into a constant, as `a.b` does before `&&` and a block.
   * `wrapped`: a function with parameters in `(0, f)` or `{ name: f }.name`, out of the reach of a JSDoc comment.
   * `child`: any other `let value;` for a child of an element, where nobody would write an assignment and a comma.
   */
  kind: "captured" | "result" | "fragile" | "detached" | "idle" | "narrowing" | "wrapped" | "child";
  /** An offset in the source. */
  at: number;
  /** The `0`, or the comma expression that holds the assignment. */
  node: t.Node;
}

/** What TypeScript takes to have no effect, whatever is inside it. */
const IDLE =
  /^(?:Identifier|\w+Literal|(?:Array|Object|Function|ArrowFunction|Class|TaggedTemplate)Expression|JSXElement)$/;

const MAY_NARROW = /^(?:Identifier|(?:Member|OptionalMember|Binary|Logical|Unary)Expression)$/;

/**
 * `program` is the expanded tree, in which a new node has the place of the code that it stands for. `kept` are the values
 * that have a variable, those of pipes among them.
 */
export function findBlemishes(
  { program, model }: { program: t.Program; model: Model },
  kept: Value[],
  fragile: Set<t.Node["start"]>,
): Blemish[] {
  const captured = new Set<string>();
  const names = new Set<string>();
  for (const local of [...model.locals, ...kept]) {
    if (local.kind === "value" && local.plan !== "bind") continue;
    const [name, node, uses] =
      local.kind === "value" ? [local.name, local.node, local.uses] : [local.outputName, local.id, local.references];
    names.add(name);
    if (uses.some(({ scope }) => scope.frame !== local.scope.frame)) captured.add(`${name} ${node.start}`);
  }
  const forms = new Set([...model.forms.values()].map(({ node }) => node.start));
  const found: Blemish[] = [];
  walk(program, (node, ancestors) => {
    const add = (kind: Blemish["kind"], part: t.Node, place = node) =>
      found.push({ kind, node: part, at: place.start ?? ancestors.findLast((it) => it.start)?.start ?? 0 });
    if (node.type === "AssignmentExpression") {
      const parent = ancestors.at(-1)!;
      for (const target of targetsOf(node.left)) {
        if (target.type !== "Identifier") continue;
        if (captured.has(`${target.name} ${target.start}`)) add("captured", parent);
        else if (names.has(target.name) && fragile.has(target.start)) add("fragile", parent);
        else if (/^result\d*$/.test(target.name) && !model.references.has(target) && !names.has(target.name))
          add("result", parent);
        else if (parent.type === "SequenceExpression" && names.has(target.name) && isChild(ancestors))
          add("child", parent);
      }
    } else if (node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) {
      const isOperand = !model.declared.has(node.id.name) && !names.has(node.id.name);
      if (isOperand && MAY_NARROW.test(withoutParens(node.init).type)) add("narrowing", node, node.init);
    } else if (node.type === "MemberExpression" && node.object.type === "ObjectExpression") {
      const [only, ...others] = node.object.properties;
      if (only?.type === "ObjectProperty" && others.length === 0 && takesInput(only.value))
        add("wrapped", node, only.value);
    } else if (node.type === "SequenceExpression") {
      const [first, second] = node.expressions;
      const parent = ancestors.findLast(({ type }) => type !== "ParenthesizedExpression")!;
      const callee = parent.type === "CallExpression" ? parent.callee : "tag" in parent ? parent.tag : undefined;
      const isExcused = callee && withoutParens(callee) === node && second?.type === "MemberExpression";
      if (first?.type === "NumericLiteral" && !first.extra) {
        if (!isExcused) add("detached", first);
        if (takesInput(second)) add("wrapped", node, second);
      } else if (forms.has(node.start)) {
        const idle = node.expressions.slice(0, -1).find(isIdle);
        if (idle) add("idle", idle, idle);
      }
    }
  });
  return found;
}

/** Whether the last of the nodes is a child of an element, or a branch of one. */
function isChild(nodes: t.Node[], at = nodes.length - 1): boolean {
  const [node, parent] = [nodes[at], nodes[at - 1]!];
  if (parent.type === "JSXExpressionContainer") return nodes[at - 2]!.type !== "JSXAttribute";
  const isBranch =
    parent.type === "ParenthesizedExpression" ||
    (parent.type === "ConditionalExpression" && parent.test !== node) ||
    (parent.type === "LogicalExpression" && parent.right === node);
  return isBranch && isChild(nodes, at - 1);
}

function takesInput(outer: t.Node | undefined): boolean {
  const node = outer && withoutParens(outer);
  return types.isFunction(node) && node.params.length > 0;
}

function isIdle(outer: t.Node): boolean {
  const node = withoutParens(outer);
  if (node.type === "BinaryExpression" || node.type === "LogicalExpression")
    return [node.left, node.right].every(isIdle);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].every(isIdle);
  return node.type === "UnaryExpression" ? !/^(?:void|delete)$/.test(node.operator) : IDLE.test(node.type);
}
