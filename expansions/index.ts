// The one cache of twins and expansions, which all tools and processes share. A hit loads no parser and no compiler.
import { resolve } from "node:path";
import type * as Compiler from "../compiler/index.js";
import { Cache } from "../host/cache.js";
import type { SourceMap } from "../text/source-map.js";
import type * as Twins from "../twin/index.js";

export interface Transformed {
  code: string;
  map: SourceMap;
  /** Ready to print. */
  warnings: string[];
}

/** The options of `transform` that can be part of a key, so none that is a function. */
export type Options = Pick<
  Compiler.Options,
  "filename" | "language" | "keepLines" | "moduleMark" | "withoutFlow" | "checksSyntax" | "lastDefineKeepsName"
>;

/** The segments are the bulk of a twin and seldom needed, so they stay JSON until they are. */
type KeptTwin = Omit<Twins.Twin, "source" | "segments"> & { source: undefined; segments: string };

/** Each file has one entry of each kind. Every call costs a look at the disk, so first rule out a file that has no macros. */
export class Expansions {
  readonly #cache: Cache;

  /** The cache is in the nearest node_modules at or above `from`. See `Cache` for `writesLater`. */
  constructor(from = process.cwd(), { writesLater = false } = {}) {
    this.#cache = new Cache("expansions", from, { writesLater });
  }

  /** As `translate`. */
  twin(source: string, file: string, keepsOrder = false): Twins.Twin | undefined {
    let made: Twins.Twin | undefined;
    const kept = this.derive(keepsOrder ? "ordered twin" : "twin", file, source, () => {
      made = (module.require("../twin/index.js") as typeof Twins).translate(source, file, keepsOrder);
      return made && packTwin(made);
    });
    return made ?? (kept && unpackTwin(kept, source));
  }

  /** As the compiler's `transform`. What it throws is not kept. */
  transform(source: string, file: string, options: Options): Transformed | undefined {
    // Tools that name the file in other ways, or have other options, would push out each other's entry.
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return this.derive(`expansion ${JSON.stringify(given.sort())}`, file, source, () => {
      const { transform, formatReport } = module.require("../compiler/index.js") as typeof Compiler;
      const [result, { filename }] = [transform(source, options), options];
      const warnings = result?.warnings.map((it) => `${filename}: warning: ${formatReport(it, filename)}`) ?? [];
      return result && { ...result, warnings };
    });
  }

  /**
   * Anything else that this package makes of a file. `input` must hold all that `make` depends on, and it and the value
   * must be JSON, though the value may be `undefined`.
   */
  derive<Value>(kind: string, file: string, input: unknown, make: () => Value): Value {
    const { value, keep } = this.#cache.find<{ made: Value }>(`${kind} ${resolve(file)}`, input);
    return (value ?? keep({ made: make() })).made;
  }
}

/** For `derive`. */
export function packTwin(twin: Twins.Twin): KeptTwin {
  return { ...twin, source: undefined, segments: JSON.stringify(twin.segments) };
}

export function unpackTwin(kept: KeptTwin, source: string): Twins.Twin {
  let segments: Twins.Segment[] | undefined;
  return {
    ...kept,
    source,
    get segments() {
      return (segments ??= JSON.parse(kept.segments))!;
    },
  };
}
