// The door to the model as hosts see it: they can read all of it, and change none. They steer by `Choices`.
import type * as t from "@babel/types";
import type * as errors from "./errors.js";
import type * as own from "./model.js";
import type * as parsed from "./parse/parse.js";
import { scan } from "./plan/order.js";
import * as threads from "./tree/threads.js";

/** `View<{ list: T[] }>` is `{ readonly list: readonly View<T>[] }`. Babel's nodes stay as they are. */
export type View<T> = T extends t.Node | t.Comment[] | Error
  ? T
  : T extends Map<infer Key, infer Item>
    ? ReadonlyMap<View<Key>, View<Item>>
    : T extends Set<infer Item>
      ? ReadonlySet<View<Item>>
      : T extends (infer Item)[]
        ? readonly View<Item>[]
        : T extends object
          ? { readonly [Key in keyof T]: View<T[Key]> }
          : T;

export type Reading = View<parsed.Reading>;
export type Model = View<own.Model>;
export type Problem = View<errors.Problem>;
export type Form = View<own.Form>;
export type Thread = View<own.Thread>;
export type Run = View<own.Run>;
export type Step = View<own.Step>;
export type Value = View<own.Value>;
export type Hole = View<own.Hole>;
export type Define = View<own.Define>;
export type Pipe = View<own.Pipe>;
export type Variable = View<own.Variable>;
export type Reference = View<own.Reference>;
export type Scope = View<own.Scope>;
export type Macro = View<own.Macro>;
export type Import = View<own.Import>;
export type { Types } from "./model.js";
export type { Span } from "./print/index.js";

export const threadsOf = (model: Model): Thread[] => threads.threadsOf(model as own.Model);
export const runsOf = (thread: Thread): Run[] => threads.runsOf(thread as own.Thread);
export const stepsOf = (thread: Thread): Step[] => threads.stepsOf(thread as own.Thread);

/** Whether `step` gets to `part` before it does anything observable, as `f(part)` does and `g() + part` does not. */
export function reaches(model: Model, step: t.Node, part: t.Node): boolean {
  let reached = false;
  const visit = (holder: Record<string | number, t.Node>, key: string | number) =>
    holder[key] === part ? (reached = true) : undefined;
  scan({ model: model as own.Model, visit }, { step }, "step", 0);
  return reached;
}
