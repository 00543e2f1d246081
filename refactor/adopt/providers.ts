// `<A><B><C>end</C></B></A>` becomes `thread(<A>{below}</A>, <B>{below}</B>, <C>{below}</C>, end)`.
import type * as t from "@babel/types";
import { rangeOf } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { leastDepth, type Candidate, type Search, type Spell } from "./candidate.js";
import { Layout } from "./layout.js";

/** Other components that are nested like this are layout, which the indentation draws. */
const PROVIDER = /(?:Provider|Providers|Context)$/;

export function findProviders(search: Search, node: t.Node, ancestors: t.Node[]): Candidate | undefined {
  if (node.type !== "JSXElement") return undefined;
  const { file, asked } = search;
  const nameOf = (element: t.JSXElement) => file.textOf(element.openingElement.name);
  const isProvider = (element: t.JSXElement) => PROVIDER.test(nameOf(element));
  const chain: t.JSXElement[] = [];
  let inner: t.Node | undefined = node;
  for (; inner?.type === "JSXElement" && (asked || /^[A-Z]|\./.test(nameOf(inner))); inner = childrenOf(inner).at(-1)) {
    chain.push(inner);
  }
  if (!asked) chain.length = chain.findLastIndex(isProvider) + 1;
  if (chain.filter((element) => asked || isProvider(element)).length < leastDepth(search)) return undefined;

  // The innermost is a wrapper too if it has one child that can be a step.
  const [only, ...others] = childrenOf(chain.at(-1)!);
  const end = (others.length === 0 && expressionOf(file, only)) || chain.pop()!;
  if (asked && chain.length < leastDepth(search)) return undefined;
  const parent = ancestors.at(-1)!;
  const range = file.outerRange(node);
  const write = (spell: Spell) => {
    const layout = new Layout(file, node, range.start);
    const steps = [...chain.map((element) => wrapper(layout, element, `{${spell("below")}}`)), layout.step(end)];
    const text = layout.thread(spell("thread"), steps);
    return [{ ...range, text: parent.type === "JSXElement" || parent.type === "JSXFragment" ? `{${text}}` : text }];
  };
  return { kind: "providers", ...rangeOf(node), innermost: chain.at(-1), write };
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

function wrapper(layout: Layout, element: t.JSXElement, hole: string): string {
  const children = childrenOf(element);
  const { openingElement, closingElement, start, end } = element;
  const opening = layout.step(openingElement);
  if (children.length === 1 && !/[\r\n]/.test(opening)) return opening + hole + layout.step(closingElement!);
  const last = children.at(-1)!;
  return layout.moved(start!, last.start!) + hole + layout.moved(last.end!, end!, start!);
}
