import { thread, above, below, define } from "above-below";
import { effect, fetchAs, flag, is, load, make, type User } from "./exact.js";

declare function transaction<T>(run: (tx: { get: typeof load }) => Promise<T>): Promise<T>;

export async function awaiting() {
  is<number>()(thread(1, await load(above), above.name.length));
  is<false | number>()(flag && thread(1, await load(above), above.name.length));
  is<string | undefined>()(thread.maybe(make<number | null>(), await load(above), above.name));
  is<false | Promise<User>>()(flag && thread(await load(1), load(above.name.length)));
  is<Promise<string>>()(thread(transaction(async (tx) => below), await tx.get(1), above.name));
  is<(void | string)[]>()([effect(), thread(await load(1), above.name)]);
  const user: User = thread("/", await fetchAs(above));
  const other: User | undefined = thread.maybe(make<string | null>(), above.trim(), await fetchAs(above));
  thread(1, load(above), above.name); //~ 2339 name
  flag && thread(1, await load(above), above.nope); //~ 2339 nope
  return [user, other];
}

export function* yielding(): Generator<number, void, string> {
  is<number>()(thread(1, yield above, above.length));
  is<() => string>()(thread(1, yield above, () => above));
  is<false | (() => string)>()(flag && thread(1, yield above + 1, (define.text = above), () => text));
  thread("a", yield above, above.length); //~ 2322 above,
  thread(1, yield above, above.nope); //~ 2339 nope
  flag && thread(1, yield above + 1, above.nope); //~ 2339 nope
  flag && thread("a", yield above, above.length); //~ 2322 above,
}

export class Counter {
  step = 1;
  async *count() {
    const result = flag && thread(await load(this.step), yield* [above.name.length + this.step], [above, this.step][1]);
    return result;
  }
}
is<Promise<IteratorResult<number, number | false | undefined>>>()(new Counter().count().next());

export class Doubler extends Counter {
  *twice(): Generator<number, void, string> {
    flag && thread(yield this.step, [above, super.count()] as const, above[1].nope); //~ 2339 nope
    flag && thread(yield 1, above + super.nope); //~ 2339 nope
  }
}
