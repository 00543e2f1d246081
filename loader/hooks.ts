// Node's module hooks. `registerHooks` takes these as they are, and `hooks-thread.ts` adapts them for older Nodes.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { isProjectFile } from "./files.js";
import { Loader } from "./load.js";
import { nodeModules, type Loaded, type NextLoad, type NextResolve } from "./node-modules.js";
import { pathOf, Resolver, type Request } from "./resolve.js";
import { throughRequire } from "./through-require.js";
import { Tsconfigs } from "./tsconfig.js";

function isRequire({ conditions = [] }: ResolveHookContext | LoadHookContext): boolean {
  return [...conditions].includes("require");
}

export function requestOf(specifier: string, { parentURL, conditions }: ResolveHookContext): Request {
  return { specifier, parent: pathOf(parentURL), conditions: [...conditions] };
}

export function ownFileOf(url: string, { importAttributes }: LoadHookContext): string | undefined {
  const file = pathOf(url);
  return file && !importAttributes?.type && isProjectFile(file) ? file : undefined;
}

export class Hooks {
  readonly #tsconfigs = new Tsconfigs();
  readonly resolver = new Resolver(this.#tsconfigs);
  readonly loader = new Loader(this.#tsconfigs);

  readonly resolve = (specifier: string, context: ResolveHookContext, next: NextResolve): ResolveFnOutput => {
    // That goes on to `patchResolve`, which alone is told the options of `require.resolve`.
    if (isRequire(context)) return next(specifier, context);
    const request = requestOf(specifier, context);
    try {
      return next(this.resolver.firstChoice(request), context);
    } catch (error) {
      return next(this.resolver.secondChoice(request, error), context);
    }
  };

  readonly load = (url: string, context: LoadHookContext, next: NextLoad<LoadFnOutput>): LoadFnOutput => {
    const file = ownFileOf(url, context);
    return this.answer(url, context, next, file ? this.loader.load(file) : undefined);
  };

  /** `loaded` is what the loader made of the file, if it is one of the project's own. */
  answer<Result>(
    url: string,
    context: LoadHookContext,
    next: NextLoad<Result>,
    loaded: Loaded | undefined,
  ): Result | LoadFnOutput {
    const file = pathOf(url);
    if (!file || context.importAttributes?.type) return next(url, context);
    if (file.endsWith(".json") && !isRequire(context)) {
      // TypeScript lets a project import JSON without the attribute.
      return next(url, { ...context, importAttributes: { ...context.importAttributes, type: "json" } });
    }

    if (!loaded) return next(url, context);
    const { format, code } = loaded;
    const isPassedOn = format === "commonjs" && !isRequire(context);
    // On an older Node, `require` loads such a file again on the program's thread, and warns there.
    if (!isPassedOn || nodeModules.registerHooks) this.loader.showWarnings(file, loaded);
    return { format, source: isPassedOn ? throughRequire(code, file, this) : code, shortCircuit: true };
  }
}
