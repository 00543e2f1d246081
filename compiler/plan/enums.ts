// TypeScript computes an enum's members itself, which a variable or a comma prevents. So arithmetic in a member nests
// whole, even a value that is read twice: `A = thread(B + 1, above * above)` is `A = (B + 1) * (B + 1)`.
import type * as t from "@babel/types";
import type { Model, Run, Scope, Thread, Types, Value } from "../model.js";
import { membersOf, openNamespace } from "../read/merged.js";
import { isPrimitiveLiteral, keyName, withoutTypes } from "../tree/syntax.js";

/** Each value that is read twice doubles the code. */
const MOST_NODES = 400;

/** What this file shows of a name. An imported `A.b` may be an enum's member, or as well a getter. */
const [VARIES, MAY_BE_CONSTANT, CONSTANT] = [0, 1, 2];

/** Plans the threads that would be constants if they were nested, and returns them. */
export function planEnums(types: Types, program: t.Program, model: Model, threads: Thread[]): Set<Thread> {
  const planned = new Set<Thread>();
  const seesEnum = (scope: Scope | undefined): boolean => !!scope && (!!scope.members || seesEnum(scope.parent));
  if (!threads.some(({ body }) => seesEnum(body.scope))) return planned;

  const { enums, rate } = findConstants(types, program, model);
  for (const declaration of enums) {
    // The names in the later members that must be constants: `A` in `A = 1, B = A + 1, C`.
    const needed = new Set<string | undefined>();
    let isCountedFrom = false;
    for (const { id, initializer } of membersOf(declaration).toReversed()) {
      const mustBeConstant = declaration.const || isCountedFrom || needed.has(keyName(id, false));
      isCountedFrom = !initializer;
      if (!initializer) continue;
      if (mustBeConstant) types.traverseFast(initializer, (it) => void needed.add(keyName(it, false)));
      const nested = nest(model, initializer);
      // A getter must run once and in turn. Where TypeScript refuses all but a constant, an import is taken for one.
      const doubtful = nested?.names.map(rate).filter((it) => it < CONSTANT) ?? [];
      if (!nested || (doubtful.length > 1 && (!mustBeConstant || doubtful.includes(VARIES)))) continue;
      for (const value of nested.values) value.plan = "nest";
      for (const thread of nested.threads) planned.add(thread);
    }
  }
  return planned;
}

function findConstants(types: Types, program: t.Program, model: Model) {
  const enums = new Map<t.Node, t.TSEnumDeclaration>();
  const constants = new Map<t.Node, number>();
  const [members, namespaces] = [new Set<string | undefined>(), new Set<string>()];
  function rate(node: t.Node): number {
    if (model.forms.has(node)) return rateAll(nest(model, node)?.names);
    let root = node;
    while (root.type === "MemberExpression") root = root.object;
    const reference = model.references.get(root);
    if (!reference) return rateAll(operandsOf(node));
    const { variable, dynamic, crossing } = reference;
    if (dynamic || crossing) return VARIES;
    if (!variable) return /^(?:Infinity|NaN)$/.test(reference.node.name) ? CONSTANT : MAY_BE_CONSTANT;
    if (node.type === "MemberExpression" && node.object === root && enums.has(variable.id)) return CONSTANT;
    // What the other part of an enum or a namespace declares has no place in the source.
    if (variable.id.start === undefined)
      return node === root && members.has(variable.name) ? CONSTANT : MAY_BE_CONSTANT;
    if (variable.kind.endsWith("import") || namespaces.has(variable.name)) return MAY_BE_CONSTANT;
    return (node === root && !variable.reassigned && constants.get(variable.id)) || VARIES;
  }
  const rateAll = (nodes: t.Node[] | undefined): number => (nodes ? Math.min(CONSTANT, ...nodes.map(rate)) : VARIES);

  types.traverseFast(program, (node) => {
    const form = model.forms.get(node);
    for (const { node: clause, targets } of form?.kind === "define" ? form.clauses : []) {
      const variable = targets.get(withoutTypes(clause.left));
      if (variable) constants.set(variable.id, rate(clause.right));
    }
    if (node.type === "VariableDeclaration" && node.kind === "const") {
      for (const { id, init } of node.declarations) if (init) constants.set(id, rate(init));
    } else if (node.type === "TSModuleDeclaration") {
      for (const { name } of openNamespace(node).path) namespaces.add(name);
    } else if (node.type === "TSEnumDeclaration") {
      enums.set(node.id, node);
      for (const { id } of membersOf(node)) members.add(keyName(id, false));
    }
  });
  return { enums: enums.values(), rate };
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
function nest(model: Model, root: t.Node) {
  const found = { threads: new Set<Thread>(), values: new Set<Value>(), names: [] as t.Node[] };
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
    found.names.push(node);
    return true;
  }
  return follow(root) && found.values.size === steps.size ? found : undefined;
}
