// Node's module hooks. `registerHooks` takes these as they are, and `hooks-thread.ts` adapts them for older Nodes.
import { existsSync, readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { isTypeScript, USES_PACKAGE } from "../text/file-kinds.js";
import { isProjectFile, isScript } from "./files.js";
import { Loader, type Loaded } from "./load.js";
import { canRegisterHooks, type NextLoad, type NextResolve } from "./node.js";
import { pathOf, Resolver, type Request } from "./resolve.js";
import { throughRequire } from "./through-require.js";
import { Tsconfigs } from "./tsconfig.js";

function isRequire({ conditions = [] }: ResolveHookContext | LoadHookContext): boolean {
  return [...conditions].includes("require");
}

export function requestOf(specifier: string, { parentURL, conditions }: ResolveHookContext): Request {
  return { specifier, parent: pathOf(parentURL), conditions: [...conditions] };
}

/** A file that is not on the disk is another hook's invention. */
export function projectFileOf(url: string, { importAttributes }: LoadHookContext): string | undefined {
  const file = pathOf(url);
  return file && !importAttributes?.type && isProjectFile(file) && existsSync(file) ? file : undefined;
}

/** TypeScript lets a project write `import data from "./data.json"`, without `with { type: "json" }`. */
export function withJsonAttribute(url: string, context: LoadHookContext): LoadHookContext {
  if (!pathOf(url)?.endsWith(".json") || context.importAttributes?.type || isRequire(context)) return context;
  return { ...context, importAttributes: { ...context.importAttributes, type: "json" } };
}

/** Asks the remaining hooks, such as that of `mock.module`, what they have for a file that the loader has compiled. */
export function askNext<Result>(url: string, context: LoadHookContext, next: NextLoad<Result>, { format }: Loaded) {
  // import-in-the-middle would look for the exports in the uncompiled text, and lose an `export enum`.
  if (new URL(url).searchParams.has("iitm")) return undefined;
  // Without a format, Node would refuse `.tsx`, and parse `.ts` to find one.
  const named = isTypeScript(pathOf(url)!) ? `${format}-typescript` : format;
  return next(url, { ...context, format: named as LoadHookContext["format"] });
}

/** The text that another hook has in place of the file's. One with a source map is only the file, compiled by tsx or the like. */
function replacementOf(file: string, source: LoadFnOutput["source"]): string | undefined {
  if (source === undefined || source === null) return undefined;
  const decode = (it: typeof source) => new TextDecoder().decode(typeof it === "string" ? Buffer.from(it) : it);
  const text = decode(source);
  return text === decode(readFileSync(file)) || /^\/\/# sourceMappingURL=data:/m.test(text) ? undefined : text;
}

export class Hooks {
  readonly #tsconfigs = new Tsconfigs();
  readonly resolver = new Resolver(this.#tsconfigs);
  readonly loader = new Loader(this.#tsconfigs);

  readonly resolve = (specifier: string, context: ResolveHookContext, next: NextResolve): ResolveFnOutput => {
    // `patchResolve` handles `require`, since a hook is not told the `paths` of `require.resolve`.
    if (isRequire(context)) return next(specifier, context);
    const request = requestOf(specifier, context);
    try {
      return next(this.resolver.firstChoice(request), context);
    } catch (error) {
      return next(this.resolver.secondChoice(request, error), context);
    }
  };

  readonly load = (url: string, context: LoadHookContext, next: NextLoad): LoadFnOutput => {
    const file = projectFileOf(url, context);
    const compiled = file && this.loader.load(file);
    if (!compiled) return next(url, withJsonAttribute(url, context));
    return this.answer(file, context, compiled, askNext(url, context, next, compiled));
  };

  /** What Node is to run: the compiled file, unless the other hooks have given a text of their own. */
  answer(file: string, context: LoadHookContext, compiled: Loaded, others: LoadFnOutput | undefined): LoadFnOutput {
    const text = replacementOf(file, others?.source);
    if (text !== undefined) {
      const format = others!.format?.replace("-typescript", "") as LoadFnOutput["format"];
      const isReady = (format !== "module" && format !== "commonjs") || (isScript(text) && !USES_PACKAGE.test(text));
      if (isReady) return { ...others, format };
      compiled = this.loader.loadText(file, text, format);
    }
    const { format, code } = compiled;
    const goesToRequire = format === "commonjs" && !isRequire(context);
    // From the hooks' thread, such a file goes to `patchRequire`, which shows the warnings.
    if (!goesToRequire || canRegisterHooks()) this.loader.showWarnings(file, compiled);
    return { format, source: goesToRequire ? throughRequire(code, file, this) : code, shortCircuit: true };
  }
}
