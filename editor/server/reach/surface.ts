// What the types of a module's exports depend on. The body of a function with a return type is no part of that.
import type * as t from "@babel/types";
import { parse } from "../../../compiler/index.js";
import { childrenOf, declaredName, lightTypes as types, namesOf } from "../../../compiler/tree/index.js";
import { PACKAGE } from "../../../text/file-kinds.js";
import { ALL, type Demand } from "./demands.js";

/** No variable has these names. */
const [ANY_EXPORT, IMPORT] = ["any export", "import "];
const exportOf = (name: string): string => `export ${name}`;
const nameOf = (node: t.Identifier | t.StringLiteral): string => ("name" in node ? node.name : node.value);

export class Surface {
  /** From a name to the names that its type may depend on. `a.b` is a member of `a`. */
  readonly #mentions = new Map<string, string[]>();
  readonly #imports = new Map<string, { specifier: string; name: string }>();
  readonly #stars: string[] = [];

  /** Gives nothing for a file that is not plainly a module of TypeScript. */
  static of(text: string, filename: string): Surface | undefined {
    if (!/(?<!\.d)\.(?:m?ts|tsx)$/.test(filename)) return undefined;
    try {
      const { body } = parse(text, filename).program;
      const isCommonJS = body.some((it) => types.isTSExportAssignment(it) || types.isTSImportEqualsDeclaration(it));
      return isCommonJS ? undefined : new Surface(body);
    } catch {
      return undefined;
    }
  }

  private constructor(body: t.Statement[]) {
    for (const statement of body) this.#read(statement);
  }

  needs(names: string[]): { macros: boolean; demands: Demand[] } {
    const exported = [...this.#mentions.keys()].filter((key) => key.startsWith(exportOf("")));
    const reached = new Set([ANY_EXPORT, ...(names.includes(ALL) ? exported : names.map(exportOf))]);
    const demands = this.#stars.map((specifier) => ({ specifier, names }));
    for (const mention of reached) {
      if (mention.startsWith(IMPORT)) demands.push({ specifier: mention.slice(IMPORT.length), names: [ALL] });
      const [name = "", member = ALL] = mention.split(".");
      const { specifier, name: imported } = this.#imports.get(name) ?? {};
      if (specifier) demands.push({ specifier, names: [imported === ALL ? member : imported!] });
      for (const next of this.#mentions.get(name) ?? []) reached.add(next);
    }
    return { macros: demands.some(({ specifier }) => specifier === PACKAGE), demands };
  }

  #read(statement: t.Statement): void {
    if (types.isExportAllDeclaration(statement)) this.#stars.push(statement.source.value);
    else if (types.isImportDeclaration(statement)) {
      for (const it of statement.specifiers) {
        const name = "imported" in it ? nameOf(it.imported) : types.isImportDefaultSpecifier(it) ? "default" : ALL;
        this.#imports.set(it.local.name, { specifier: statement.source.value, name });
      }
    } else if (types.isExportDefaultDeclaration(statement)) {
      this.#add([exportOf("default"), ...declaredBy(statement.declaration)], mentionsIn(statement.declaration));
    } else if (!types.isExportNamedDeclaration(statement)) {
      // Any other statement may add a property, narrow a variable, or be a `define`.
      const names = types.isDeclaration(statement) ? declaredBy(statement) : [];
      this.#add(names.length > 0 ? names : [ANY_EXPORT], mentionsIn(statement));
    } else if (statement.declaration) {
      const names = declaredBy(statement.declaration);
      this.#add([...names, ...names.map(exportOf)], mentionsIn(statement.declaration));
    } else {
      for (const it of statement.specifiers) {
        const [key, name] = [exportOf(nameOf(it.exported)), "local" in it ? nameOf(it.local) : ALL];
        if (statement.source) this.#imports.set(key, { specifier: statement.source.value, name });
        this.#add([key], statement.source ? [] : [name]);
      }
    }
  }

  #add(names: string[], mentions: string[]): void {
    for (const name of names) this.#mentions.set(name, [...(this.#mentions.get(name) ?? []), ...mentions]);
  }
}

function declaredBy(node: t.Node): string[] {
  const ids = types.isVariableDeclaration(node)
    ? node.declarations.flatMap(({ id }) => namesOf(id))
    : ["id" in node ? declaredName(node) : undefined];
  return ids.flatMap((id) => id?.name ?? []);
}

function mentionsIn(root: t.Node): string[] {
  const mentions = new Set<string>();
  const pending = [root];
  for (let node; (node = pending.pop());) {
    const [object, member] = types.isTSQualifiedName(node)
      ? [node.left, node.right]
      : types.isMemberExpression(node, { computed: false })
        ? [node.object, node.property]
        : [];
    if (types.isIdentifier(object) && types.isIdentifier(member)) mentions.add(`${object.name}.${member.name}`);
    else if (object) pending.push(object);
    else {
      if (types.isIdentifier(node) || types.isJSXIdentifier(node)) mentions.add(node.name);
      const specifier = specifierOf(node);
      if (types.isStringLiteral(specifier)) mentions.add(IMPORT + specifier.value);
      const isAnnotated = types.isFunction(node) && node.returnType;
      for (const [holder, key, field] of childrenOf(types, node)) {
        const isSkipped = field === "body" ? isAnnotated : field === "key" && !Reflect.get(node, "computed");
        if (!isSkipped) pending.push(holder[key]!);
      }
    }
  }
  return [...mentions];
}

function specifierOf(node: t.Node): t.Node | undefined {
  if (types.isTSImportType(node)) return node.argument;
  if (types.isImportExpression(node)) return node.source;
  if (!types.isCallExpression(node)) return undefined;
  return types.isImport(node.callee) || types.isIdentifier(node.callee, { name: "require" })
    ? node.arguments[0]
    : undefined;
}
