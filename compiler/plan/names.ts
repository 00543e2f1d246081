// Names the variables of the output: `value`, `value2`, `input2`.
import type { Frame, Model, Value } from "../model.js";
import { solidFrame } from "../read/scope.js";

export class Names {
  readonly #model: Model;
  /** The last number given to each stem: by frame, in names that are unique in the file, and anywhere. */
  readonly #byFrame = new Map<Frame, Map<string, number>>();
  readonly #unique = new Map<string, number>();
  readonly #highest = new Map<string, number>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** A name that nothing else in the file has. */
  unique(base: string): string {
    const stem = stemOf(base);
    return this.#next(base, this.#highest.get(stem) ?? 0, this.#unique);
  }

  /**
   * A name that differs from all given so far in this frame and those around it. Code can refer only to locals that
   * come before it, so sibling functions may each have their own `value`.
   */
  within(frame: Frame, base: string): string {
    const stem = stemOf(base);
    frame = solidFrame(frame);
    let last: number | undefined;
    for (let outer: Frame | undefined = frame; outer && !last; outer = outer.parent) {
      last = this.#byFrame.get(outer)?.get(stem);
    }
    let counts = this.#byFrame.get(frame);
    if (!counts) this.#byFrame.set(frame, (counts = new Map()));
    return this.#next(base, last ?? this.#unique.get(stem) ?? 0, counts);
  }

  #next(base: string, last: number, counts: Map<string, number>): string {
    const { declared, globals } = this.#model;
    const stem = stemOf(base);
    let name: string;
    do name = ++last === 1 ? base : `${stem}${last}`;
    while (declared.has(name) || globals.has(name));
    counts.set(stem, last);
    if (last > (this.#highest.get(stem) ?? 0)) this.#highest.set(stem, last);
    return name;
  }
}

/** A stem never ends in a digit, so that no two stems and numbers spell the same name. */
function stemOf(base: string): string {
  return /\d$/.test(base) ? `${base}_` : base;
}

/** `pipeValues` have no place in the order of `model.locals`, so their names are unique in the file. */
export function nameLocals(model: Model, pipeValues: Value[], nameFor?: (value: Value) => string | undefined): Names {
  const names = new Names(model);
  /** JSX reads a lower-case tag as a string, and React Compiler also one that starts with `_`. */
  const baseOf = (value: Value): string =>
    value.uses.some(({ position }) => position === "tag") ? "Value" : (nameFor?.(value) ?? value.name);
  for (const crossings of model.crossings.values()) for (const it of crossings) it.flag = names.unique(it.flag);
  for (const value of pipeValues) if (value.plan === "bind") value.name = names.unique(baseOf(value));
  for (const local of model.locals) {
    if (local.kind !== "value") {
      if (local.clashes) local.outputName = names.within(local.scope.frame, local.name);
    } else if (local.plan === "bind") local.name = names.within(local.scope.frame, baseOf(local));
  }
  return names;
}
