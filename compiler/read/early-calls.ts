// Warns where a hoisted function is called before a `define` that it reads. The exception at run time would name the
// define's variable in the output, such as `s2`, which the user never wrote.
import type * as t from "@babel/types";
import { describe } from "../errors.js";
import type { Frame, Variable } from "../model.js";
import type { Reader } from "./reader.js";
import { solidFrame } from "./scope.js";

export interface Call {
  callee: t.Node;
  variable: Variable;
  frame: Frame;
  /** How many locals came before it. */
  locals: number;
}

export function noteCall(r: Reader, callee: t.Node): void {
  const variable = r.model.references.get(callee)?.variable;
  if (variable?.kind !== "function") return;
  r.calls.push({ callee, variable, frame: solidFrame(r.scope.frame), locals: r.model.locals.length });
}

function addTo<Item>(lists: Map<Frame, Item[]>, frame: Frame, item: Item): void {
  if (!lists.get(frame)?.push(item)) lists.set(frame, [item]);
}

export function warnOfEarlyCalls(r: Reader): void {
  const reads = new Map<Frame, { define: Variable; index: number }[]>();
  r.model.locals.forEach((define, index) => {
    if (define.kind !== "define" || !define.overtaken) return;
    for (const { scope, position, early } of define.references) {
      if (early && position !== "type") addTo(reads, solidFrame(scope.frame), { define, index });
    }
  });
  if (reads.size === 0) return;

  const calls = new Map<Frame, Call[]>();
  for (const call of r.calls) addTo(calls, call.frame, call);
  const owners = new Set([...reads.values()].flat().map(({ define }) => solidFrame(define.scope.frame)));
  for (const owner of owners) {
    // A function that is safe at its first call is safe at the later ones.
    const seen = new Set<Frame>();
    for (const call of calls.get(owner) ?? []) {
      const pending = [call];
      for (const { variable } of pending) {
        const frame = r.functionFrames.get(variable.id);
        // After an `await` the define may have run.
        if (!frame || seen.has(frame) || frame.awaits > 0) continue;
        seen.add(frame);
        const early = reads
          .get(frame)
          ?.find((it) => it.index >= call.locals && solidFrame(it.define.scope.frame) === owner);
        if (early) {
          r.model.warnings.push(describe("called-before-define", call.callee, call.variable.name, early.define.name));
          break;
        }
        for (const inner of calls.get(frame) ?? []) pending.push(inner);
      }
    }
  }
}
