// `f(g(h(x)))` becomes `thread(h(x), g(above), f(above))`.
import type * as t from "@babel/types";
import { reaches } from "../../compiler/view.js";
import { rangeOf } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { leastDepth, type Candidate, type Search, type Spell } from "./candidate.js";
import { hasLooseComment, Layout, type Call } from "./layout.js";

/** A step, the call in it that takes the value before it, and that argument, which may spread the value. */
export interface Link {
  step: t.Node;
  call: Call;
  argument: t.Node;
  value: t.Node;
}

/** A step that is longer hides the others. */
const MOST_LINES = 6;

const ASSERTION = /^(?:expect|assert|invariant)(?![a-z])/;

export function findCalls(search: Search, node: t.Node): Candidate | undefined {
  const links = linksOf(search, node);
  if (!links) return undefined;
  const range = rangeOf(node);
  const write = (spell: Spell) => {
    const layout = new Layout(search.file, node);
    return [{ ...range, text: layout.thread(spell("thread"), stepsOf(layout, links, spell)) }];
  };
  return { kind: "calls", ...range, innermost: links.at(-1)!.value, write };
}

/** From the outside inwards, if `node` is a nest that should become steps. */
export function linksOf(search: Search, node: t.Node): Link[] | undefined {
  const links: Link[] = [];
  for (let link = linkIn(search, node); link; link = linkIn(search, link.value)) links.push(link);
  const least = leastDepth(search) - 1;
  if (links.length < least) return undefined;
  const stop = links.findIndex((link) => !nestsAgain(search.file, link) || hasLooseComment(search.file, link.call));
  if (stop >= 0) links.length = stop;
  return links.length >= least && (search.asked || readsBetter(search.file, links)) ? links : undefined;
}

export function stepsOf(layout: Layout, links: Link[], spell: Spell): string[] {
  const later = links.map(({ step, call, argument, value }) =>
    layout.stepWith(step, call, argument, (argument === value ? "" : "...") + spell("above")),
  );
  return [layout.step(links.at(-1)!.value), ...later.reverse()];
}

/** The calls in a chain such as `await a(x).b(y).c`, from the last to the first. */
function callsIn(node: t.Node): (Call | t.OptionalCallExpression)[] {
  switch (node.type) {
    case "CallExpression":
    case "OptionalCallExpression":
      return [node, ...callsIn(node.callee)];
    case "NewExpression":
      return [node];
    case "MemberExpression":
    case "OptionalMemberExpression":
      return callsIn(node.object);
    case "UnaryExpression":
      return node.operator === "!" ? callsIn(node.argument) : [];
    case "AwaitExpression":
    case "SpreadElement":
      return callsIn(node.argument);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return callsIn(node.expression);
    default:
      return [];
  }
}

function linkIn({ file, asked }: Search, step: t.Node): Link | undefined {
  let link: Link | undefined;
  for (const call of callsIn(step).reverse()) {
    for (const argument of call.arguments) {
      if (callsIn(argument).length === 0) continue;
      // Calls side by side are a tree, which nesting shows better than a list does.
      if (link) return asked ? link : undefined;
      if (call.type === "OptionalCallExpression") return undefined;
      link = { step, call, argument, value: argument.type === "SpreadElement" ? argument.argument : argument };
    }
  }
  return link && (asked || isSubject(file, link)) ? link : undefined;
}

/** Whether the compiler would paste the value back, and not keep it in a variable. */
function nestsAgain({ model }: SourceFile, { step, call, value }: Link): boolean {
  return !model.forms.has(call) && !model.forms.has(value) && reaches(model, step, value);
}

function readsBetter({ model }: SourceFile, links: Link[]): boolean {
  const lines = ({ loc }: t.Node) => loc!.end.line - loc!.start.line + 1;
  const first = links.at(-1)!.value;
  if (lines(first) > MOST_LINES || links.some(({ step, value }) => lines(step) - lines(value) > MOST_LINES))
    return false;
  // `z.optional(z.array(z.string()))` describes one thing, and reads from the outside inwards.
  const [start] = callsIn(first);
  const owners = [start!, ...links.map(({ call }) => call)].map(({ callee }) =>
    callee.type === "MemberExpression" ? model.references.get(callee.object)?.variable : undefined,
  );
  const isConstant = start!.arguments.every(({ type }) => type.endsWith("Literal"));
  return !(isConstant && owners.every((owner) => owner && owner === owners[0]));
}

/** Whether the value is what the call works on, and not a detail, a function to use or the matter of an assertion. */
function isSubject(file: SourceFile, { call, argument, value }: Link): boolean {
  const index = call.arguments.indexOf(argument as Call);
  if (call.arguments.length > 3 && index > 0 && index < call.arguments.length - 1) return false;
  const isBound = value.type === "CallExpression" && file.textOf(value.callee).endsWith(".bind");
  return !isBound && !ASSERTION.test(file.textOf(call.callee));
}
