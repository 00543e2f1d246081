import type * as t from "@babel/types";
import { scan } from "../compiler/index.js";
import type { Model } from "../compiler/model.js";

/** Whether `step` gets to `part` before it does anything observable. Only there does the compiler nest a value. */
export function reaches(model: Model, step: t.Node, part: t.Node): boolean {
  let reached = false;
  const visit = (holder: Record<string | number, t.Node>, key: string | number) =>
    holder[key] === part ? (reached = true) : undefined;
  scan({ model, visit }, { step }, "step", 0);
  return reached;
}
