// TypeScript computes an enum's members itself, which a variable or a comma prevents. So arithmetic in a member nests
// whole, even a value that is read twice: `A = thread(B + 1, above * above)` is `A = (B + 1) * (B + 1)`.
import type * as t from "@babel/types";
import type { Model, Run, Scope, Thread, Types, Value } from "../model.js";
import { membersOf } from "../read/merged.js";
import { isPrimitiveLiteral, keyName } from "../tree/syntax.js";

/** Each value that is read twice doubles the code. */
const MOST_NODES = 400;

/** Plans the threads that would be constants if they were nested, and returns them. */
export function planEnums(types: Types, program: t.Program, model: Model, threads: Thread[]): Set<Thread> {
  const planned = new Set<Thread>();
  const seesEnum = (scope: Scope | undefined): boolean => !!scope && (!!scope.members || seesEnum(scope.parent));
  if (!threads.some(({ body }) => seesEnum(body.scope))) return planned;

  // Enums and constants, by the identifier that declares them, and the names of the enums' members.
  const [enums, constants, members] = [new Set<t.Node>(), new Set<t.Node>(), new Set<string | undefined>()];
  const isConstant = (node: t.Node): boolean => {
    const reference = model.references.get(node.type === "MemberExpression" ? node.object : node);
    if (!reference || reference.dynamic || reference.crossing) return !!operandsOf(node)?.every(isConstant);
    const { variable } = reference;
    if (node.type === "MemberExpression") return !!variable && enums.has(variable.id);
    if (!variable) return reference.node.name === "Infinity" || reference.node.name === "NaN";
    // A member's own variable has no place in the source, unlike one that a namespace declares.
    return constants.has(variable.id) || (variable.id.start === undefined && members.has(variable.name));
  };
  types.traverseFast(program, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "const") {
      for (const { id, init } of node.declarations) if (init && isConstant(init)) constants.add(id);
    }
    if (node.type !== "TSEnumDeclaration") return;
    enums.add(node.id);
    membersOf(node).forEach(({ id, initializer }, index, all) => {
      const nested = initializer && nest(model, initializer, isConstant);
      members.add(keyName(id, false));
      if (!nested) return;
      // Here TypeScript refuses all but a constant. Elsewhere `a.b` may be a getter, which must run once and in turn.
      const mustBeConstant = node.const || (index + 1 < all.length && !all[index + 1]!.initializer);
      if (!mustBeConstant && nested.unknown.length > 1) return;
      for (const value of nested.values) value.plan = "nest";
      for (const thread of nested.threads) planned.add(thread);
    });
  });
  return planned;
}

/** The operands of an operation that TypeScript computes. A literal has none. */
function operandsOf(node: t.Node): t.Node[] | undefined {
  if (node.type === "ParenthesizedExpression") return [node.expression];
  if (node.type === "TemplateLiteral") return node.expressions;
  if (node.type === "UnaryExpression") return "+-~".includes(node.operator) ? [node.argument] : undefined;
  if (node.type !== "BinaryExpression") return isPrimitiveLiteral(node) ? [] : undefined;
  return /^(?:[-+*/%&|^]|\*\*|<<|>>>?)$/.test(node.operator) ? [node.left, node.right] : undefined;
}

/** Follows `root` as if it were nested, if that gives arithmetic on names and leaves no step out. */
function nest(model: Model, root: t.Node, isConstant: (node: t.Node) => boolean) {
  const found = { threads: new Set<Thread>(), values: new Set<Value>(), unknown: [] as t.Node[] };
  const steps = new Set<Value>();
  let size = 0;
  const isName = (node: t.Node): boolean =>
    node.type === "MemberExpression"
      ? keyName(node.property, node.computed) !== undefined && isName(node.object)
      : model.references.has(node);
  const followRun = (run: Run): boolean =>
    run.steps.slice(0, -1).every((step) => step.kind === "value" && steps.add(step.value)) &&
    ["value", "wrapper"].includes(run.steps.at(-1)!.kind) &&
    follow(run.steps.at(-1)!.node);
  function follow(node: t.Node): boolean {
    if (++size > MOST_NODES) return false;
    const form = model.forms.get(node);
    if (form?.kind === "hole")
      return steps.has(form.value) && !!found.values.add(form.value) && follow(form.value.node);
    if (form?.kind === "below") return followRun(form.rest);
    if (form?.kind === "thread" && form.variant === "plain" && (!form.fn || form.inlinable))
      return !!found.threads.add(form) && followRun(form.body);
    if (!isName(node)) return !form && !!operandsOf(node)?.every(follow);
    if (!isConstant(node)) found.unknown.push(node);
    return true;
  }
  return follow(root) && found.values.size === steps.size ? found : undefined;
}
