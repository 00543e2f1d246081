// Prints the few kinds of node that the passes make.
import type * as t from "@babel/types";
import type { Range } from "../../text/range.js";
import { slots } from "../tree/syntax.js";
import { printChild } from "./nodes.js";
import type { Printer } from "./printer.js";
import { printBlock } from "./statements.js";

/** A name or a literal. It counts as copied if the source has the same word there. */
export function printWord(p: Printer, node: t.Node, text: string, { start, end }: Range): void {
  const isSame = end - start === text.length && p.text.source.startsWith(text, start);
  const kind = isSame ? "copy" : node.type.endsWith("Identifier") && node.start === start ? "name" : "new";
  p.out.add({ kind, start, end, text, node });
}

function quoted({ style: { quote } }: Printer, value: string): string {
  const text = JSON.stringify(value).replace(/[\u2028\u2029]/g, (it) => `\\u${it.charCodeAt(0).toString(16)}`);
  return quote === '"'
    ? text
    : `'${text.slice(1, -1).replace(/\\.|'/g, (it) => (it === '\\"' ? '"' : it === "'" ? "\\'" : it))}'`;
}

function wordOf(p: Printer, node: t.Node): string | undefined {
  const raw = node.extra?.raw as string | undefined;
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      return node.name;
    case "StringLiteral":
      return raw ?? quoted(p, node.value);
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NumericLiteral":
      return raw ?? String(node.value);
    case "EmptyStatement":
      return raw;
    case "NullLiteral":
      return "null";
    case "Super":
      return "super";
    case "ThisExpression":
      return "this";
    default:
      return undefined;
  }
}

/** A node's text, where `$key` stands for a child, or for a list of them with commas between. */
function patternOf(p: Printer, node: t.Node): string {
  const end = p.types.isStatement(node) ? p.style.semicolon : "";
  switch (node.type) {
    case "ArrayExpression":
      return "[$elements]";
    case "ArrowFunctionExpression":
      return `${node.async ? "async " : ""}($params) => $body`;
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      return `$left ${node.operator} $right`;
    case "AssignmentPattern":
      return "$left = $right";
    case "AwaitExpression":
      return "await $argument";
    case "CallExpression":
      return "$callee($arguments)";
    case "ConditionalExpression":
      return "$test ? $consequent : $alternate";
    case "FunctionExpression":
      return `${node.async ? "async " : ""}function${node.generator ? "*" : ""} ($params) $body`;
    case "JSXExpressionContainer":
      return "{$expression}";
    case "JSXMemberExpression":
      return "$object.$property";
    case "JSXNamespacedName":
      return "$namespace:$name";
    case "MemberExpression":
      return node.computed ? "$object[$property]" : "$object.$property";
    case "ObjectExpression":
      return "{ $properties }";
    case "ObjectMethod":
      return `${node.kind} $key($params) $body`;
    case "ObjectProperty":
      return node.shorthand ? "$value" : node.computed ? "[$key]: $value" : "$key: $value";
    case "ParenthesizedExpression":
      return "($expression)";
    case "PrivateName":
      return "#$id";
    case "RestElement":
    case "SpreadElement":
      return "...$argument";
    case "SequenceExpression":
      return "$expressions";
    case "TSNonNullExpression":
      return "$expression!";
    case "UnaryExpression":
      return node.operator.length > 1 ? `${node.operator} $argument` : `${node.operator}$argument`;
    case "VariableDeclarator":
      return node.init ? "$id = $init" : "$id";
    case "YieldExpression":
      return `yield${node.delegate ? "*" : ""} $argument`;

    case "BreakStatement":
      return node.label ? `break $label${end}` : `break${end}`;
    case "ExportNamedDeclaration":
      return node.specifiers.length > 0 ? `export { $specifiers }${end}` : `export {}${end}`;
    case "ExportSpecifier":
      return "$local as $exported";
    case "ExpressionStatement":
      return `$expression${end}`;
    case "ForStatement":
      return "for ($init;;) $body";
    case "IfStatement":
      return node.alternate ? "if ($test) $consequent else $alternate" : "if ($test) $consequent";
    case "LabeledStatement":
      return "$label: $body";
    case "ReturnStatement":
      return node.argument ? `return $argument${end}` : `return${end}`;
    case "ThrowStatement":
      return `throw $argument${end}`;
    case "VariableDeclaration":
      return `${node.kind} $declarations${p.forHead === node ? "" : end}`;
    default:
      throw new Error(`A new ${node.type} cannot be printed.`);
  }
}

function printTemplate(p: Printer, node: t.TemplateLiteral): void {
  node.quasis.forEach(({ value }, index) => {
    const tail = index === node.expressions.length;
    p.out.write(`${index === 0 ? "`" : "}"}${value.raw}${tail ? "`" : "${"}`, p.at, node);
    if (!tail) printChild(p, node.expressions[index]!, node, "expressions");
  });
}

export function printNew(p: Printer, node: t.Node): void {
  const word = wordOf(p, node);
  if (word !== undefined) {
    printWord(p, node, word, p.at);
    if (node.type !== "Identifier" || node.typeAnnotation?.type !== "TSTypeAnnotation") return;
    p.out.write(": ", p.at, node);
    return printChild(p, node.typeAnnotation.typeAnnotation, node.typeAnnotation, "typeAnnotation");
  }
  if (node.type === "BlockStatement") return printBlock(p, node.body);
  if (node.type === "TemplateLiteral") return printTemplate(p, node);
  const pieces = patternOf(p, node).split(/\$([a-z]+)/);
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at]!;
    const child = at % 2 === 1 && slots(node)[piece];
    if (child === false) {
      if (piece) p.out.write(piece, p.at, node);
    } else if (Array.isArray(child)) {
      for (let index = 0; index < child.length; index++) {
        if (index > 0) p.out.write(", ", p.at, node);
        printChild(p, child[index]!, node, piece);
      }
    } else if (child) printChild(p, child, node, piece);
  }
}
