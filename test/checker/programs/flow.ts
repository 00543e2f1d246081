import { thread, above, below, tap } from "above-below";
import { flag, is, load, make, type User } from "./exact.js";

export async function narrowed(text: string | null, box: { text: string | null }) {
  let changing = make<string | null>();
  if (text === null || box.text === null || changing === null) return;
  is<number>()(thread(1, above + text.length, above + box.text.length, above + changing.length));
  flag && thread(1, above + text.length, above + box.text.length, above + changing.length);
  flag && thread(await load(1), above.name + box.text.length, above + changing.length);
  changing = null;
  thread(1, above + changing.length); //~ 18047 changing
  flag && thread(1, tap((box.text = null)), above + box.text.length); //~ 18047 box.text.length
}

export function guarded(text: string | null) {
  is<number>()(text === null ? 0 : thread(text, above.length));
  is<number>()(thread(text === null ? 0 : below, text.trim(), above.length));
  return text && thread(text.trim(), above + text.length);
}

export class Holder {
  text: string | null = null;
  readonly size: number;
  constructor() {
    thread("a", (this.size = above.length));
  }
  length() {
    return this.text === null ? 0 : thread(1, above + this.text.length);
  }
}

export function assigned() {
  let always: number;
  let inBranch: number;
  let perhaps: number;
  let mixed: string | number = make();
  thread(1, tap((always = above)), (mixed = above + 1));
  is<number>()(always + mixed);
  flag ? thread(1, tap((inBranch = above)), above) : (inBranch = 0);
  is<number>()(inBranch);
  thread.maybe(make<number | null>(), tap((perhaps = above)), above);
  return perhaps; //~ 2454 perhaps
}

export function inOrder(text: string | null) {
  if (text === null) return;
  return [text.length, thread(1, tap((text = null)), above), text.length]; //~ 18047 text.length]
}

interface Link {
  next: Link | null;
  value: number;
  children(): Link[];
}

export function loops(head: Link) {
  let link: Link | null = head;
  while (link) link = thread(link, above.next);
  for (let at: Link | null = head; at; at = thread(at, above.children(), above[0] ?? null)) is<number>()(at.value);
  let node: Link | null = head;
  while (node) node = thread(node, [0].map(() => above.next), above[0] ?? null);
  let chain: Link | undefined = head;
  while (chain) chain = thread.maybe(chain, above.next, above.next ?? undefined);
  let best = null;
  for (const item of head.children()) best = thread(best, above === null || above.value < item.value ? item : above);
  is<Link | null>()(best);
  let last: Link | null = head;
  while (flag) {
    last = thread(last, above.next ?? head);
    is<Link>()(last);
  }
  let state: "on" | "off" = "on";
  while (flag) state = thread(state === "on" ? "off" : "on", tap(String(above.length)), above);
  let total = 0;
  while (flag) total = thread(total, above + 1);
  let cursor: Link | null = head;
  thread(() => {
    while (cursor) below;
    cursor.next;
    cursor = above;
  });

  let [one, other]: (Link | null)[] = [head, head];
  while (one && other) {
    one = thread(other, above.next);
    other = thread(one, above && above.next);
  }
  let first: Link | null = head;
  while (first) [first] = thread(first, [above.next] as const);
  let retried: Link | null = head;
  while (retried) try { retried = thread(retried, [0].map(() => above.next), above[0] ?? null); } catch { continue; }
  let evolving;
  for (const item of [1]) evolving = thread(evolving ?? 0, above + item, [above].length);
  is<number | undefined>()(evolving);

  let drifting: string | number = "a";
  while (flag) drifting = thread(drifting, above.length); //~ 2339 length
  let wrong: Link | null = head;
  while (wrong) wrong = thread(wrong, (() => above.value)()); //~ 2322 wrong = 
}

export async function pages(box: { size: number | null }) {
  let page: User | undefined;
  do {
    page = thread(page?.name.length ?? 0, await load(above));
    is<User>()(page);
    box.size = thread(box.size, (above ?? 0) + 1, above * 2);
    is<number>()(box.size);
    page = thread(page.nope, await load(above)); //~ 2339 nope
    page = thread(page.name, { name: above, typo: 1 }); //~ 2353 typo
  } while (flag);
}

export function conditions(value: string | number) {
  return flag && thread(1, tap(above), typeof value === "string") ? value.length : 0;
}

export function overwritten(list: (string | undefined)[], box: { text?: string; n: number }, other: typeof box) {
  thread(list[0], tap((list[box.n] = "a")), list[0] ? above.length : 0); //~ 18048 above.length
  thread(list[1], tap((list.length = 0)), list[1] ? above.length : 0); //~ 18048 above.length
  thread(box.text, tap((other.n = 1)), box.text ? above.length : 0);
  thread(() => {
    box.text;
    for (let i = 0; i < 2; i++) {
      if (box.text) above.length; //~ 18048 above.length
      other.text = "a";
    }
  });
}

export function stale(list: string[], box: { text?: string; state: "a" | "b"; load(): Promise<void>; step(): void }) {
  thread(list.at(0), tap(list.push("x")), list.at(0) ? above.length : 0); //~ 18048 above.length
  void (async () => thread(box.text, tap(await box.load()), box.text ? above.length : 0)); //~ 18048 above.length
  void (async () => thread(box.text, tap(await box.load()), above ? box.text.length : 0)); //~ 18048 box.text.length
  return thread(box.state, tap(box.step()), above === "a" && box.state === "b");
}

declare global {
  interface ImportMeta {
    env: { URL?: string };
  }
}
thread(import.meta.env.URL.length, import.meta.env.URL ? above : 0); //~ 2532 import.meta
if (import.meta.env.URL) thread(import.meta.env.URL.length, [1].map(() => above));

interface Checked {
  text?: string;
  isSet(): this is { text: string };
}
declare const Imported: new () => Checked;
export class Base {
  get text() {
    return make<string | undefined>();
  }
  need(_value: unknown): asserts _value is string {}
  isSet() {
    return flag;
  }
}
export class Derived extends Base {
  list = [1];
  inherited(text?: string) {
    thread(super.text.length, super.text ? above : 0); //~ 2532 super.text
    thread(text.length, tap(super.need(text)), above); //~ 18048 text
    thread(this.list.map((n) => [n, n]), this.isSet() ? new Map(above) : 0);
  }
}
export class Namesake extends Imported {
  predicate() {
    return thread(this.text.length, this.isSet() ? above : 0); //~ 2532 this.text
  }
}

export function exits(a?: string, b?: string, c?: string, list = [1], seen = false) {
  thread(a.length, tap(a ?? (() => { throw new Error(); })()), above); //~ 18048 a.length
  thread(b.length, tap(b || thread(() => { throw new Error(); })), above); //~ 18048 b.length
  const has = (seen = c !== undefined);
  thread(c.length, has ? above : seen); //~ 18048 c.length
  thread(list.map((n) => [n, n]), [list.length ? list.map((n) => { return n; }) : has, new Map(above)]);
}

export function destructured(first: Link) {
  let [link, turns]: [Link | null | undefined, number] = [first, 0];
  while (link) link = thread(() => { if (turns++ > 9) return undefined; link?.next; });
}

export function captured(total: number, text = make<string | undefined>()) {
  total += thread(1, tap((text = "b")), above);
  return () => text.length + total;
}
