// What Babel's first crawl found in the functions that expansion leaves alone, so that the second can skip them. Their
// own scopes are still true. Only their uses of outer names have to be counted again.
import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { Model } from "../compiler/view.js";

type Scope = NodePath["scope"];

/** What Babel's crawl collects, to resolve when it has seen every declaration. */
export type CrawlState = Record<"references" | "assignments" | "constantViolations", NodePath[]>;

export class Memory {
  readonly #uses = new Map<t.Node, Set<NodePath>>();
  readonly #globals: Scope["globals"];
  readonly #names: Scope["references"];
  #hasSkipped = false;

  constructor(
    private readonly model: Model,
    private readonly program: Scope,
  ) {
    this.#globals = program.globals;
    this.#names = program.references;
    this.noteUses(program.bindings);
  }

  isQuiet(node: t.Node): boolean {
    return this.model.quiet.has(node);
  }

  /** To be called with the variables of each scope before it is emptied. */
  noteUses(bindings: Scope["bindings"]): void {
    if (this.model.quiet.size === 0) return;
    for (const binding of Object.values(bindings)) {
      // The scope of a `declare class` has its name without a binding.
      for (const use of binding ? [...binding.referencePaths, ...binding.constantViolations] : []) {
        // A function that has moved is crawled again, and then those inside it are too.
        let outermost: t.Node | undefined;
        for (let path = use.parentPath; path; path = path.parentPath)
          if (this.isQuiet(path.node)) outermost = path.node;
        if (outermost && !this.#uses.get(outermost)?.add(use)) this.#uses.set(outermost, new Set([use]));
      }
    }
  }

  /** Adds to `state` what crawling the function would. */
  replay(fn: t.Node, state: CrawlState): void {
    this.#hasSkipped = true;
    for (const use of this.#uses.get(fn) ?? []) {
      const { type } = use.node;
      if (type === "Identifier" || type === "JSXIdentifier") state.references.push(use);
      else state[type === "AssignmentExpression" ? "assignments" : "constantViolations"].push(use);
    }
  }

  /** Gives the program back the names that only the skipped functions have. */
  restoreNames(): void {
    if (!this.#hasSkipped) return;
    const { model, program } = this;
    // These looked like globals, and the model knows whether they also are.
    const doubtful = new Set(["require", ...model.declared, ...model.locals.map(({ name }) => name)]);
    for (const [name, node] of Object.entries(this.#globals)) {
      if (!doubtful.has(name) || model.globals.has(name)) program.globals[name] ??= node;
    }
    Object.assign(program.references, this.#names);
  }
}
