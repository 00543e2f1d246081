// Reads a declaration file so that two can be compared by what they mean. TypeScript orders a union by what it checked
// first, and spells a type as the source did only where it can copy that.
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import { exported, lightTypes as types } from "../../compiler/tree/index.js";
import { namesDeclaredBy } from "./outline.js";

const INCIDENTAL = /^(?:start|end|loc|range|extra|declare|\w+Comments)$/;

/** The names whose declarations differ. `""` stands for what has no name. */
export function changedDeclarations(before: string, after: string): string[] {
  if (before === after) return [];
  const [old, fresh] = [meaningsOf(before), meaningsOf(after)];
  return [...new Set([...old.keys(), ...fresh.keys()])].filter((name) => old.get(name) !== fresh.get(name));
}

function meaningsOf(text: string): Map<string, string> {
  let body: t.Statement[];
  try {
    body = parse(text, "declarations.d.ts").program.body;
  } catch {
    // TypeScript may know a syntax that Babel does not.
    return new Map([["", text]]);
  }
  // A variable that is not exported itself may be a `define`, whose name is the compiler's choice.
  const locals = body.filter((node) => node.type === "VariableDeclaration").flatMap(namesDeclaredBy);
  const numbers = new Map(locals.map((name, index) => [name, `#${index}`]));
  const meanings = new Map<string, string>();
  const add = (name: string, meaning: string) => meanings.set(name, (meanings.get(name) ?? "") + meaning);
  for (const statement of body) {
    if (statement.type === "ImportDeclaration") continue;
    if (statement.type === "ExportNamedDeclaration" && !statement.declaration && !statement.specifiers[0]) continue;
    const [name = ""] = namesDeclaredBy(statement);
    add(statement === exported(statement) && numbers.has(name) ? "" : name, meaningOf(statement, numbers));
  }
  return meanings;
}

function meaningOf(root: t.Node, numbers: Map<string, string>): string {
  const choicesOf = (node: t.Node): string[] => {
    if (node.type === "TSParenthesizedType" || node.type === "TSTypeAnnotation") return choicesOf(node.typeAnnotation);
    if (node.type === "TSBooleanKeyword") return ["false", "true"];
    return node.type === "TSUnionType" ? node.types.flatMap(choicesOf) : [write(node)];
  };
  const unionOf = (choices: string[]) => (choices.length === 1 ? choices[0]! : `(${[...new Set(choices)].sort()})`);
  const fieldOf = (node: t.Node, key: string, value: unknown): string => {
    // `a?: T` is `a?: T | undefined`.
    if (key === "typeAnnotation" && "optional" in node && node.optional && node.type !== "TSMappedType")
      return unionOf(choicesOf(value as t.Node).filter((it) => it !== "undefined"));
    if (key === "name" && typeof value === "string") return numbers.get(value) ?? value;
    const isName = key === "exported" || (key === "key" && !("computed" in node && node.computed));
    return isName && types.isIdentifier(value as t.Node) ? (value as t.Identifier).name : write(value);
  };
  const write = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(write)}]`;
    if (!value || typeof value !== "object") return JSON.stringify(value);
    const node = value as t.Node;
    switch (node.type) {
      case "TSBooleanKeyword":
      case "TSParenthesizedType":
      case "TSTypeAnnotation":
      case "TSUnionType":
        return unionOf(choicesOf(node));
      case "TSUndefinedKeyword":
        return "undefined";
      case "TSLiteralType":
        return node.literal.type === "BooleanLiteral" ? String(node.literal.value) : write(node.literal);
      case "TSArrayType":
        return `${write(node.elementType)}[]`;
      case "TSTypeReference":
        if (!types.isIdentifier(node.typeName, { name: "Array" }) || !node.typeParameters) break;
        return `${write(node.typeParameters.params[0])}[]`;
      case "TSTypeLiteral": {
        // The order of overloads counts, and that of properties does not.
        const properties = node.members.filter(({ type }) => type === "TSPropertySignature");
        return `{${properties.map(write).sort()} ${write(node.members.filter(({ type }) => type !== "TSPropertySignature"))}}`;
      }
    }
    const fields = Object.entries(node).filter(([key, it]) => !INCIDENTAL.test(key) && it !== undefined && it !== null);
    return `{${fields.map(([key, it]) => `${key}:${fieldOf(node, key, it)}`).sort()}}`;
  };
  return write(root);
}
