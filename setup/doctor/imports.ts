// Follows imports among the project's own files, without running any.
import * as t from "@babel/types";
import { ResolverFactory } from "oxc-resolver";
import { parse } from "../../compiler/index.js";
import { isDependency } from "../../text/file-kinds.js";
import { isCode, scriptsIn } from "./files.js";

const OPTIONS = {
  extensions: [".js", ".ts", ".tsx", ".jsx", ".mjs", ".mts", ".cjs", ".cts"],
  extensionAlias: {
    ".js": [".js", ".ts", ".tsx"],
    ".jsx": [".jsx", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
  },
  conditionNames: ["node", "import", "require", "default"],
};

export class Imports {
  /** The second serves where a tsconfig.json cannot be read. */
  readonly #resolvers = [new ResolverFactory({ ...OPTIONS, tsconfig: "auto" }), new ResolverFactory(OPTIONS)];
  readonly #known = new Map<string, string[]>();

  /** The file of the project's that `specifier` means in the file `from`. */
  resolve(specifier: string, from: string): string | undefined {
    for (const resolver of this.#resolvers) {
      const { path } = resolver.resolveFileSync(from, specifier);
      if (path) return isDependency(path) ? undefined : path;
    }
    return undefined;
  }

  /** The file and all that it loads, however deep. */
  from(start: string): Set<string> {
    const files = new Set([start]);
    for (const file of files) for (const imported of this.#of(file)) files.add(imported);
    return files;
  }

  #of(file: string): string[] {
    if (!this.#known.has(file)) {
      const specifiers = scriptsIn(file).flatMap(({ code, name }) => specifiersIn(code, name));
      this.#known.set(file, specifiers.flatMap((specifier) => this.resolve(specifier, file) ?? []).filter(isCode));
    }
    return this.#known.get(file)!;
  }
}

function specifiersIn(code: string, name: string): string[] {
  const specifiers: string[] = [];
  try {
    t.traverseFast(parse(code, name, { errorRecovery: true }), (node) => {
      const source = sourceOf(node);
      if (t.isStringLiteral(source)) specifiers.push(source.value);
      else if (t.isTemplateLiteral(source) && source.quasis.length === 1) specifiers.push(source.quasis[0]!.value.raw);
    });
  } catch (error) {
    // The tool that loads it will say so.
    if (!(error instanceof SyntaxError)) throw error;
  }
  return specifiers;
}

/** An import of types alone loads nothing. */
function sourceOf(node: t.Node): t.Node | null | undefined {
  switch (node.type) {
    case "ImportDeclaration": {
      const isTyped = (it: t.Node) => t.isImportSpecifier(it, { importKind: "type" });
      return node.importKind === "type" || (node.specifiers.length > 0 && node.specifiers.every(isTyped))
        ? undefined
        : node.source;
    }
    case "ExportNamedDeclaration":
    case "ExportAllDeclaration":
      return node.exportKind === "type" ? undefined : node.source;
    case "ImportExpression":
      return node.source;
    case "TSExternalModuleReference":
      return node.expression;
    case "CallExpression":
      return t.isImport(node.callee) || t.isIdentifier(node.callee, { name: "require" })
        ? node.arguments[0]
        : undefined;
    default:
      return undefined;
  }
}
