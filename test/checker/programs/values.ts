import { thread, above, back, tap } from "above-below";
import { assertString, effect, fail, flag, is, make } from "./exact.js";

is<number[]>()(thread("a b", above.split(" "), above.map((word) => word.length)));
is<(string | number)[]>()(thread("a", above.length, [back(2), above]));
is<() => () => number>()(thread("a", above.length, () => () => above));
is<number>()(thread("a", above.length, tap(is<string>()(back(2)))));
is<number>()(thread(10, thread(above + 1, `${back(2)}${above}`), above.length));
is<{ above: number }>()(thread(1 + 1, { above }));
is<string>()(thread.debug(1, above.toFixed()));
is<number[]>()(thread(1 + 1, [above] as (typeof above)[]));

thread("a", above.nope); //~ 2339 nope
thread(1, above + 1, back(2).length + above); //~ 2339 length
thread([1], above.map((n) => n.length)); //~ 2339 length)
thread(1, () => above.length); //~ 2339 length
thread(1, tap(String(above.length)), above); //~ 2339 length
thread(1, parseInt(above)); //~ 2345 above
parseInt(thread("1", above.length)); //~ 2345 above
export const wrong: string = thread("a", above.length); //~ 2322 wrong

// The same where no statement can stand.
is<false | number[]>()(flag && thread("a b", above.split(" "), above.map((word) => word.length)));
export const lazy = (size = thread("a", above.length)) => is<number>()(size);
export class Box {
  size = thread("a", above.length);
  static twice = thread(2, [above * 2]);
  #text = "a";
  length = thread(this.#text, above.length + this.size);
}
is<number>()(new Box().length);
is<number[]>()(Box.twice);
flag && thread("a", above.nope); //~ 2339 nope
parseInt(flag ? "" : thread("1", above.length)); //~ 2345 flag

// Literals.
declare function pick(side: "left" | "right"): number;
thread("left", pick(above));
thread(flag ? "left" : "right", pick(above));
flag && thread("left", pick(above));
pick(thread(1, tap(above), "left"));
pick(flag ? "right" : thread(1, tap(above), "left"));
pick(flag ? "right" : thread(1, above > 0 ? "left" : "right"));
thread("up", pick(above)); //~ 2345 above

// Generic calls and contextual types.
const identity = <T>(value: T) => value;
is<Map<string, number>>()(thread([["a", 1]] as [string, number][], new Map(above)));
is<string[]>()(thread(identity, above(["a"])));
export const date: Date = thread(1, tap(above), make());
export const maybeDate: Date | false = flag && thread(1, tap(above), make());
export const adder: (n: number) => number = thread(1, (n) => n + above);
export const adders: ((n: number) => number)[] = [(effect(), identity), thread(1, (n) => n + above)];
export const pair: [number, "x"] | false = flag && thread(1, [above, "x"]);
export function first<T extends { kind: "a"; a: 1 } | { kind: "b" }>(value: T) {
  return thread(value, above.kind === "a" ? above.a : 0);
}
export const badAdder: (n: number) => number = thread(1, (n) => n.length + above); //~ 2339 length

// Excess properties.
interface Options {
  size: number;
  inner?: { deep: number };
}
export const options: Options = thread(1, { size: above, typo: 1 }); //~ 2353 typo
export const inBranch: Options | false = flag && thread(1, { size: above, typo: 1 }); //~ 2322/2353 typo
export const nested: Options | false = flag && thread(1, { size: above, inner: { deep: 1, typo: 1 } }); //~ 2322/2353 typo
export const listed: Options[] | false = flag && thread(1, [{ size: above, typo: 1 }]); //~ 2322/2353 typo
export const chosen: Options | false = flag && thread(1, above ? { size: 1 } : { size: 2, typo: 1 }); //~ 2322/2353 typo
export const held: Options | false = flag && thread(make<number>(), { size: above, inner: { deep: above, typo: 1 } }); //~ 2353 typo
export const heldList: Options[] | false = flag && thread(make<number>(), above ? [{ size: above, typo: 1 }] : []); //~ 2353 typo
export const either: { a: 1 } | { b: 1 } | false = flag && thread(1, above ? { a: 1 } : { b: 1 });
export const right: Options | false = flag && thread(1, { size: above, inner: { deep: above } });
export const spread: Options | false = flag && thread({ size: 1 }, { ...above, inner: { deep: 1 } });
is<false | { size: number }>()(flag && thread(1, { size: above }));
is<{ size: number }[]>()([1].map((n) => (flag ? thread(n, { size: above }) : fail(""))));
is<false | { size: number; more: number }>()(flag && sized(flag ? fail("") : thread(1, { size: above, more: 1 })));
declare function sized<T extends Options>(options: T): T;

// Assertions.
is<number>()(thread(make<unknown>(), tap(assertString(above)), above.length));
is<false | number>()(flag && thread(make<unknown>(), tap(assertString(above)), above.length));
export function stops(): number {
  thread("no", fail(above));
}

// A last step that is a function takes part in the inference of the call around it.
declare function convert<A, B>(items: A[], change: (item: A) => B): B[];
is<string[]>()(convert(make<number[]>(), thread(2, above + 1, (item) => item.toFixed(above))));
