import { thread, above, define } from "above-below";
import { is, make } from "./exact.js";

export function parse(input: string) {
  const before = () => input;
  define.input = input.trim().split(" ");
  define.input = input.length;
  is<string>()(before());
  is<{ input: number }>()({ input });
  input.trim(); //~ 2339 trim
  return input;
}
is<number>()(parse(""));

export function patterns(a: number, b: string) {
  [define.a, define.b, define.c = a] = [b, a, make<boolean | undefined>()];
  is<string>()(a);
  is<number>()(b);
  is<number | boolean>()(c);
  ({ id: define.id, ...define.rest } = { id: a, z: b });
  is<string>()(id);
  is<{ z: number }>()(rest);
  define.n = 1, define.n = [n + 1];
  is<number[]>()(n);
  ({ nope: define.missing } = make<{ id: 1 }>()); //~ 2339 nope
  return missing;
}

export function hoisted(value: number) {
  is<number>()(early());
  function early() {
    return value;
  }
  define.value = String(value);
  function late() {
    return value;
  }
  is<string>()(late());
}

export function scoped(value: number, kind: number) {
  {
    define.value = value.toFixed();
    value += "!";
    is<string>()(value);
    value = 1; //~ 2322 value
  }
  switch (kind) {
    case 1:
      define.value = [value];
      return is<number[]>()(value);
    default:
      is<number>()(value);
  }
  define.unused = value; //~ 6133 unused
  define.kind = null; //~ 6133 kind ~ 990003 kind
}

is<string>()(thread(1, (define.inner = above + 1), (define.inner = inner.toFixed()), inner));
inner; //~ 2304 inner

type size = string;
const size: size = "4";
define.size = Number(size);
export const copy: typeof size = size;
define.fresh = thread(size, [above]);
export { size, fresh, size as renamed };
export const threaded = thread("a", above.split(""), { words: above });
