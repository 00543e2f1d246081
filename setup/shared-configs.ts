// Follows a configuration to the files that it takes its settings from, as in `export default mergeConfig(base, {})`.
import { dirname, resolve } from "node:path";
import * as t from "@babel/types";
import { ResolverFactory } from "oxc-resolver";
import { pathFrom } from "./drafts.js";
import { parseSource, type Source } from "./edit/source.js";
import {
  alternatives,
  exportedValue,
  isMerging,
  LISTING,
  nameOf,
  PASSING,
  resultsOf,
  writtenValue,
} from "./edit/values.js";
import { Project, unlessUnsafe } from "./project.js";
import { packagesOf } from "./workspace.js";

/** An export of a file. */
export interface Config {
  file: string;
  name: string;
}

interface Import {
  from: string;
  name: string;
}

function importOf({ nodes }: Source, node: t.Node): Import | undefined {
  if (t.isCallExpression(node) && nameOf(node.callee) === "require" && t.isStringLiteral(node.arguments[0]))
    return { from: node.arguments[0].value, name: "default" };
  for (const statement of nodes) {
    if (t.isExportNamedDeclaration(statement) && statement.source) {
      const specifier = statement.specifiers.find((it) => t.isExportSpecifier(it) && it.local === node);
      if (specifier) return { from: statement.source.value, name: nameOf(node)! };
    } else if (t.isImportDeclaration(statement) && t.isIdentifier(node)) {
      const specifier = statement.specifiers.find(({ local }) => local.name === node.name);
      if (!specifier || t.isImportNamespaceSpecifier(specifier)) continue;
      const name = t.isImportSpecifier(specifier) ? nameOf(specifier.imported)! : "default";
      return { from: statement.source.value, name };
    }
  }
  return undefined;
}

/** The imports whose setting `key` is sure to end up in this value. Without a key, the value is ESLint's list. */
function basesOf(source: Source, start: t.Node, key: string | undefined, depth = 0): Import[] {
  const [node, other] = alternatives(source, start);
  if (!node || other || depth > 8) return [];
  const follow = (next: t.Node | null) =>
    next ? basesOf(source, t.isSpreadElement(next) ? next.argument : next, key, depth + 1) : [];
  const only = (nodes: t.Node[]) => (nodes.length === 1 ? follow(nodes[0]!) : []);
  const imported = importOf(source, node);
  if (imported) return [imported];
  if (t.isFunction(node)) return only(resultsOf(node));
  if (t.isArrayExpression(node)) return key ? [] : node.elements.flatMap(follow);
  if (t.isObjectExpression(node))
    return key && !writtenValue(node, key) ? only(node.properties.filter((it) => t.isSpreadElement(it))) : [];
  if (!t.isCallExpression(node)) return [];
  const name = nameOf(node.callee) ?? "";
  if (isMerging(source, node) || (!key && LISTING.test(name))) return node.arguments.flatMap(follow);
  return follow(PASSING.test(name) ? (node.arguments[0] ?? null) : node.callee);
}

function resolveImport(project: Project, file: string, from: string): string | undefined {
  const resolver = new ResolverFactory({
    conditionNames: ["node", "import", "require"],
    extensions: [".js", ".mjs", ".ts", ".cjs", ".mts", ".cts"],
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
  });
  const { path } = resolver.sync(dirname(resolve(project.root, file)), from);
  if (path || from.startsWith(".")) return path;
  // Under Plug'n'Play, or before an install, no link leads to a package of the workspace.
  const [, name, rest] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(from) ?? [];
  const owner = packagesOf(new Project(project.drafts.root)).find(({ manifest }) => manifest.name === name);
  return owner && resolver.sync(owner.root, owner.manifest.exports ? from : `.${rest || "/"}`).path;
}

/** The configuration, then the one that it builds on, and so on. `key` is the setting that matters. */
export function withBases(project: Project, file: string, key?: string): Config[] {
  const configs = [{ file, name: "default" }];
  for (const config of configs) {
    const imports = unlessUnsafe(() => {
      const source = parseSource(config.file, project.read(config.file));
      return basesOf(source, exportedValue(source, config.name), key);
    });
    const bases = (imports ?? []).flatMap(({ from, name }) => {
      const path = resolveImport(project, config.file, from);
      return path && !/[\\/]node_modules[\\/]/.test(path) ? { file: pathFrom(project.root, path), name } : [];
    });
    const base = bases.find((it) => !configs.some(({ file }) => file === it.file));
    if (base) configs.push(base);
  }
  return configs;
}

/** The package that holds the file. */
export function ownerOf(project: Project, file: string): Project {
  const [manifest = "package.json"] = new Project(dirname(resolve(project.root, file)), project.drafts).nearest([
    "package.json",
  ]);
  return new Project(resolve(project.root, dirname(file), dirname(manifest)), project.drafts);
}

/** Its files may be loaded by other projects, which do not have above-below. */
const isPublished = ({ manifest }: Project) => !manifest.private && !!manifest.name && !!manifest.version;

/** As with `"main": "eslint.config.js"`, in a package of shared settings. */
export function isPublishedEntry(project: Project, file: string): boolean {
  const owner = ownerOf(project, file);
  const path = pathFrom(owner.root, resolve(project.root, file));
  const entries = JSON.stringify([owner.manifest.main, owner.manifest.exports]).replaceAll('"./', '"');
  return isPublished(owner) && path !== "package.json" && entries.includes(`"${path}"`);
}

/** `npm init` makes a root that could be published, so there a file such as vite.base.js needs a further sign. */
export function mayBePublished(project: Project, file: string): boolean {
  const owner = ownerOf(project, file);
  if (!isPublished(owner)) return false;
  const [first = ""] = project.shown(file).split("/");
  const isListed = [owner.manifest.files].flat().some(
    (it) =>
      String(it)
        .replace(/^\.?\//, "")
        .split("/")[0] === first,
  );
  const isSource = /^(?:src|source|lib|index\.\w+)$/.test(first);
  return owner.root !== project.drafts.root || isListed || isSource || isPublishedEntry(project, file);
}

/** Whether the file is source that belongs to the project or workspace that is being set up. */
export function isOwn(project: Project, file: string): boolean {
  return !/^\.\.\/|(?:^|\/)(?:dist|node_modules)\//.test(project.shown(file));
}
