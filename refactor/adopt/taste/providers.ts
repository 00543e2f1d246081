// Whether nested elements read better as steps. Providers do, and layout does not: its indentation draws the page.
import type * as t from "@babel/types";
import type { SourceFile } from "../../source-file.js";
import { linesOf } from "./words.js";

const LEAST_PROVIDERS = 3;

/** Without names that tell, it takes this many elements around the application. */
const LEAST_UNNAMED = 4;

/** How many lines a wrapper may have beside its hole, with its props and other children. */
const MOST_LINES = 16;

const PROVIDER = /(?:Providers?|Context|Boundary|Router|Suspense|StrictMode|Gate)$/;

const LAYOUT =
  /Box|Flex|Stack|Card|Row|Col(?:umn)?\b|Grid|Container|Dialog|Modal|Drawer|Sheet|Pop|Menu|Tab|Form|Field|Button|List|Item|Cell|Panel|Section|View\b|Content|Body|Header|Footer|Text|Label|Link|Group|Tooltip|Select|Scroll|Wrap|Center|Page|Layout|Styled|Nav|Side/;

const STYLING = /^(?:className|class|style|sx|css|on[A-Z]\w*)$/;

/** What a pyramid of providers ends in. */
const APPLICATION = /\bchildren\b|<(?:\w*App|Outlet|Component|\w*Routes|\w*Router\w*|Slot|Story|Root)\b/;

const nameOf = (file: SourceFile, element: t.JSXElement) => file.textOf(element.openingElement.name);

export function isProvider(file: SourceFile, element: t.JSXElement): boolean {
  return PROVIDER.test(nameOf(file, element));
}

function isLayout(file: SourceFile, element: t.JSXElement): boolean {
  const name = nameOf(file, element);
  const isStyled = (it: t.Node) => it.type === "JSXAttribute" && STYLING.test(file.textOf(it.name));
  if (isProvider(file, element)) return false;
  return (
    !/^[A-Z]/.test(name) || name.includes(".") || LAYOUT.test(name) || element.openingElement.attributes.some(isStyled)
  );
}

/** The outer part of a chain of elements, up to the first that is layout, or through the first that branches. */
export function providingPart(file: SourceFile, chain: t.JSXElement[]): t.JSXElement[] {
  const branches = (element?: t.JSXElement) =>
    !!element && element.children.filter((it) => it.type === "JSXElement" && it.children.length > 0).length > 1;
  const end = chain.findIndex((element, at) => isLayout(file, element) || branches(chain[at - 1]));
  return chain.slice(0, end < 0 ? undefined : end);
}

/** Each of the `wrappers` holds the next, and the last holds `end`. Gives the reason against a thread, if there is one. */
export function objectToProviders(file: SourceFile, wrappers: t.JSXElement[], end: t.Node): string | undefined {
  const all =
    end.type === "JSXElement" && end.children.length > 0
      ? [...wrappers, end].filter((it) => !isLayout(file, it))
      : wrappers;
  const providers = all.filter((element) => isProvider(file, element)).length;
  const isAroundApplication = all.length >= LEAST_UNNAMED && APPLICATION.test(file.textOf(end));
  if (providers < LEAST_PROVIDERS && !isAroundApplication) return `It has fewer than ${LEAST_PROVIDERS} providers.`;
  if (linesOf(end) > MOST_LINES * (wrappers.length - 1))
    return "What it wraps is long, and so few wrappers are no burden.";
  const long = wrappers.find((element, index) => linesOf(element) - linesOf(wrappers[index + 1] ?? end) > MOST_LINES);
  return long && `\`<${nameOf(file, long)}>\` holds too much beside the next element.`;
}
