// What this Node can do, and the flags that it was given.
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { parseArgs } from "node:util";

export type Format = "module" | "commonjs";

export type NextResolve<Result = ResolveFnOutput> = (specifier: string, context: ResolveHookContext) => Result;
export type NextLoad<Result = LoadFnOutput> = (url: string, context: LoadHookContext) => Result;

/** Public functions that are newer than Node 20's declarations. */
export const { registerHooks, stripTypeScriptTypes } = Module as unknown as {
  /** From Node 22.15 and Deno 2.8. */
  registerHooks?(hooks: {
    resolve?(specifier: string, context: ResolveHookContext, next: NextResolve): ResolveFnOutput;
    load(url: string, context: LoadHookContext, next: NextLoad): LoadFnOutput;
  }): void;
  /** Used only under Deno, which has it wherever it has `registerHooks`. */
  stripTypeScriptTypes(code: string, options: { mode: "transform"; sourceMap: true }): string;
};

/**
 * Before 22.22.3, 24.11.1 and 25.1, any hook given to `registerHooks` takes `require.cache` from imported CommonJS, and
 * makes the hooks of `module.register` crash. Node cannot be asked, since a test would have to register a hook.
 */
export function canRegisterHooks(): boolean {
  const version = process.versions.node;
  const line = parseInt(version);
  const firstSound = { 22: "22.22.3", 24: "24.11.1", 25: "25.1.0" }[line];
  if (!firstSound) return line > 25;
  const number = (text: string) => text.split(".", 3).reduce((sum, part) => sum * 1000 + parseInt(part), 0);
  return number(version) >= number(firstSound);
}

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
