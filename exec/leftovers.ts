// Finds macros in what a tool has built. `pipe`, `flow` and the steps are no leftovers, since they work uncompiled.
//
// A build that leaves macros in keeps the package in one of three ways, and each has its own sign:
// - as an import, which the compiler can read;
// - bundled, with the unused exports dropped, so that a macro's stand-in is there only if it is used;
// - bundled whole or wrapped, as CommonJS is, and then each use keeps its name: `(0, x.thread)(a, x.above)`.
import type * as Compiler from "../compiler/index.js";
import type { Model } from "../compiler/view.js";
import { USES_PACKAGE } from "../text/file-kinds.js";

const MACROS = ["thread", "above", "below", "back", "tap", "define"];
const IS_MACRO = new RegExp(`^(?:${MACROS.join("|")})$`);

/** From the error that a stand-in throws. */
const REFUSAL = "is a macro, and this file was not compiled";

/** `x.thread(`, `(0, x.thread)(`, `x.thread.maybe(`, and `t = x.thread,` as Babel writes a destructuring. */
const THREAD =
  /(?<![\w$])([\w$]+)(?:\.default)?\.thread(?:\)?\(|\.(?:maybe|debug)\)?\(|(?=[,;]\s*(?:var |const |let )?[\w$]+\s*=))/g;
