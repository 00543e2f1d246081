// The parts of Node's module system that its declarations leave out, or that it does not tell.
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { parseArgs } from "node:util";

export type Format = "module" | "commonjs";

export interface Loaded {
  code: string;
  format: Format;
  /** Ready to print. */
  warnings?: string[];
}

export interface CommonJSModule extends NodeJS.Module {
  _compile(code: string, filename: string, format: Format): void;
}

export type NextResolve<Result = ResolveFnOutput> = (specifier: string, context: ResolveHookContext) => Result;
export type NextLoad<Result = LoadFnOutput> = (url: string, context: LoadHookContext) => Result;

export const nodeModules = Module as unknown as {
  /** From Node 22.15. */
  registerHooks?(hooks: {
    resolve?(specifier: string, context: ResolveHookContext, next: NextResolve): ResolveFnOutput;
    load(url: string, context: LoadHookContext, next: NextLoad): LoadFnOutput;
  }): void;
  /** Used only under Deno, which has it wherever it has `registerHooks`. */
  stripTypeScriptTypes(code: string, options: { mode: "transform"; sourceMap: true }): string;
  _resolveFilename(
    request: string,
    parent: NodeJS.Module | null | undefined,
    isMain?: boolean,
    options?: { paths?: string[]; conditions?: Iterable<string> },
  ): string;
  /** The loader of `.js` also gets every extension that has none of its own. */
  _extensions: { ".js"(module: CommonJSModule, filename: string): void };
};

export function nodeFlags(): { conditions: string[]; preservesSymlinks: boolean } {
  const { values } = parseArgs({
    args: [...(process.env.NODE_OPTIONS?.replaceAll('"', "").split(/\s+/) ?? []), ...process.execArgv],
    options: { conditions: { type: "string", short: "C", multiple: true } },
    strict: false,
  });
  const preservesSymlinks = "preserve-symlinks" in values || process.env.NODE_PRESERVE_SYMLINKS === "1";
  return { conditions: (values.conditions ?? []).map(String), preservesSymlinks };
}

/** The conditions under which Node reads `exports` and `imports`. */
export function conditionsOf(kind: "import" | "require"): string[] {
  return ["node", kind, "module-sync", "node-addons", ...nodeFlags().conditions];
}
