// What the macros are when the plugin has not compiled them away: things that refuse to be used.

function refuse(name: string): never {
  throw new Error(
    `\`${name}\` is a macro, and this file was not compiled with its plugin. ` +
      "Run `npx above-below doctor` to see why, and `above-below init` to set up the tools.",
  );
}

/** A macro that is only ever called. */
export function uncompiledCall(name: string): () => never {
  return () => refuse(name);
}

/**
 * A macro that stands for a value or a target. It is a proxy, not a throwing getter on the module, because interop
 * helpers and test runners read every export of a module that they load.
 */
export function uncompiledValue(name: string): unknown {
  const fail = uncompiledCall(name);
  // Only a `function` target lets both a call and `new` reach their traps.
  return new Proxy(function macro() {}, {
    // Tools ask for the tag to learn what an export is; one that they do not know makes them leave it alone.
    get: (_target, key) => (key === Symbol.toStringTag ? "Macro" : fail()),
    set: fail,
    has: fail,
    apply: fail,
    construct: fail,
    defineProperty: fail,
    deleteProperty: fail,
    getOwnPropertyDescriptor: fail,
    ownKeys: fail,
    getPrototypeOf: fail,
    setPrototypeOf: fail,
    isExtensible: fail,
    preventExtensions: fail,
  });
}
