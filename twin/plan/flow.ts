// What a file reads, tests and assigns. `scan.ts` finds it, and the plan is made from it.
import type * as t from "@babel/types";
import type { Hole, Model, Reference, Step, Value } from "../../compiler/backend.js";
import { Paths, type Path } from "./paths.js";

/** One use of a variable or a property, such as `a.b`. */
export interface Access {
  path: Path;
  /** The variable that the path starts from. Missing for `this` and for a hole. */
  reference: Reference | undefined;
  hole: Hole | undefined;
  /** The value that the hole reads, or that `thread.maybe` tests. */
  value: Value | undefined;
  role: Role;
  /** How many closures it is in. */
  closures: number;
  /** As `x` in `f(x); const x = 1`, or `this.x` in a constructor. TypeScript reports that, but not inside a closure. */
  mayBeUninitialised: boolean;
  /** It reads a variable of its own function that starts with no value, as `null` or as `[]`. */
  startsUnset: boolean;
  /** As `k` in `a[k]`. */
  isKey?: boolean;
  /** Its place in `Flow.accesses`. */
  index: number;
  /** Of a guard: the accesses that it may narrow. For `if (!x) return;` they run to the end of the closure. */
  narrows?: AccessRange;
  /** In a step's code: it may have changed before the hole, as `a.b` in `thread(a.b, tap(load()), above)`. */
  mayBeStale?: boolean;
  /** `assert(x);` reads `x` and then guards it. The guard has the read here. */
  argument?: Access;
}

/**
 * - `store`: as `x` in the step `[x]` or `{ x }`. Nothing is done with it, so no type of it is an error.
 * - `test`: as in `x ? a : b`, which narrows the branches.
 * - `guard`: as in `if (!x) return;` or `assert(x);`, which narrows the statements after it too.
 */
export type Role = "read" | "store" | "test" | "guard" | "write";

/** Indices of `Flow.accesses`. `to` is not included. */
export interface AccessRange {
  from: number;
  to: number;
}

/** A branch, loop or function that code is inside of. A branch has the range of its test, and the others their own. */
export interface Container extends AccessRange {
  /** A `block` is the function of a thread that runs now. Any other function, and a class's body, is a `closure`. */
  kind: "branch" | "loop" | "block" | "closure";
  node: t.Node;
  step: Point["step"];
}

/** A place in the expanded program. */
export interface Point {
  /** Outermost first. */
  containers: Container[];
  depth: number;
  closures: number;
  /** The initialiser of a field counts too. */
  inConstructor: boolean;
  /** The methods of `this` that the file declares, but for type predicates. */
  plainMethods: (string | undefined)[];
  hasNoMacro: boolean;
  inEnum: boolean;
  /** The innermost step, the one before it in its run, the index of its first access, and that at which the run ends. */
  step: { own: Step; previous: Step | undefined; from: number; run: { end: number } } | undefined;
}

/** A place where properties may change: a call, an `await`, an assignment, or the start of a closure or of a loop's turn. */
export interface Change {
  /** The index of the next access. */
  at: number;
  /** How many were found before it. */
  number: number;
  /** `b` for `a.b = 1`, which changes no property of another name. Missing if anything may change. */
  key: string | undefined;
  /** The later accesses that control does not reach from there: `y` in `c ? f() : y`. */
  skips: AccessRange[];
}

export class Flow {
  readonly paths: Paths;
  /** In the order of the expanded program. */
  readonly accesses: Access[] = [];
  readonly byRoot = new Map<string, Access[]>();
  /** With how many changes and exits had been found by the end of the step. */
  readonly values = new Map<Value, Point & AccessRange & { changeCount: number; exitCount: number }>();
  /** The accesses of each element and property of a literal in a step. */
  readonly parts = new Map<t.Node, AccessRange>();
  readonly holes = new Map<Hole, Point & { index: number; exitCount: number }>();
  /** For a root, the groups that a test of it may narrow: `const ok = a.b !== null`, `const { ok, b } = a`. */
  readonly aliases = new Map<string, string[]>();
  /** By root, the function that declares each variable that starts unset. Its type depends on where it is read. */
  readonly unset = new Map<string, Container | undefined>();
  /** The roots of each `export let`, which no closure keeps narrowed. */
  readonly exported = new Set<string>();
  /** A test of `this.kind` may narrow other members: after `this: A | B` or `this is A | B`, or as `this[key]`. */
  testsReachAllOfThis = false;
  /** For each type and private name that a step declares, the offset of the last such declaration. */
  readonly innerNames = new Map<string, number>();
  /** Sorted by `at`. */
  readonly changes: Change[] = [];

  constructor(model: Model) {
    this.paths = new Paths(model);
  }
}
