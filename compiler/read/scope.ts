// Makes the scopes of the model, and looks names up in them.
import type * as t from "@babel/types";
import type { Frame, Macro, Scope, Variable } from "../model.js";

export const MACROS = ["thread", "above", "below", "back", "tap", "define"] as const;

export function createScope(parent: Scope | undefined, frame: Frame): Scope {
  return {
    parent,
    frame,
    names: new Map(),
    withBody: parent?.withBody,
    declaredBelow: undefined,
    members: undefined,
    exported: undefined,
    functionUsed: false,
    strict: parent?.strict ?? false,
    depth: parent ? parent.depth + 1 : 0,
  };
}

/** Whether a `with` object stands between a scope and an outer one. */
export function crossesWith({ withBody }: Scope, outer: Scope | undefined): boolean {
  return !!withBody && withBody.depth > (outer?.depth ?? -1);
}

export function lookUp(from: Scope | undefined, name: string): Variable | Macro | undefined {
  for (let scope = from; scope; scope = scope.parent) {
    const found = scope.names.get(name);
    if (found) return found;
  }
  return undefined;
}

export function createFrame(parent: Frame | undefined, dissolves = false): Frame {
  return { parent, dissolves, awaits: 0, yields: 0, withs: 0 };
}

/** The frame whose variables a frame's own may end up beside. */
export function solidFrame(frame: Frame): Frame {
  while (frame.dissolves && frame.parent) frame = frame.parent;
  return frame;
}

export function isInside(inner: Frame | undefined, outer: Frame): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner === outer;
}

export function createVariable(kind: Variable["kind"], id: t.Identifier, scope: Scope): Variable {
  return {
    kind,
    name: id.name,
    outputName: id.name,
    id,
    scope,
    references: [],
    reassigned: false,
    isProperty: false,
    initialised: kind !== "lexical" && kind !== "var",
    overtaken: kind === "var",
    clashes: false,
    crossing: undefined,
  };
}
