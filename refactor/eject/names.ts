// Names a value that needs a variable after what it holds, where the code gives a hint.
import type * as t from "@babel/types";
import { COMMONJS_NAMES, lightTypes as types, withoutTypes } from "../../compiler/tree/index.js";
import type { Model, Value, Variable } from "../../compiler/view.js";
import type { OwnFunctions } from "./own-functions.js";
import { walk } from "../walk.js";
import { defineNamer } from "./define-names.js";
import { lowerFirst, nameOf, upperFirst } from "./words.js";

/** What well-known functions and methods give. */
const RESULTS = new Map(
  `concat:combined entries:entries exec:match fetch:response filter:filtered find:found findIndex:index flat:flattened
  flatMap:flattened indexOf:index join:joined json:json keys:keys map:mapped match:match matchAll:matches max:max min:min
  normalize:normalized parse:parsed querySelector:element querySelectorAll:elements readFile:contents
  readFileSync:contents readdir:entries readdirSync:entries replace:replaced replaceAll:replaced reverse:reversed
  round:rounded slice:slice sort:sorted split:parts stat:stats statSync:stats stringify:json text:text
  toLowerCase:lowerCase toString:text trim:trimmed values:values`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

/** `loadUserById` gives a user. */
const MAKER =
  /^(?:get|load|fetch|read|find|create|make|build|compute|calculate|parse|open|resolve|select|to|as)([A-Z].*?)(?:Sync|Async|(?:By|From|For|Of|With)(?:[A-Z].*)?)?$/;

/** Names that code may use without spelling them. */
const AMBIENT = new Set([
  ...COMMONJS_NAMES,
  "arguments",
  "eval",
  "undefined",
  "globalThis",
  "console",
  "async",
  "h",
  "jsx",
]);

/** To be called before the tree is expanded. */
export function namerFor(model: Model, functions: OwnFunctions): (local: Value | Variable) => string[] {
  const ofDefine = defineNamer(model);
  let parents: Map<t.Node, t.Node> | undefined;
  /** What the place that takes a hole calls it: a key, or a parameter of one of the file's functions. */
  const roleOf = (hole: t.Node): string | undefined => {
    const parent = (parents ??= takersOf(model)).get(hole);
    if (parent?.type === "ObjectProperty") return parent.computed || parent.shorthand ? undefined : nameOf(parent.key);
    if (parent?.type !== "CallExpression") return undefined;
    const name = nameOf(functions.namedBy(parent.callee)?.params[parent.arguments.indexOf(hole as t.Expression)]);
    return name && name.length > 2 ? name : undefined;
  };
  const isUsable = (name: string | undefined) =>
    !!name && /^[a-zA-Z_$][\w$]*$/.test(name) && types.isValidIdentifier(name) && !AMBIENT.has(name);
  return (local) => {
    if (local.kind !== "value") return ofDefine(local).filter(isUsable);
    const content = contentOf(local.node);
    const hints = [content, ...local.uses.map((use) => roleOf(use.node))];
    const owner = content && ownerOf(local.node);
    if (owner) hints.push(/ed$/.test(content) ? content + upperFirst(owner) : owner + upperFirst(content));
    return hints.flatMap((hint) => (hint ? lowerFirst(hint) : [])).filter(isUsable);
  };
}

/** `item` for `item.price`, and `text` for `text.trim()`. */
function ownerOf(expression: t.Node): string | undefined {
  const node = withoutTypes(expression);
  const member = node.type === "CallExpression" || node.type === "OptionalCallExpression" ? node.callee : node;
  const name = "object" in member ? nameOf(member.object) : undefined;
  return name === "above" || /^[A-Z]/.test(name ?? "") ? undefined : name;
}

/** The property or call that each hole stands in. */
function takersOf({ pipelines }: Model): Map<t.Node, t.Node> {
  const parents = new Map<t.Node, t.Node>();
  const seen = new Set<t.Node>();
  for (const pipeline of pipelines) {
    walk(pipeline.node, (node) => {
      if (seen.has(node)) return false;
      if (node.type === "ObjectProperty") parents.set(node.value, node);
      else if (node.type === "CallExpression") for (const argument of node.arguments) parents.set(argument, node);
      return true;
    });
    seen.add(pipeline.node);
  }
  return parents;
}

function contentOf(expression: t.Node): string | undefined {
  const node = withoutTypes(expression);
  switch (node.type) {
    case "AwaitExpression":
      return contentOf(node.argument);
    case "LogicalExpression":
      return node.operator === "&&" ? contentOf(node.right) : contentOf(node.left);
    case "MemberExpression":
    case "OptionalMemberExpression":
      return nameOf(node);
    case "NewExpression":
      return nameOf(node.callee);
    case "CallExpression":
    case "OptionalCallExpression": {
      const name = nameOf(node.callee) ?? "";
      const [key] = node.arguments;
      if (name === "get" && key?.type === "StringLiteral") return key.value;
      return RESULTS.get(name) ?? MAKER.exec(name)?.[1] ?? /^([a-z]\w+)Of$/.exec(name)?.[1];
    }
    default:
      return undefined;
  }
}
