// The globals of a running program. This script runs once, in a realm of its own. Nearly any
// operation works on nearly any value there, and is written down in the record of the current run.
(() => {
  "use strict";
  let known, record, ids, unnamed, watchers, later, turn, fuel, recursions;

  function describe(value, depth = 0) {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return String(value);
    if (value instanceof Error) {
      // Messages quote variables, which have other names in each translation.
      const [cause] = /before initialization|call stack/.exec(value.message) ?? [];
      record.undefinedBecause ??= cause;
      return value.name;
    }
    if (ids.has(value)) return ids.get(value);
    const id = `#${ids.size}`;
    ids.set(value, id);
    if (typeof value === "function") {
      later.push(() => attempt(id, () => value(thing(), thing())));
      return `${id}=function ${describe(unnamed.has(value) ? "" : value.name)}/${value.length}`;
    }
    if (value instanceof Promise) {
      value.then(
        (result) => note("resolved", value, result),
        (error) => note("rejected", value, error),
      );
    } else if (Symbol.asyncIterator in value) later.push(() => drainAsync(value));
    else if (typeof value.next === "function") later.push(() => attempt(id, () => drain(value)));
    if (depth > 3) return id;
    const entries = Object.entries(Object.getOwnPropertyDescriptors(value)).filter((entry) => entry[1].enumerable);
    return `${id}={${entries.map(([key, { value }]) => `${key}: ${describe(value, depth + 1)}`).join(", ")}}`;
  }

  /** Every effect changes `counter` and the watched variables, so reading one too early or late shows. */
  function note(what, ...values) {
    if (record.events.length > 1000) giveUp("too many effects");
    record.events.push(`${turn}: ${what} ${values.map((value) => describe(value)).join(" ")}`);
    globalThis.counter++;
    for (const watcher of watchers) watcher();
  }

  function giveUp(reason) {
    record.undefinedBecause ??= reason;
    throw new Error(reason);
  }

  function attempt(what, action) {
    try {
      note(`${what} gave`, action());
    } catch (error) {
      note(`${what} threw`, error);
    }
  }

  /** A new value that can be called and constructed. */
  function thing() {
    const self = function (...args) {
      note(new.target ? "new" : "call", self, new.target ? 0 : this, ...args);
      return thing();
    };
    ids.set(self, `t${ids.size}`);
    return self;
  }

  const effect = (what, ...values) => (note(what, ...values), thing());
  const choose = (...options) => options[(Math.imul(record.events.length, 0x9e3779b1) >>> 16) % options.length];

  function drain(iterator, how = "next") {
    for (let count = 0; count < 12; count++) {
      const { done, value } = iterator[count === 1 ? how : "next"](thing());
      note(done ? "returned" : "yielded", value);
      if (done) break;
    }
    return thing();
  }

  async function drainAsync(iterator) {
    try {
      for (let step; !(step = await iterator.next(thing())).done;) note("yielded", step.value);
    } catch (error) {
      note("rejected", error);
    }
  }

  const accessor = (name, read) => ({
    get() {
      note(`get ${name}`, this);
      return read();
    },
    set(value) {
      note(`set ${name}`, this, value);
    },
  });
  const method = (value) => ({ value, writable: true });
  function dispose() {
    note("dispose", this);
  }
  Object.defineProperties(Object.prototype, {
    p: accessor("p", thing),
    n: accessor("n", () => choose(null, undefined, thing(), thing())),
    [Symbol.toPrimitive]: method(function (hint) {
      note(`convert to ${hint}`, this);
      return record.events.length;
    }),
    [Symbol.for("Symbol.dispose")]: method(dispose),
    ...(Symbol.dispose && { [Symbol.dispose]: method(dispose) }),
    [Symbol.iterator]: method(function () {
      note("iterate", this);
      let left = 2;
      return {
        next: () => ({ value: effect("next"), done: left-- <= 0 }),
        return: () => effect("close"),
      };
    }),
  });
  Object.defineProperty(globalThis, "probe", { get: () => effect("get probe") });

  function uncaught(error) {
    record.threwAfter = record.events.length;
    note("uncaught", error);
  }

  const log = (...values) => effect("log", ...values);
  const debug = (...values) => note("debug", values.at(-1));
  const globals = {
    log,
    element(tag, props, ...children) {
      // Whether a JSX attribute names its function is up to the JSX compiler.
      const values = [props.a, props.b];
      for (const value of values) unnamed.add(value);
      return effect("element", tag, Object.keys(props), ...values, ...children);
    },
    publish: (values) => note("export", values),
    lib: Object.freeze({ log }),
    console: { error: debug },
    thing,
    drain,
    watch: (watcher) => watchers.push(watcher),
    flip: () => (note("flip"), choose(true, false, true)),
    perhaps: () => (note("perhaps"), choose(null, undefined, 0, thing(), thing())),
    again: () => recursions-- > 0,
    fail() {
      throw effect("fail");
    },
    once: (callback) => (note("once"), callback(thing(), thing())),
    twice: (callback) => [callback(thing(), thing()), callback.call(thing(), thing())],
    $debug: debug,
    $uncaught: uncaught,
    $spendFuel: () => fuel-- > 0 || giveUp("no end"),
    $Awaited: class {
      constructor(value) {
        this.value = value;
      }
    },
  };

  // The realm serves every program, so none may spoil it for the next.
  for (const [name, value] of Object.entries({ globalThis, Reflect, String, ...globals })) {
    Object.defineProperty(globalThis, name, { value, writable: false, configurable: false });
  }

  /** Counts the turns of the microtask queue, and calls the closures that the program let out. */
  async function keepTime() {
    for (let calls = 0; turn < 60;) {
      await undefined;
      turn++;
      while (later.length > 0 && calls++ < 20) later.shift()();
    }
    for (const name of Object.keys(globalThis).filter((name) => !known.has(name))) {
      record.events.push(`leaked ${name}`);
      delete globalThis[name];
    }
  }

  /** `names` are more globals, each with a new value. */
  function start(program, names) {
    record = { events: [], threwAfter: undefined, undefinedBecause: undefined };
    [ids, unnamed, watchers, later] = [new Map([[globalThis, "global"]]), new Set(), [], []];
    [turn, fuel, recursions] = [0, 2000, 3];
    globalThis.counter = 0;
    for (const name of names) globalThis[name] = thing();
    known ??= new Set(Object.keys(globalThis));
    keepTime();
    program().catch(uncaught);
    return record;
  }

  // Not enumerable, or a program that spreads the global object would get it, and start itself again for ever.
  Object.defineProperty(globalThis, "$start", { value: start });
})();
