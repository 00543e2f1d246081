// Turns TypeScript's specifiers, such as `./a.js` for `a.ts`, into ones that Node resolves: a first choice, and a second
// if Node does not find that.
import { isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript } from "../text/file-kinds.js";
import { isProjectFile } from "./files.js";
import { FileFinder } from "./file-finder.js";
import type { Tsconfigs } from "./tsconfig.js";

/** An import's specifier is a URL, and that of `require` is a path. */
export interface Request {
  specifier: string;
  parent: string | undefined;
  conditions: string[];
  /** The `paths` of `require.resolve`, which stand in for the parent's folder. */
  folders?: string[] | undefined;
}

type ProjectRequest = Request & { parent: string };

const NOT_FOUND = /^(?:(?:ERR_)?MODULE_NOT_FOUND|ERR_UNSUPPORTED_DIR_IMPORT)$/;

/** The path of a `file:` URL. */
export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export class Resolver {
  readonly #finder = new FileFinder();

  constructor(private readonly tsconfigs: Tsconfigs) {}

  /** As in `tsc`, `paths` come before packages, and a TypeScript file means `x.ts` even where an old `x.js` lies. */
  firstChoice(request: Request): string {
    if (!isFromProject(request)) return request.specifier;
    const aliased = this.#byPaths(request);
    if (aliased) return specifierFor(request, aliased);
    const found = isTypeScript(request.parent) && this.#byName(request);
    return found && isTypeScript(found) ? specifierFor(request, found) : request.specifier;
  }

  /** Throws the failure of the first choice if there is no other. */
  secondChoice(request: Request, failure: unknown): string {
    if (!isFromProject(request) || !NOT_FOUND.test(String((failure as { code?: unknown } | undefined)?.code)))
      throw failure;
    // The project need not have installed the package whose command runs it.
    if (/^above-below(?:\/steps)?$/.test(request.specifier))
      return specifierFor(request, require.resolve(request.specifier));
    this.#finder.forgetFiles();
    const found = this.find(request);
    if (!found) throw failure;
    return specifierFor(request, found);
  }

  /** The file, without asking Node. */
  find(request: Request): string | undefined {
    return isFromProject(request) ? (this.#byPaths(request) ?? this.#byName(request)) : undefined;
  }

  /** The file that an import means by Node's rules alone. */
  findStrictly({ specifier, parent, conditions }: ProjectRequest): string | undefined {
    const strict = { conditionNames: conditions, fullySpecified: true, extensions: [".js"], extensionAlias: {} };
    return this.#finder.find(dirname(parent), specifier, strict);
  }

  #byPaths(request: ProjectRequest): string | undefined {
    if (isPath(request.specifier) || request.folders) return undefined;
    const paths = this.tsconfigs.of(request.parent)?.paths(nameOf(request)) ?? [];
    return firstOf(paths, (path) => this.#atPath(path));
  }

  #byName(request: ProjectRequest): string | undefined {
    const { specifier, parent, folders = [dirname(parent)] } = request;
    return firstOf(folders, (folder) => {
      if (!isPath(specifier)) return this.#inPackages(resolve(folder), request);
      if (!isRequire(request)) return this.#atPath(fileURLToPath(new URL(specifier, pathToFileURL(parent))));
      return this.#atPath(resolve(folder, specifier) + (/(?:^|\/)\.{0,2}$/.test(specifier) ? sep : ""));
    });
  }

  /** Where the project's own `imports` or `exports` name a file in `outDir`, `tsc` takes its source. */
  #inPackages(folder: string, request: ProjectRequest): string | undefined {
    const { folder: home = "", options = {} } = this.tsconfigs.of(request.parent) ?? {};
    const { outDir, rootDir = ".", customConditions = [] } = options;
    const conditionNames = [...request.conditions, ...customConditions];
    const find = (alias?: Record<string, string[]>) =>
      this.#finder.find(folder, nameOf(request), { conditionNames, ...(alias && { alias }) });
    return (outDir && find({ [resolve(home, outDir)]: [resolve(home, rootDir)] })) || find();
  }

  /** The resolver would take a `?` or `#` in a folder's name for the end of the path. */
  #atPath(path: string): string | undefined {
    const [folder, name] = /[\\/]$/.test(path) ? [join(path, "."), ""] : [dirname(path), basename(path)];
    return this.#finder.find(folder, `./${name}`, {});
  }
}

/** Dependencies, built-in modules and URLs such as `data:` are left to Node. */
function isFromProject(request: Request): request is ProjectRequest {
  const { specifier, parent } = request;
  if (!parent || !isProjectFile(parent) || isBuiltin(specifier)) return false;
  return isPath(specifier) || !/^[a-z]+:/.test(specifier);
}

function isRequire({ conditions }: Request): boolean {
  return conditions.includes("require");
}

function isPath(specifier: string): boolean {
  return /^(?:\.\.?(?:[\\/]|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

/** The specifier without an import's query or fragment. */
function nameOf(request: Request): string {
  return isRequire(request) ? request.specifier : request.specifier.replace(/(?!^)[?#].*/s, "");
}

function specifierFor(request: Request, file: string): string {
  return isRequire(request) ? file : pathToFileURL(file).href + request.specifier.slice(nameOf(request).length);
}

function firstOf(items: string[], find: (item: string) => string | undefined): string | undefined {
  return items.reduce<string | undefined>((found, item) => found ?? find(item), undefined);
}
