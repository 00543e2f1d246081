// The plugin compiles direct calls of these away, and must do exactly what they do. So neither looks at a step before
// its turn, and a step gets no receiver.
import type { Flow, Pipe, Step } from "./overloads.js";
import type { Unchecked } from "./unchecked.js";

/**
 * Passes a value through functions, from left to right: `pipe(x, f, g)` is `g(f(x))`. It works without the plugin.
 *
 * @example
 * pipe(" 42 ", Number, (n) => n + 1); // 43
 */
export const pipe: Pipe = (value: unknown, ...steps: Step<Unchecked, unknown>[]): Unchecked => {
  for (const step of steps) value = step(value);
  return value;
};

/**
 * Joins functions from left to right: `flow(f, g)` is `(...args) => g(f(...args))`. It works without the plugin.
 *
 * @example
 * const distance = flow((a: number, b: number) => a - b, Math.abs);
 */
export const flow: Flow =
  (...steps: ((...args: Unchecked[]) => unknown)[]) =>
  (...args: unknown[]): Unchecked => {
    let value = args[0];
    steps.forEach((step, index) => (value = index ? step(value) : step(...args)));
    return value;
  };
