// A chain is a comma expression of links, then a result. A link binds variables or has an effect, and can as well be
// a statement: `(value = f(), log(value), value + 1)` or `const value = f(); log(value);`.
import type * as t from "@babel/types";
import { located, moveLeadingComments } from "../tree/new-nodes.js";
import type { Binding, Emitter } from "./emitter.js";
import { asValue, keepEnd } from "./roles.js";

export function bind(e: Emitter, target: t.LVal, value: t.Expression, binding: Binding, at: t.Node): t.Expression {
  const link = located(e.types.assignmentExpression("=", target, value), at);
  e.bindings.set(link, binding);
  return link;
}

/** The link for `const name = value`, a variable of the compiler's own. */
export function bindConstant(
  e: Emitter,
  name: string,
  value: t.Expression,
  at: t.Node,
  captured = false,
): t.Expression {
  const target = located(e.types.identifier(name), at);
  return bind(e, target, asValue(e, value, "named"), { names: [name], kind: "const", captured }, at);
}

/** If `node` is a chain, adds its links to `links` and returns its result. */
export function unchain(e: Emitter, node: t.Expression, links: t.Expression[]): t.Expression {
  const role = e.chains.get(node);
  if (!role) return node;
  const { expressions } = node as t.SequenceExpression;
  moveLeadingComments(node, expressions[0]!);
  for (let index = 0; index < expressions.length - 1; index++) links.push(expressions[index]!);
  const result = asValue(e, expressions.at(-1)!, role);
  keepEnd(result, node, role);
  return result;
}

/** Joins links and a result. A chain inside one of them is opened out, so that threads in threads add no depth. */
export function chain(e: Emitter, parts: t.Expression[], result: t.Expression, at: t.Node): t.Expression {
  if (parts.length === 0) return result;
  const links: t.Expression[] = [];
  for (const part of parts) {
    if (e.bindings.has(part)) {
      const assignment = part as t.AssignmentExpression;
      assignment.right = unchain(e, assignment.right, links);
      links.push(assignment);
    } else links.push(unchain(e, part, links));
  }
  links.push(unchain(e, result, links));
  const sequence = located(e.types.sequenceExpression(links), at);
  if (!e.debug?.keepsCommas(e, sequence)) e.chains.set(sequence, "plain");
  return sequence;
}

export function toStatement(e: Emitter, link: t.Expression): t.Statement {
  const { types } = e;
  const binding = e.bindings.get(link);
  let statement: t.Statement;
  if (binding) {
    const { left, right } = link as t.AssignmentExpression;
    const declarator = located(types.variableDeclarator(annotated(e, left as t.Identifier, binding), right), link);
    statement = types.variableDeclaration(binding.kind, [declarator]);
  } else statement = types.expressionStatement(link);
  moveLeadingComments(link, statement);
  return located(statement, link);
}

function annotated({ types }: Emitter, id: t.Identifier, { annotation }: Partial<Binding>): t.Identifier {
  if (annotation) id.typeAnnotation = types.tsTypeAnnotation(annotation);
  return id;
}

/** `let a, b: T;` */
export function declareNames(e: Emitter, bindings: Pick<Binding, "names" | "annotation">[]): t.VariableDeclaration {
  const { types } = e;
  const ids = bindings.flatMap((it) => it.names.map((name) => annotated(e, types.identifier(name), it)));
  return types.variableDeclaration(
    "let",
    ids.map((id) => types.variableDeclarator(id)),
  );
}
