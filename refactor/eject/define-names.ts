// Names a `define` that cannot keep its name after what was done to the value: `path.trim()` gives `trimmedPath`.
import type * as t from "@babel/types";
import { withoutTypes } from "../../compiler/tree/index.js";
import { stepsOf, type Model, type Variable } from "../../compiler/view.js";
import { nameOf, upperFirst } from "./words.js";

/** By a function's name, or by the verb that it starts with. */
const PARTICIPLES = new Map(
  `abs:absolute add:extended append:extended assign:merged ceil:rounded concat:combined flat:flattened floor:rounded
  format:formatted freeze:frozen map:mapped max:clamped min:clamped pad:padded remove:stripped stringify:serialized
  strip:stripped substring:sliced toLowerCase:lowerCase toReversed:reversed toSorted:sorted toUpperCase:upperCase
  trim:trimmed uniq:unique unique:unique unwrap:unwrapped wrap:wrapped`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

/** These only add `ed`. */
const REGULAR = new Set(
  `adjust capitalize clamp clean clone coerce compile compress convert decode decrypt dedupe encode encrypt escape expand
  extend filter flatten group hash indent join load mask merge normalize parse prepare process quote reduce render repeat
  replace resolve reverse round sanitize scale serialize slice sort transform translate truncate unescape update
  validate`.split(/\s+/),
);

/** What a function makes of its input: `text.split()` gives `textParts`. */
const NOUNS = new Map(
  `entries:Entries keys:Keys match:Match parseFloat:Number parseInt:Number split:Parts values:Values`
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);

/** To be called before the tree is expanded. Gives the names best first. */
export function defineNamer(model: Model): (variable: Variable) => string[] {
  const values = new Map<Variable, t.Node>();
  for (const form of model.forms.values()) {
    for (const { node, targets } of form.kind === "define" ? form.clauses : []) {
      const variable = targets.get(withoutTypes(node.left));
      if (variable) values.set(variable, node.right);
    }
  }
  return (variable) => {
    const { name } = variable;
    // A capital may be a convention, as for a class or a component, and so may a `$` or `_`.
    if (!/^[a-z]/.test(name)) return [];
    const value = values.get(variable);
    const told = value && describe(model, name, value);
    return [...(told ? [told] : []), ...["new", "next", "latest"].map((word) => word + upperFirst(name))];
  };
}

function describe(model: Model, name: string, value: t.Node): string | undefined {
  const node = withoutTypes(value);
  const form = model.forms.get(node);
  if (form) return form.kind === "thread" ? describe(model, name, stepsOf(form).at(-1)!.node) : undefined;
  const as = (adjective: string) => adjective + upperFirst(name);
  const of = (noun: string | undefined) => {
    if (!noun || name.toLowerCase().endsWith(noun.toLowerCase())) return undefined;
    return name + upperFirst(noun);
  };
  switch (node.type) {
    case "AwaitExpression":
      return describe(model, name, node.argument) ?? as("resolved");
    case "LogicalExpression":
      return node.operator === "&&" ? describe(model, name, node.right) : `${name}OrDefault`;
    case "ArrayExpression":
      return node.elements.length > 1 ? as("extended") : of("list");
    case "ObjectExpression":
      return node.properties.some(({ type }) => type === "SpreadElement") ? as("merged") : undefined;
    case "BinaryExpression":
      return node.operator === "*" || node.operator === "/" ? as("scaled") : undefined;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return of(nameOf(node));
    case "NewExpression":
      return of(nameOf(node.callee));
    case "CallExpression":
    case "OptionalCallExpression": {
      const callee = nameOf(node.callee) ?? "";
      const [verb = ""] = /^[a-z]+/.exec(callee) ?? [];
      if (NOUNS.has(callee)) return of(NOUNS.get(callee));
      const participle = PARTICIPLES.get(callee) ?? PARTICIPLES.get(verb);
      if (participle || REGULAR.has(verb)) return as(participle ?? verb.replace(/e?$/, "ed"));
      return of(/^(?:to|as|get|(?=[A-Z]))([A-Z]\w*)$/.exec(callee)?.[1]);
    }
    default:
      return undefined;
  }
}
