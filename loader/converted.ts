// Runs an ES module that has been converted to CommonJS, so that its imports and exports keep their meaning.
import Module from "node:module";
import { isModuleNamespaceObject } from "node:util/types";
import { runAs } from "./node-internals.js";
import { conditionsOf } from "./node.js";
import type { Resolver } from "./resolve.js";

type Exports = Record<string, unknown>;

export class ConvertedModules {
  readonly #conditions = conditionsOf("import");
  /** By file. A module that is still running has its namespace in `module.exports`. */
  readonly #namespaces = new Map<string, () => Exports>();

  constructor(private readonly resolver: Resolver) {}

  run(module: NodeJS.Module, file: string, code: string): void {
    // Every call of this is an import: a `require` that the file itself uses is another function.
    module.require = (specifier) => this.#import(specifier, module);
    this.#namespaces.set(file, () => module.exports);
    runAs(module, code, file, "commonjs");
    const namespace = module.exports as Exports;
    this.#namespaces.set(file, () => namespace);
    if ("module.exports" in namespace) module.exports = namespace["module.exports"];
  }

  #import(specifier: string, module: NodeJS.Module): unknown {
    const file = this.resolver.find({ specifier, parent: module.filename, conditions: this.#conditions }) ?? specifier;
    const value = Module.prototype.require.call(module, file);
    if (this.#namespaces.has(file)) return this.#namespaces.get(file)!();
    // The default import of CommonJS is its whole `module.exports`, even if that claims to have been an ES module.
    if (!value?.__esModule || isModuleNamespaceObject(value)) return value;
    const whole = { value, enumerable: true, configurable: true };
    return Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(value), default: whole });
  }
}
