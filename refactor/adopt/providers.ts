// `<A><B><C>end</C></B></A>` becomes `thread(<A>{below}</A>, <B>{below}</B>, <C>{below}</C>, end)`.
import type * as t from "@babel/types";
import { rangeOf } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { leastDepth, type Found, type Search, type Spell } from "./candidate.js";
import { Layout } from "./layout.js";
import { isProvider, objectToProviders, providingPart } from "./taste/providers.js";

export function findProviders(search: Search, node: t.Node, ancestors: t.Node[]): Found {
  if (node.type !== "JSXElement") return undefined;
  const { file, mode } = search;
  const all: t.JSXElement[] = [];
  for (let inner: t.JSXElement | undefined = node; inner; inner = nextIn(inner)) all.push(inner);
  const chain = mode === "pointed" ? all : providingPart(file, all);
  if (chain.length < leastDepth(search)) return undefined;

  // The innermost is a wrapper too if it has one child that can be a step.
  const [only, ...others] = childrenOf(chain.at(-1)!);
  const end = (others.length === 0 && expressionOf(file, only)) || chain.pop()!;
  if (chain.length < 2) return undefined;
  const nest = { kind: "providers" as const, ...rangeOf(node) };
  const reason = mode === "choosy" && objectToProviders(file, chain, end);
  // Most nested elements are plain layout, of which nobody wants to hear.
  if (reason) return chain.some((element) => isProvider(file, element)) ? { ...nest, reason } : undefined;

  const parent = ancestors.at(-1)!;
  const range = file.outerRange(node);
  const write = (spell: Spell) => {
    const layout = new Layout(file, node, range.start);
    const wrappers = chain.map((element, at) => wrapper(layout, element, chain[at + 1] ?? end, `{${spell("below")}}`));
    const text = layout.thread(spell("thread"), [...wrappers, layout.step(end)]);
    return [{ ...range, text: parent.type === "JSXElement" || parent.type === "JSXFragment" ? `{${text}}` : text }];
  };
  return { ...nest, innermost: chain.at(-1), write };
}

/** The child that the nest goes on in: the longest, if that is an element. `<Toasts />` beside it is a sibling. */
function nextIn(element: t.JSXElement): t.JSXElement | undefined {
  const weightOf = (node: t.Node) => node.end! - node.start! + (hasChildren(node) ? element.end! : 0);
  const longest = childrenOf(element).reduce<t.Node | undefined>(
    (best, child) => (!best || weightOf(child) >= weightOf(best) ? child : best),
    undefined,
  );
  const isWayOn = longest && (hasChildren(longest) || childrenOf(element).length === 1);
  return isWayOn && longest.type === "JSXElement" ? longest : undefined;
}

function hasChildren(node: t.Node): boolean {
  return node.type === "JSXElement" && node.children.length > 0;
}

/** Without the white space that JSX ignores. */
function childrenOf({ children }: t.JSXElement): t.Node[] {
  return children.filter((child) => child.type !== "JSXText" || !/^[ \t]*[\r\n][ \t\r\n]*$/.test(child.value));
}

function expressionOf(file: SourceFile, child: t.Node | undefined): t.Node | undefined {
  if (child?.type === "JSXElement" || child?.type === "JSXFragment") return child;
  if (child?.type !== "JSXExpressionContainer" || child.expression.type === "JSXEmptyExpression") return undefined;
  return file.commentsIn(child.start!, child.end!).length === 0 ? child.expression : undefined;
}

/** `element`, with the hole in place of the child that holds `inner`. */
function wrapper(layout: Layout, element: t.JSXElement, inner: t.Node, hole: string): string {
  const children = childrenOf(element);
  const { openingElement, closingElement, start, end } = element;
  const opening = layout.step(openingElement);
  if (children.length === 1 && !/[\r\n]/.test(opening)) return opening + hole + layout.step(closingElement!);
  const child = children.find((it) => it.end! >= inner.end!)!;
  return layout.moved(start!, child.start!) + hole + layout.moved(child.end!, end!, start!);
}
