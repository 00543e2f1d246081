// What generated programs import. It is checked with them, and run with them.
export type Text = string | undefined;
export type Box = { s: Text; n: number };
export type Result = { ok: true; value: string } | { ok: false; value: undefined };
export type Reply = [Error, undefined] | [null, string];

/** The inputs of a run. The judge sets `choose`, to try every combination. */
export const inputs = { choose: (count: number) => count - 1, turns: 0 };
export const pick = <T>(...values: T[]): T => values[inputs.choose(values.length)]!;
export const text = (): Text => pick("a", undefined);
export const box = (): Box => ({ s: text(), n: 0 });
export const result = () => pick<Result>({ ok: true, value: "a" }, { ok: false, value: undefined });
export const read = <T>(done: (...reply: Reply) => T) => done(...pick<Reply>([new Error(), undefined], [null, "a"]));
/** Ends every loop. */
export const again = () => ++inputs.turns < 4;

export let current: Text;
export const setCurrent = (value: Text) => void (current = value);
export const setIn = (target: { s: Text }, value: Text) => void (target.s = value);

export const isText = (value: unknown): value is string => typeof value === "string";
export function assert(condition: unknown): asserts condition {
  if (!condition) throw new RangeError();
}
export function assertText(value: unknown): asserts value is string {
  assert(isText(value));
}
export function fail(): never {
  throw new RangeError();
}

export class Base {
  s = text();
  has(): this is { s: string } {
    return isText(this.s);
  }
  need(): asserts this is { s: string } {
    assert(this.has());
  }
}

/** It has no literal type, which a block that is typed as a function may widen. */
export const one: number = 1;
export const size = (value: string) => value.trim().length;
export const note = (value: unknown): void => void value;
export const same = <T>(value: T) => value;
export const later = <T>(run: () => T) => run();
export const apply = (change: (n: number) => number) => change(1);
export const send = (request: { method: "GET" | "POST"; size?: number }) => request.size ?? 0;
export const post = (request: { method: "GET" | "POST"; body: string }) => size(request.body);
/** Stands for `await` in code that is checked and never run. */
export declare function awaited<T>(value: T): Awaited<T>;