/** A thread of statements may have no hole. */
const BLOCK = /\(0,\s*[\w$]+\.thread\)\(\(?(?:async\s*)?(?:\(\)\s*=>\s*\{|function\b)|Exports\.thread\(/;
/** `x.define.n =` and `[x.define.a, x.define.b] =`. Module wrappers set `define.amd`. */
const DEFINE = /(?<![\w$.])([\w$]+)\.define\.(?!amd\b)[\w$]+(?:\s*=(?![=>])|[^;=]{0,200}[\]}]\s*=(?![=>]))/g;
/** `{ thread: t, above: a } = r(12)`. */
const DESTRUCTURING = /\{([\w$\s:,]{6,200})\}\s*=\s*(?:\/\*[^*]*\*\/\s*)?[\w$]+\(/g;
const COMMENT = String.raw`/\*[^*]*\*/\s*`;
/** The start of the package's CommonJS entry, and the `x = __commonJS(` that a bundler puts before it. */
const EXPORT_LIST = /\.flow\s*=\s*[\w$]+\.thread\s*=\s*[\w$]+\.tap\s*=/g;
const WRAPPER = new RegExp(String.raw`([\w$]+)\s*=\s*(?:${COMMENT})?[\w$]+\(`, "g");
/** How far from its `thread` a hole is looked for. */
const REACH = 5000;

/** Whether the text has the package's stand-ins, or imports it. A use by name may be in another file of the build. */
export function holdsPackage(text: string): boolean {
  return text.includes(REFUSAL) || USES_PACKAGE.test(text);
}

/** Whether a bundle holds the stand-ins of macros that it uses. */
export function bundlesMacros(text: string): boolean {
  if (!text.includes(REFUSAL)) return false;
  // `exports.below =`, `below: () =>` or `get below()`. A program may have one of its own, but not all six.
  const isExported = (name: string): boolean =>
    new RegExp(String.raw`\.${name}\s*=|\b${name}["']?\s*:\s*(?:\(\)|function)|\bget ${name}\(`).test(text);
  const keepsNames = /\.uncompiled(?:Call|Value)\b/.test(text) || MACROS.every(isExported);
  return keepsNames ? usesByName(text, true) : usesStandIns(text);
}

/** `isNearPackage` says whether any file of the same build `holdsPackage`. */
export function hasLeftovers(text: string, file: string, isNearPackage = holdsPackage(text)): boolean {
  return (
    bundlesMacros(text) || usesByName(text, isNearPackage) || (USES_PACKAGE.test(text) && importsMacros(text, file))
  );
}

/** Other libraries have a `thread` or a `define` too. But none has a `thread` beside an `above` on one object. */
function usesByName(code: string, isNearPackage: boolean): boolean {
  if (!/thread|define/.test(code)) return false;
  // For development, webpack puts each module in a string.
  const text = code.includes("eval(") ? code.replaceAll("\\n", "\n") : code;
  for (const { 1: holder, index } of text.includes(".thread") ? text.matchAll(THREAD) : []) {
    const hole = new RegExp(
      `(?<![\\w$])${escaped(holder!)}(?:\\.default)?\\.(?:above\\b|below\\b|define\\.|(?:tap|back)\\)?\\()`,
    );
    if (hole.test(text.slice(index, index + REACH))) return true;
  }
  if (!isNearPackage) return false;
  for (const [, holder] of text.includes(".define.") ? text.matchAll(DEFINE) : []) {
    if (isModule(holder!, text)) return true;
  }
  for (const [, pattern] of text.matchAll(DESTRUCTURING)) {
    const keys = pattern!.split(",").flatMap((part) => part.split(":")[0]!.trim() || []);
    const macros = keys.filter((key) => IS_MACRO.test(key));
    const isOurs = keys.every((key) => IS_MACRO.test(key) || key === "pipe" || key === "flow");
    if (isOurs && (macros.includes("define") || (macros.includes("thread") && macros.length > 1))) return true;
  }
  return BLOCK.test(text) || takesThread(text);
}

/** `thread.debug(x)` has no hole, so it takes a `thread` that is known to come from the package. */
function takesThread(text: string): boolean {
  const load = String.raw`(?:${loadsOfPackage(text).join("|")})`;
  // As in `= __toESM(require_runtime(), 1);`.
  const assigned = String.raw`\s*=\s*(?:${COMMENT}|[\w$]+\()*${load}(?:,\s*\d)?\)*\s*[,;\n]`;
  const isOurs = (holder: string): boolean =>
    isWrapperParameter(holder, text) || new RegExp(String.raw`(?<![\w$.])${escaped(holder)}${assigned}`).test(text);
  const holders = new Set([...text.matchAll(THREAD)].map(([, holder]) => holder!));
  const direct = new RegExp(String.raw`\bthread\b[\w$\s:,]{0,200}\}${assigned}|(?<![\w$.])${load}\.thread\b`);
  return [...holders].some(isOurs) || direct.test(text);
}

/** Patterns for the calls that give the package: `r("above-below")`, `require_runtime()`, and webpack's `r(12)`. */
function loadsOfPackage(text: string): string[] {
  const path = String.raw`(?:[^"'\x60\n]*/)?above-below(?:/dist/\w+/(?:index|macros)\.js)?`;
  const loads = [String.raw`[\w$]+\((?:${COMMENT})?\\?["'\x60]${path}\\?["'\x60]\)`];
  for (const { index } of text.matchAll(EXPORT_LIST)) {
    const wrapper = [...text.slice(Math.max(0, index - 400), index).matchAll(WRAPPER)].at(-1)?.[1];
    if (wrapper) loads.push(String.raw`${escaped(wrapper)}\(\)`);
  }
  // webpack drops the stand-in that is not used, and gives an external a module of its own.
  const external = /(\d+)[^{}\d]{1,30}\{(?:"use strict";)?[\w$]+\.exports=require\("above-below"\)/.exec(text)?.[1];
  const id = text.includes('("thread.maybe")') ? String.raw`\d+` : external;
  return id ? [...loads, String.raw`[\w$]+\(${id}\)`] : loads;
}

/** Whether a variable of this name is given a module: `x = r(12)`, `x = __toESM(require_dist())`, or by a UMD wrapper. */
function isModule(name: string, text: string): boolean {
  const load = String.raw`(?:/\*[^*]*\*/\s*|[\w$.]+\()+(?:/\*[^*]*\*/\s*)?(?:\d*|\\?["'\x60][^"'\x60\n]*["'\x60])\)`;
  return isWrapperParameter(name, text) || new RegExp(`(?<![\\w$.])${escaped(name)}\\s*=\\s*${load}`).test(text);
}

/** `define(["exports", "above-below"], ...)` has the package as the second parameter of its function. */
function isWrapperParameter(name: string, text: string): boolean {
  const earlier = /\(\[([^\]]*?)["'`]above-below["'`]/.exec(text)?.[1]?.split(",");
  const parameters = String.raw`function\s*\((?:[\w$]+,\s*){${(earlier?.length ?? 1) - 1}}${escaped(name)}[,)]`;
  return !!earlier && new RegExp(parameters).test(text);
}

/** A bundler drops the stand-ins that are not used, unless it was told to drop nothing. Then all six are there. */
function usesStandIns(text: string): boolean {
  const made = String.raw`(?:/\*[^*]*\*/\s*|Object\.assign\(\s*)*[\w$]+\(["'\x60](${MACROS.join("|")})["'\x60]\)`;
  const declaration = new RegExp(String.raw`(?<![\w$.])([\w$]+)(?=\s*=\s*${made})`, "g");
  const variables = new Map([...text.matchAll(declaration)].map(([, variable, macro]) => [macro!, variable!]));
  if (variables.size < MACROS.length) return true;
  // With the declarations renamed and an import in their place, the compiler finds the uses, whatever hides a name.
  const names = [...variables].map(([macro, variable]) => `${macro}: ${variable}`).join(", ");
  const body = text.replace(/^#!.*/, "").replace(declaration, "$1$$standIn");
  const program = `const { ${names} } = require("above-below");\n${body}`;
  const model = modelOf(program, "bundle.js");
  // A UMD wrapper, which comes first, has a `define` of its own.
  const first = program.indexOf("$standIn");
  return !model || model.forms.size > 0 || model.problems.some(({ node }) => node.start! > first);
}

/** Whether the text imports the package and uses one of its macros. */
export function importsMacros(text: string, file: string): boolean {
  const model = modelOf(text, file);
  if (!model) return false;
  // `(0, x.thread)(` is a macro that is used as a value. So is `__toESM(x)`, which says nothing.
  const namesMacro = (start: number, end: number): boolean =>
    IS_MACRO.test(/[\w$]*$/.exec(text.slice(start, end).slice(-20))![0]);
  return (
    [...model.forms.values()].some(({ kind }) => kind !== "pipe") ||
    model.problems.some(({ node }) => node.type === "MemberExpression" && namesMacro(node.start!, node.end!)) ||
    model.imports.some(({ node }) => {
      const name = node.type === "ImportSpecifier" ? node.imported : node.type === "ObjectProperty" && node.key;
      return model.problems.length > 0 && name && namesMacro(name.start!, name.end!);
    })
  );
}

function modelOf(text: string, file: string): Model | undefined {
  const { readSource } = module.require("../compiler/index.js") as typeof Compiler;
  try {
    return readSource(text, file, { errorRecovery: true }).model;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function escaped(name: string): string {
  return name.replaceAll("$", "\\$");
}
