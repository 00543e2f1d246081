import { thread, above, below, define, tap } from "above-below";
import { flag, is, make, type User } from "./exact.js";

is<number[]>()(thread(["a"].map((word) => below), word.length));
is<string[][]>()(thread([1].map((n) => below), ["a"].map((word) => below), word.repeat(n), above.trim()));
is<number[]>()(thread([below], "a", above.length));
is<number>()(thread(make<string | null>(), above === null ? 0 : below, above.length));
is<number>()(thread(make<string | null>(), above === null ? 0 : below, above.trim(), above.length));
is<null | (() => number)>()(thread(make<string | null>(), above === null ? null : below, () => above.length));
is<number | undefined>()(thread((define.a = make<User>().address), a && below, (define.b = a.zip ?? 0), b + 1));

thread([1].map((n) => below), n.length); //~ 2339 length
thread(make<string | null>(), flag ? 0 : below, above.length); //~ 2531 above
thread(parseInt(below), 1 + 1); //~ 2345 1 + 1
thread([1].map((n) => below), tap(String(n)), m); //~ 2304 m)

declare function withThis<T>(run: (this: Date) => T): T;
is<number>()(thread(withThis(function () { return below; }), this.getTime(), above + 1));

// maybe
is<string | undefined>()(thread.maybe(make<User | null>(), above.address, above.zip, above.toFixed()));
is<number | null | undefined>()(thread.maybe(make<User>(), above.address, above.zip));
is<false | string | undefined>()(flag && thread.maybe(make<User>().address, above.zip, tap(above + 1), above.toFixed()));
is<(string | undefined)[] | undefined>()(thread.maybe(make<User[] | null>(), above.map((user) => below), user.address, `${above.zip}`));
export const sure: string = thread.maybe(make<User | null>(), above.name); //~ 2322 sure
thread.maybe(make<User | null>(), above.address, above.nope); //~ 2339 nope
export const zip: { zip: number } | undefined = thread.maybe(make<User>().address, above.zip, { zip: above, typo: 1 }); //~ 2322/2353 typo
