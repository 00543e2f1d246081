// Whether nested calls read better as steps. They do where one subject goes through several changes.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, lightTypes as types, withoutTypes } from "../../../compiler/tree/index.js";
import type { SourceFile } from "../../source-file.js";
import { callsIn, linksIn, type AnyCall, type Link } from "../links.js";
import { linesOf, quoted } from "./words.js";

const LEAST_CHANGES = 3;

/** A step that is longer hides the others. */
const MOST_LINES = 6;

const ASSERTION = /^(?:expect|assert|invariant)(?![a-z])/;

const HOOK = /(?:^|\.)use[A-Z]\w*$/;

/** They only wrap or address a value, or are part of a formula or a query: `new Error(…)`, `Math.max(…)`, `not(…)`. */
const NO_CHANGE =
  /^(?:\w*(?:Error|Exception)|Math\.\w+|Promise\.\w+|Object\.(?:assign|freeze|keys|values|entries)|Date|Array|\w+Array|Buffer\.from|URL|(?:path\.)?(?:join|resolve|dirname)|fileURLToPath|(?:ok|err)(?:Async)?|to|tryCatch|not|and|or|exists)$/;

/** Pairs that are read as one word, the outer first: `Array.from(new Set(list))`. */
const IDIOMS = ["Array.from Set", "Array.from Map", "JSON.parse JSON.stringify", "Object.fromEntries Map"];

/** `links` go from the outside inwards. Gives the reason against a thread, if there is one. */
export function objectToCalls(file: SourceFile, links: Link[], ancestors: t.Node[]): string | undefined {
  const first = links.at(-1)!.value;
  const detail = links.find((link) => !carriesSubject(file, link));
  if (detail)
    return `${quoted(file, detail.value)} is a detail of ${quoted(file, detail.call.callee)}, not its subject.`;
  if (ASSERTION.test(file.textOf(links[0]!.call.callee))) return "It is an assertion.";
  const hook = links.find(({ call }) => HOOK.test(file.textOf(call.callee)));
  if (hook) return `${quoted(file, hook.call.callee)} is a hook, which is easier to see at the start.`;
  if (linksIn(first)[0]?.isFork) return "It is a tree of calls, with no one subject.";
  const hasStatements = (node: t.Node) => types.isFunction(node) && node.body.type === "BlockStatement";
  const isLong = ({ step, call, value }: Link) =>
    linesOf(step) - linesOf(value) > MOST_LINES || call.arguments.some(hasStatements);
  if (linesOf(first) > MOST_LINES || links.some(isLong))
    return "One of its steps would be too long to take in with the others.";

  const parent = ancestors.at(-1);
  const changes = countChanges(file, links, parent?.type === "ExpressionStatement");
  if (changes < LEAST_CHANGES) return `Fewer than ${LEAST_CHANGES} of its calls change the subject.`;
  if (parent?.type === "CallExpression") return `It would be an argument of ${quoted(file, parent.callee)}.`;
  return isAmongItsLike(file, links, ancestors) ? "It is one line among others of its kind." : undefined;
}

/** The subject comes first, as in `take(list, 3)`, or last after what configures the call, as in `take(3, list)`. */
function carriesSubject(file: SourceFile, { call, argument, value }: Link): boolean {
  if (value.type === "CallExpression" && file.textOf(value.callee).endsWith(".bind")) return false;
  const isSetting = (node: t.Node) => node === argument || isPrimitiveLiteral(node) || types.isFunction(node);
  return call.arguments[0] === argument || (call.arguments.at(-1) === argument && call.arguments.every(isSetting));
}

function countChanges(file: SourceFile, links: Link[], isDropped: boolean): number {
  const nameOf = (call: AnyCall | undefined) => (call ? file.textOf(call.callee) : "");
  // A chain of methods is in reading order already, and counts once, even as `Array.from(x).sort().join()`.
  const chained = new Set<AnyCall>(links.flatMap(({ step, call }) => (callsIn(step)[0] === call ? [] : call)));
  const calls: AnyCall[] = links.map(({ call }) => call);
  const start = callsIn(links.at(-1)!.value).find(worksOnSomething);
  // A call whose result is dropped, such as `console.log(…)`, only receives the subject.
  return [...calls.slice(isDropped ? 1 : 0), ...(start ? [start] : [])].filter((call, index, all) => {
    if (chained.has(call)) return true;
    const [name, inner] = [nameOf(call), nameOf(all[index + 1])];
    if (name === "Array.from" && !inner) return false;
    return !NO_CHANGE.test(name) && !IDIOMS.includes(`${name} ${inner}`);
  }).length;
}

/** `parse(text)` and `rows.map(f)` do. `string()`, `image({ src })` and `text.slice(0, 2)` only name a subject. */
function worksOnSomething({ callee, arguments: [first] }: AnyCall): boolean {
  const subject = first && withoutTypes(first);
  if (!subject || subject.type === "ObjectExpression" || subject.type === "ArrayExpression") return false;
  const isMethod = "object" in callee && !types.isIdentifier(callee.object, { name: "JSON" });
  return !isMethod || !isPrimitiveLiteral(subject);
}

/** As in a schema's fields, or `red`, `green` and `blue` that are worked out alike. One thread would break the table. */
function isAmongItsLike(file: SourceFile, links: Link[], ancestors: t.Node[]): boolean {
  const node = links[0]!.step;
  if (linesOf(node) > 1) return false;
  const list = ancestors.findLast((it) => it.type === "ObjectExpression" || types.isBlock(it) || types.isClassBody(it));
  if (!list) return false;
  const members: t.Node[] = list.type === "ObjectExpression" ? list.properties : (list as t.BlockStatement).body;
  const index = members.findIndex(({ start, end }) => start! <= node.start! && node.end! <= end!);
  // Statements must have more in common than `console.log`.
  const openings = links
    .slice(0, list.type === "ObjectExpression" ? 1 : 2)
    .map(({ call }) => `${file.textOf(call.callee)}(`);
  const isLike = (other?: t.Node) =>
    !!other && linesOf(other) === 1 && openings.every((it) => file.textOf(other).includes(it));
  return isLike(members[index - 1]) || isLike(members[index + 1]);
}
