// What a file's name, or a glance at its text, tells about it.

export const PACKAGE = "above-below";

/** The package's name as a whole string. Bundlers put paths into the code that they generate, which may hold it too. */
export const USES_PACKAGE = /["'`]above-below["'`]/;

/** JavaScript or TypeScript, with or without JSX. */
export const SCRIPT_NAME = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** `a.d.ts`, `a.d.mts`, and `a.d.css.ts` for the types of `a.css`. */
export const DECLARATION_NAME = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/;

export const COMPONENT_NAME = /\.(vue|svelte|astro)$/;

/** Dependencies are published compiled. */
export const DEPENDENCY_PATH = /(?:^|[\\/])node_modules[\\/]/;

export type Language = "js" | "jsx" | "ts" | "tsx";
export type Framework = "vue" | "svelte" | "astro";

/** A script that can hold code, so not a declaration file. */
export function isSourceFile(filename: string): boolean {
  return SCRIPT_NAME.test(filename) && !DECLARATION_NAME.test(filename);
}

export function isDependency(path: string): boolean {
  return DEPENDENCY_PATH.test(path);
}

/** `a.mts` is `ts`. A name with no known extension is `js`. */
export function languageOf(filename: string): Language {
  return (/\.[cm]?([jt]sx?)$/i.exec(filename)?.[1]?.toLowerCase() ?? "js") as Language;
}

/** Whether a tool's name for a language, as in `lang="tsx"`, is one of ours. */
export function isLanguage(name: string): name is Language {
  return /^[jt]sx?$/.test(name);
}

export function isTypeScript(filename: string): boolean {
  return languageOf(filename).startsWith("ts");
}

/** The kind of module that the extension alone fixes, as `.mts` and `.cjs` do. */
export function fixedFormatOf(filename: string): "module" | "commonjs" | undefined {
  return /\.m[jt]s$/i.test(filename) ? "module" : /\.c[jt]s$/i.test(filename) ? "commonjs" : undefined;
}

export function frameworkOf(filename: string): Framework | undefined {
  return COMPONENT_NAME.exec(filename)?.[1] as Framework | undefined;
}

/** Whether the file is a component or a page. */
export function holdsScripts(filename: string): boolean {
  return frameworkOf(filename) !== undefined || filename.endsWith(".html");
}

/** In `store.svelte.ts`, Svelte gives some calls and variables another meaning. */
export function isRuneModule(filename: string): boolean {
  return /\.svelte\.[^\\/]+$/.test(filename);
}

/** A cheap test that lets a tool skip a file without parsing it. It can say yes to a file that has no macros. */
export function mentionsPackage(source: string): boolean {
  return source.includes(PACKAGE);
}

/** Whether a comment before the first statement says `@flow` or `@noflow`. A directive may come before it. */
export function isFlow(source: string, filename: string): boolean {
  if (isTypeScript(filename)) return false;
  const opening = /\s+|^\uFEFF?#!.*|(\/\/.*|\/\*[^]*?\*\/)|(["'])use [\w -]+\2;?/y;
  for (let match; (match = opening.exec(source));) {
    if (/(?<![\w@`"'])@(?:no)?flow(?![\w/-])/.test(match[1] ?? "")) return true;
  }
  return false;
}
