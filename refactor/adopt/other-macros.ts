// Other packages have macros too, and some read a variable's name: Lingui makes `{city}` of t`${city}`.
import type * as t from "@babel/types";
import { rangeOf, type Range } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { walk } from "../walk.js";

/** The convention of babel-plugin-macros, and the libraries whose plugins read names without it. */
const MACRO_PACKAGE = /[./]macros?(?:\.[cm]?js)?$|^(?:ttag|fbt|fbtee)$/;

/** The calls, tagged templates and elements that are such a macro's. */
export function findOtherMacros({ program }: SourceFile): Range[] {
  const isMacroImport = (node: t.Node): node is t.ImportDeclaration =>
    node.type === "ImportDeclaration" && MACRO_PACKAGE.test(node.source.value);
  const names = new Set(
    program.body.filter(isMacroImport).flatMap((it) => it.specifiers.map(({ local }) => local.name)),
  );
  const uses: Range[] = [];
  if (names.size === 0) return uses;
  walk(program, (node) => {
    // `const { t } = useLingui()` gives another macro.
    if (node.type === "VariableDeclarator" && node.id.type === "ObjectPattern" && names.has(headOf(node.init))) {
      for (const part of node.id.properties) if (part.type === "ObjectProperty") names.add(headOf(part.value));
    } else if (/Call|Tagged|JSXElement/.test(node.type) && names.has(headOf(node))) uses.push(rangeOf(node));
  });
  return uses;
}

/** The `t` of t(i18n)`…`, and the `Trans` of `<Trans>`. */
function headOf(node: t.Node | null | undefined): string {
  switch (node?.type) {
    case "Identifier":
    case "JSXIdentifier":
      return node.name;
    case "CallExpression":
      return headOf(node.callee);
    case "TaggedTemplateExpression":
      return headOf(node.tag);
    case "JSXElement":
      return headOf(node.openingElement.name);
    case "MemberExpression":
    case "JSXMemberExpression":
      return headOf(node.object);
    default:
      return "";
  }
}
