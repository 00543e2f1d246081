import { thread, above, below, define, tap, pipe, flow } from "above-below";
import { split, trim } from "above-below/steps";

type Kind = "a" | "b";
declare const sink: { kind(x: { kind: Kind }): number; call(f: (n: number) => number): number };
declare function loadUser(): { id: number; tags: string[]; boss?: { name: string } };
declare function take<T>(count: number): (list: T[]) => T[];
declare const ready: boolean;

export const literal = thread({ kind: "a" as const }, sink.kind(above));
export const captured = ready && thread(loadUser(), above.tags.map((tag) => tag + above.id));
export const temporary = ready && thread(loadUser(), above.id + above.id);
export const kind: Kind = thread(() => {
  if (ready) return "a";
  return "b";
});
export const inArgument = sink.kind(
  thread(() => {
    try {
      below;
    } catch {
      return { kind: "a" };
    }
    return { kind: "b" };
  }),
);
export const twice = thread((n: number) => n + 1, above(above(1)));
export const named = thread(loadUser(), (define.id = above.id), tap(id.toFixed()), above.tags);
export const maybe: number | undefined = thread.maybe(loadUser(), above.boss, parseInt(above.name));
export const direct: string = pipe(1, (n) => n + 1, String);
export const steps = pipe("a b", trim, split);
export const inferred: number[] = pipe([1], take(1));
export const composed = flow((n: number) => n + 1, String);

export function refined(text: string, fallback = thread(loadUser(), above.id + above.id)) {
  define.text = text.split(",");
  define.fallback = (n: number) => n + 1;
  return fallback(text.length);
}
