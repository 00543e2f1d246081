// Names the variables of the output: `value`, `value2`, `input2`.
import type { Policy } from "../expand/emitter.js";
import type { Frame, Model, Position, Value, Variable } from "../model.js";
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
    frame = solidFrame(frame);
    let counts = this.#byFrame.get(frame);
    if (!counts) this.#byFrame.set(frame, (counts = new Map()));
    return this.#next(base, this.#lastIn(frame, stemOf(base)), counts);
  }

  /** Whether it would get no number, in a frame or else as a unique name. */
  isFree(base: string, frame?: Frame): boolean {
    const last = frame ? this.#lastIn(solidFrame(frame), stemOf(base)) : this.#highest.get(stemOf(base));
    return !last && !this.#model.declared.has(base) && !this.#model.globals.has(base);
  }

  #lastIn(frame: Frame, stem: string): number {
    let last: number | undefined;
    for (let outer: Frame | undefined = frame; outer && !last; outer = outer.parent) {
      last = this.#byFrame.get(outer)?.get(stem);
    }
    return last ?? this.#unique.get(stem) ?? 0;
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
export function nameLocals(model: Model, pipeValues: Value[], namesFor?: Policy["namesFor"]): Names {
  const names = new Names(model);
  const baseOf = (local: Value | Variable, frame?: Frame): string => {
    const uses: { position: Position }[] = local.kind === "value" ? local.uses : local.references;
    // JSX reads a lower-case tag as a string, and React Compiler also one that starts with `_`.
    if (uses.some(({ position }) => position === "tag")) return local.kind === "value" ? "Value" : local.name;
    const wanted = namesFor?.(local) ?? [];
    return wanted.find((name) => names.isFree(name, frame)) ?? wanted[0] ?? local.name;
  };
  for (const crossings of model.crossings.values()) for (const it of crossings) it.flag = names.unique(it.flag);
  for (const value of pipeValues) if (value.plan === "bind") value.name = names.unique(baseOf(value));
  for (const local of model.locals) {
    const { frame } = local.scope;
    if (local.kind !== "value") {
      if (local.clashes) local.outputName = names.within(frame, baseOf(local, frame));
    } else if (local.plan === "bind") local.name = names.within(frame, baseOf(local, frame));
  }
  return names;
}
