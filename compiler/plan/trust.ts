// What may be read earlier or later than the source says. This file and `paths.ts` hold every assumption.
import type * as t from "@babel/types";
import type { Frame, Model, Reference } from "../model.js";
import { keyName, withoutTypes } from "../tree/syntax.js";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const BUILT_INS = words(`undefined NaN Infinity Array ArrayBuffer BigInt Boolean DataView Date Error Float32Array
  Float64Array Int16Array Int32Array Int8Array JSON Map Math Number Object Promise Proxy RangeError Reflect RegExp Set
  String Symbol SyntaxError TypeError URL URLSearchParams Uint16Array Uint32Array Uint8Array WeakMap WeakRef WeakSet
  console decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone`);

const BUILT_IN_MEMBERS = new Map(
  Object.entries({
    Array: words("from fromAsync isArray of"),
    Date: words("UTC now parse"),
    JSON: words("parse stringify"),
    Map: words("groupBy"),
    Math: words(`E PI abs acos asin atan atan2 cbrt ceil clz32 cos exp floor fround hypot imul log log10 log2 max min
      pow random round sign sin sqrt tan trunc`),
    Number: words("isFinite isInteger isNaN isSafeInteger parseFloat parseInt"),
    Object: words(`assign create defineProperties defineProperty entries freeze fromEntries getOwnPropertyDescriptor
      getOwnPropertyNames getPrototypeOf groupBy hasOwn is keys seal setPrototypeOf values`),
    Promise: words("all allSettled any race reject resolve"),
    Reflect: words("apply construct get has ownKeys set"),
    String: words("fromCharCode fromCodePoint raw"),
    Symbol: words("for"),
    Uint8Array: words("from of"),
    console: words("debug error info log table warn"),
  }),
);

/** Whether the variable is initialised by now and never changes. An import is a live view, so it may. */
export function isFixed(reference: Reference): boolean {
  return !reference.early && neverChanges(reference);
}

function neverChanges({ variable, dynamic, crossing }: Reference): boolean {
  return !!variable && !dynamic && !crossing && !variable.reassigned && variable.kind !== "import";
}

function suspends(frame: Frame): boolean {
  return frame.awaits + frame.yields > 0 || (frame.dissolves && !!frame.parent && suspends(frame.parent));
}

/**
 * Whether reading `node` has no effect and gives the same before and after any step. `called` says that it is about
 * to be called, which shows an import to be a function.
 */
export function isSteady(model: Model, node: t.Node, called: boolean): boolean {
  const isMember = node.type === "MemberExpression";
  const reference = model.references.get(isMember ? withoutTypes(node.object) : node);
  if (!reference || reference.dynamic) return false;
  const { variable } = reference;
  if (isMember) {
    const key = keyName(node.property, node.computed);
    if (key === undefined) return false;
    if (variable) return called && variable.kind === "namespace-import";
    return !!BUILT_IN_MEMBERS.get(reference.node.name)?.has(key);
  }
  if (!variable) return BUILT_INS.has(reference.node.name);
  if (variable.kind === "import") return called;
  // While a step awaits or yields, the code around it may go on to initialise the variable. And if that code is itself
  // suspended in a `yield`, a step can resume it. An `await` is taken to be no different, as Babel may lower it to one.
  return (
    neverChanges(reference) && !(reference.early && (suspends(reference.scope.frame) || suspends(variable.scope.frame)))
  );
}
