// Wraps the functions of Node and of tools.
import fs from "node:fs";

type AnyFunction = (...args: unknown[]) => unknown;

/** The function keeps its name and properties. Nothing happens if there is none. */
export function patch(owner: object, name: string, around: (call: AnyFunction, args: unknown[]) => unknown): void {
  const functions = owner as Record<string, AnyFunction | undefined>;
  if (typeof functions[name] !== "function") return;
  functions[name] = new Proxy(functions[name], {
    apply: (original, self, args) => around((...given) => Reflect.apply(original, self, given), args),
  });
}

/** What to call a function of `fs` with, and what to do with its result before the caller gets it. */
export interface Change {
  args?: unknown[];
  after?(result: unknown): void;
}

/** Patches `fs.name`, `fs.nameSync` and `fs.promises.name`. An error from `change` arrives as each gives its own. */
export function patchFs(name: string, change: (args: unknown[]) => Change | undefined | void): void {
  patch(fs, `${name}Sync`, (call, given) => {
    const { args = given, after } = change(given) ?? {};
    const result = call(...args);
    after?.(result);
    return result;
  });
  patch(fs.promises, name, (call, given) => {
    try {
      const { args = given, after } = change(given) ?? {};
      const promise = call(...args) as Promise<unknown>;
      return after ? promise.then((result) => (after(result), result)) : promise;
    } catch (error) {
      return Promise.reject(error);
    }
  });
  patch(fs, name, (call, given) => {
    const callback = given.at(-1);
    if (typeof callback !== "function") return call(...given);
    let changed: Change;
    try {
      changed = change(given.slice(0, -1)) ?? {};
    } catch (error) {
      return process.nextTick(callback, error);
    }
    const { args = given.slice(0, -1), after } = changed;
    const finish = (error: unknown, ...results: unknown[]) => {
      try {
        if (!error) after!(results[0]);
      } catch (failure) {
        return callback(failure);
      }
      callback(error, ...results);
    };
    return call(...args, after ? finish : callback);
  });
}
