import type { Unchecked } from "./unchecked.js";
import { uncompiledCall, uncompiledValue } from "./uncompiled.js";

/** Any expression. `unknown` would do, but this gives the parameters of a step that is a function a type. */
type Step = ((...args: Unchecked[]) => unknown) | NonNullable<unknown> | null | undefined | void;

// A thread's type is not that of its last argument, since any earlier step may wrap it: `thread([below], 1)` is an
// array. Nor is it the return type of a block, whose last statement gives its value without `return`.
interface Thread {
  /** Runs the statements of an async generator function as steps, and gives its iterator. */
  <Item>(block: () => AsyncGenerator<Item, unknown, never>): AsyncGenerator<Item, Unchecked, Unchecked>;
  /** Runs the statements of a generator function as steps, and gives its iterator. */
  <Item>(block: () => Generator<Item, unknown, never>): Generator<Item, Unchecked, Unchecked>;
  /** Runs the statements of an async function as steps, and gives a promise of the last one's value. */
  (block: () => Promise<unknown>): Promise<Unchecked>;
  /**
   * Runs steps from top to bottom, and gives the last one's value. The steps are the arguments, or the statements of
   * a lone `() => { ... }`.
   */
  (first: Step, ...steps: Step[]): Unchecked;
}

interface ThreadMacro extends Thread {
  /**
   * A `thread` that gives `undefined` as soon as a value step before the last gives `null` or `undefined`.
   *
   * @example
   * const zip = thread.maybe(users.get(id), above.address, format(above));
   */
  readonly maybe: (first: Step, ...steps: Step[]) => Unchecked;
  /** A `thread` that also prints each value step's file, line, source text and value with `console.error`. */
  readonly debug: Thread;
}

/**
 * Runs steps from top to bottom, and gives the last one's value. A step reads the value before it as `above`, or wraps
 * the steps after it as `below`. A macro: it needs the `above-below/babel` plugin.
 *
 * @example
 * const slug = thread(title, above.toLowerCase(), above.split(" "), above.join("-"));
 *
 * @example
 * thread(() => {
 *   for (const row of rows) below;
 *   for (const cell of row) below;
 *   console.log(cell);
 * });
 */
export const thread: ThreadMacro = /* @__PURE__ */ Object.assign(/* @__PURE__ */ uncompiledCall("thread"), {
  maybe: /* @__PURE__ */ uncompiledCall("thread.maybe"),
  debug: /* @__PURE__ */ uncompiledCall("thread.debug"),
});

/**
 * In a `thread`, the value of the latest value step. That step runs once, however often `above` is read.
 *
 * @example
 * thread(3, above * above); // 9
 */
export const above: Unchecked = /* @__PURE__ */ uncompiledValue("above");

/**
 * In a `thread`, the place where the remaining steps are pasted. They run each time that control reaches it, and see
 * the names that are in scope there.
 *
 * @example
 * thread([1, 2].map((n) => below), n * 10); // [10, 20]
 */
export const below: Unchecked = /* @__PURE__ */ uncompiledValue("below");

/**
 * In a `thread`, the value from `steps` value steps up. `back(1)` is `above`.
 *
 * @param steps A number literal, from 1.
 * @example
 * thread(2, above * 10, [back(2), above]); // [2, 20]
 */
export const back: (steps: number) => Unchecked = /* @__PURE__ */ uncompiledCall("back");

/**
 * A step of a `thread` that evaluates `effect` and leaves `above` as it was.
 *
 * @example
 * thread(load(), tap(console.log(above)), above.rows);
 */
export const tap: (effect: Step) => Unchecked = /* @__PURE__ */ uncompiledCall("tap");

// Not a record: `noPropertyAccessFromIndexSignature` would reject every `define.x`.
/**
 * `define.x = e` declares a new `x` for the rest of the block or thread. `e` still sees the old `x`, and so do closures
 * written earlier. Patterns work too: `[define.a, define.b] = pair`. `(define.x as T) = e` declares its type.
 *
 * @example
 * define.input = input.trim();
 * define.input = Number(input);
 */
export const define: Unchecked = /* @__PURE__ */ uncompiledValue("define");
