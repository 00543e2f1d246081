// esbuild, which takes away what this Node cannot run: types, JSX, decorators and `using`.
import { pathToFileURL } from "node:url";
import { withMapComment } from "../host/inline-map.js";
import { shownPath, sourceError } from "../host/source-error.js";
import { languageOf } from "../text/file-kinds.js";
import type { TransformFailure, TransformOptions, TransformResult } from "./esbuild/lib/main.js";
import { transform, transformSync } from "./esbuild-process.js";
import type { CompilerOptions } from "./tsconfig.js";

/** The options that make esbuild read the file as `tsc` would. JSX that `tsc` would leave calls the automatic runtime. */
export function languageOptions(source: string, file: string, options: CompilerOptions): TransformOptions {
  const { experimentalDecorators, useDefineForClassFields, verbatimModuleSyntax, preserveValueImports } = options;
  const { target, jsx = "", jsxFactory, jsxFragmentFactory, jsxImportSource, reactNamespace } = options;
  const namesFactory = Boolean(jsxFactory) || /\/\*[\s*]*@jsx\s|^\s*(?:\*|\/\/) *@jsx\s/m.test(source);
  const isClassic = jsx === "react" || (namesFactory && !jsx.startsWith("react-jsx"));
  const language = languageOf(file);
  return {
    loader: language === "js" ? "jsx" : language,
    jsx: isClassic ? "transform" : "automatic",
    jsxDev: jsx === "react-jsxdev",
    jsxFactory: jsxFactory ?? (reactNamespace && `${reactNamespace}.createElement`),
    jsxFragment: jsxFragmentFactory ?? (reactNamespace && `${reactNamespace}.Fragment`),
    jsxImportSource,
    tsconfigRaw: {
      compilerOptions: {
        alwaysStrict: language.startsWith("ts") && (options.alwaysStrict ?? options.strict),
        experimentalDecorators,
        preserveValueImports,
        target,
        useDefineForClassFields,
        verbatimModuleSyntax,
      },
    },
  };
}

/** The result has an inline source map, which continues that of `code`. */
export function lower(code: string, file: string, options: TransformOptions): string {
  try {
    const result = transformSync(code, withDefaults(options));
    return finish(file, renamesFunctions(code, result.code) ? transformSync(code, keepingNames(options)) : result);
  } catch (error) {
    throw asSourceError(error as Partial<TransformFailure>, file) ?? error;
  }
}

/** The same, while this thread goes on to other files. */
export async function lowerAsync(code: string, file: string, options: TransformOptions): Promise<string> {
  try {
    const result = await transform(code, withDefaults(options));
    return finish(file, renamesFunctions(code, result.code) ? await transform(code, keepingNames(options)) : result);
  } catch (error) {
    throw asSourceError(error as Partial<TransformFailure>, file) ?? error;
  }
}

function withDefaults(options: TransformOptions): TransformOptions {
  const target = `node${process.versions.node.split("-")[0]}`;
  return { platform: "node", target, charset: "utf8", sourcemap: "external", sourcesContent: false, ...options };
}

/** Only if needed: it adds calls of `__name`, which break `page.evaluate(f)` and other uses of `String(f)`. */
function keepingNames(options: TransformOptions): TransformOptions {
  return withDefaults({ ...options, keepNames: true });
}

function finish(file: string, result: TransformResult): string {
  // Given the file's name, esbuild would choose a meaning for default imports by the extension.
  const map = result.map.replace('"<stdin>"', () => JSON.stringify(pathToFileURL(file).href));
  return withMapComment(result.code, map);
}

/** A function or class with a name such as esbuild makes: `f2` where `f` hides another, `_C`, `stdin_default`. */
const NUMBERED = /(?<![\w$])(?:[\w$]*\d|_[^\W_][\w$]*|stdin_default)(?![\w$])/.source;
const FUNCTION = /(?:async\b|function\b|class\b|\(.*\) =>|\([{[]?$)/.source;
const DEFINITION = new RegExp(`\\b(?:function\\*?|class) (${NUMBERED})|(${NUMBERED}) = ${FUNCTION}`, "gm");

function renamesFunctions(before: string, after: string): boolean {
  const namesIn = (code: string) => Array.from(code.matchAll(DEFINITION), (match) => match[1] ?? match[2]!);
  const made = namesIn(after).filter((name) => !name.startsWith("__"));
  const written = made.length > 0 ? namesIn(before) : [];
  return made.some((name) => !written.includes(name) || !written.splice(written.indexOf(name), 1));
}

function asSourceError({ errors: [first] = [] }: Partial<TransformFailure>, file: string): Error | undefined {
  if (!first?.location) return undefined;
  const { line, lineText, column: bytes } = first.location;
  const before = Buffer.from(lineText).toString("utf8", 0, bytes);
  const frame = `> ${line} | ${lineText}\n  ${" ".repeat(String(line).length)} | ${before.replace(/[^\t]/g, " ")}^`;
  const column = before.length;
  return sourceError(`${shownPath(file)}: ${first.text} (${line}:${column})\n\n${frame}`, { line, column });
}
