// The hooks for `module.register`, which runs them on a thread of their own and shows them only `import`.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { askNext, Hooks, projectFileOf, requestOf, withJsonAttribute } from "./hooks.js";
import type { NextLoad, NextResolve } from "./node.js";

const hooks = new Hooks();

export async function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: NextResolve<Promise<ResolveFnOutput>>,
): Promise<ResolveFnOutput> {
  const { resolver } = hooks;
  const request = requestOf(specifier, context);
  return next(resolver.firstChoice(request), context).catch((error) =>
    next(resolver.secondChoice(request, error), context),
  );
}

export async function load(
  url: string,
  context: LoadHookContext,
  next: NextLoad<Promise<LoadFnOutput>>,
): Promise<LoadFnOutput> {
  const file = projectFileOf(url, context);
  const compiled = file && (await hooks.loader.loadAsync(file));
  if (!compiled) return next(url, withJsonAttribute(url, context));
  return hooks.answer(file, context, compiled, await askNext(url, context, next, compiled));
}
