// Brings Babel's scopes up to date after the expansion, which edits the tree behind their back. Every private
// part of Babel that the plugin uses is here. Where one is missing, Babel's public `scope.crawl()` does the job.
import type { BabelFile, NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { isLeaf, isPrimitiveLiteral, isPropertyName, keysOf, slots } from "../compiler/tree/index.js";
import type { Model, Types } from "../compiler/view.js";

type Scope = NodePath["scope"];
/** What Babel's crawl collects, to resolve when it has seen every declaration. */
type CrawlState = Record<"references" | "assignments" | "constantViolations", NodePath[]>;
type Handler = (this: unknown, path: NodePath, state: unknown) => void;
type Handlers = { enter?: Handler[]; exit?: Handler[] };
/** A visitor as the file's first crawl has prepared it: handlers for every node, and by type without aliases. */
type Collector = Handlers & Partial<Record<t.Node["type"], Handlers>>;

interface PathClass {
  get(place: {
    parentPath: NodePath;
    parent: t.Node;
    container: object;
    listKey?: string;
    key: string | number;
  }): NodePath;
}

/**
 * Babel's own crawl decides what the scopes hold. Babel 7 runs it through `path.traverse`, whose queues for visitors
 * that edit the tree cost more than the whole expansion. The crawl edits nothing, so it is lent a plain walk. Babel 8
 * has such a walk of its own and does not call this one.
 */
export function rescope(types: Types, { path, scope }: BabelFile, model: Model): void {
  // Babel 8 has a getter called `references`, which throws.
  const hasInternals = Object.hasOwn(scope, "references") && "setContext" in path && "get" in path.constructor;
  if (!hasInternals) return scope.crawl();
  const memory = new Memory(model, scope);
  const program: { traverse?: unknown } = path;
  program.traverse = (collector: Collector, state: CrawlState) => collect(types, path, collector, state, memory);
  try {
    scope.crawl();
  } finally {
    delete program.traverse;
  }
  memory.restoreNames();
}

function matters(node: t.Node | null | undefined): boolean {
  return !!node && !isPrimitiveLiteral(node);
}

function collect(types: Types, program: NodePath, collector: Collector, state: CrawlState, memory: Memory): void {
  const paths = program.constructor as unknown as PathClass;
  // Older versions have no handler for scopes as such, and would keep what the first crawl found.
  const emptiesScopes = !!collector.Program;

  function visitChildren(parentPath: NodePath, isOld: boolean): void {
    const parent = parentPath.node;
    const keys = keysOf(types, parent);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      const child = slots(parent)[key];
      if (Array.isArray(child)) {
        for (let index = 0; index < child.length; index++) {
          if (!matters(child[index])) continue;
          visit(paths.get({ parentPath, parent, container: child, listKey: key, key: index }), isOld);
        }
      } else if (matters(child) && !isPropertyName(parent, key)) {
        visit(paths.get({ parentPath, parent, container: parent, key }), isOld);
      }
    }
  }

  /** `isOld` says that every node around this one stands where it stood, and so has the scope that it had. */
  function visit(path: NodePath, isOld: boolean): void {
    const before = path.scope;
    // This finds the path's scope.
    path.setContext();
    isOld &&= path.scope === before;
    const isScope = path.scope.path === path;
    const { bindings } = path.scope;
    const isKept = isOld && isScope && memory.model.quiet.has(path.node);
    if (isOld && isScope && !isKept) memory.noteUses(bindings);
    // During the program's crawl this only empties the scope.
    if (!emptiesScopes && isScope) path.scope.crawl();
    const handlers = collector[path.node.type];
    call(collector.enter, path);
    call(handlers?.enter, path);
    if (path.shouldSkip) return void path.setContext();
    if (isKept) {
      path.scope.bindings = bindings;
      memory.replay(path.node, state);
    } else if (!isLeaf(path.node)) visitChildren(path, isOld);
    call(collector.exit, path);
    call(handlers?.exit, path);
  }

  function call(handlers: Handler[] | undefined, path: NodePath): void {
    if (handlers) for (const handler of handlers) handler.call(state, path, state);
  }

  visitChildren(program, true);
}

/**
 * What Babel's first crawl found in the functions that expansion leaves alone, so that the second can skip them. Their
 * own scopes are still true. Only their uses of outer names have to be counted again.
 */
class Memory {
  readonly #uses = new Map<t.Node, Set<NodePath>>();
  readonly #globals: Scope["globals"];
  readonly #names: Scope["references"];
  #hasSkipped = false;

  constructor(
    readonly model: Model,
    private readonly program: Scope,
  ) {
    this.#globals = program.globals;
    this.#names = program.references;
    this.noteUses(program.bindings);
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
          if (this.model.quiet.has(path.node)) outermost = path.node;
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
