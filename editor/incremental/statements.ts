// The statements at the top of a module, and what each can mean for the twins of the others.
import type * as t from "@babel/types";
import { parse } from "../../compiler/index.js";
import { lightTypes as types, namesOf } from "../../compiler/tree/index.js";
import { PACKAGE } from "../../text/file-kinds.js";
import type { Range } from "../../text/range.js";

/** It starts where the one before ends, so it has the comments above it. */
export interface Statement extends Range {
  /** A `function` may be `const f = () => {}` too. Any `other` may assign, narrow or `define`. */
  kind: "import" | "type" | "function" | "class" | "const" | "variable" | "other";
  text: string;
  /** The values that it declares. */
  names: string[];
  /** Those of them that are macros. */
  macros: string[];
  /** With those in strings and comments. */
  words: Set<string>;
  /** Declares the same names in the same way, and holds nothing else. */
  stub: string;
}

/** Gives nothing if the text does not parse. */
export function statementsOf(source: string, filename: string): Statement[] | undefined {
  let body: t.Statement[];
  try {
    ({ body } = parse(source, filename, { sourceType: "module" }).program);
  } catch {
    return undefined;
  }
  return body.map((node, index) => {
    const [start, end] = [body[index - 1]?.end ?? 0, node.end!];
    const text = source.slice(start, end);
    const macros = types.isImportDeclaration(node) && node.source.value === PACKAGE ? localsOf(node) : [];
    return { start, end, text, macros, words: new Set(text.match(/[\p{ID_Continue}$]+/gu)), ...describe(node) };
  });
}

const localsOf = (node: t.ImportDeclaration): string[] => node.specifiers.map(({ local }) => local.name);

function describe(statement: t.Statement): Pick<Statement, "kind" | "names" | "stub"> {
  const isExport = types.isExportNamedDeclaration(statement) || types.isExportDefaultDeclaration(statement);
  const node = (isExport && statement.declaration) || statement;
  switch (node.type) {
    case "ImportDeclaration":
      return { kind: "import", names: localsOf(node), stub: "" };
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return { kind: "type", names: [], stub: "" };
    case "FunctionDeclaration":
    case "ClassDeclaration": {
      const [kind, name] = [node.type === "ClassDeclaration" ? "class" : "function", node.id?.name] as const;
      return { kind, names: name ? [name] : [], stub: name ? `${kind} ${name}${kind === "class" ? "" : "()"} {}` : "" };
    }
    case "VariableDeclaration": {
      const names = node.declarations.flatMap(({ id }) => namesOf(id).map(({ name }) => name));
      const isFunction = node.declarations.every(({ id, init }) => types.isIdentifier(id) && types.isFunction(init));
      const kind = node.kind !== "const" ? "variable" : isFunction ? "function" : "const";
      return { kind, names, stub: names.map((name) => `const ${name} = () => {};`).join("") };
    }
    default:
      return { kind: "other", names: [], stub: "" };
  }
}
