// TypeScript narrows references: a variable, `this`, `super` or `import.meta`, and the properties that lead on from one.
import type * as t from "@babel/types";
import type { Model, Value } from "../../compiler/backend.js";
import { keyName } from "../../compiler/tree/index.js";

/** A root and its keys. Two variables of one name have different roots. */
export type Path = string[];

const LONGEST = 32;

/** The key in `a[i++]`. That in `a[k]` is in brackets too, with the root of `k`. */
export const ANY_KEY = "[]";

/** Whether assigning a property of some object could change what `path` leads to. */
export function mayOverwrite(key: string, path: Path): boolean {
  const isSame = (other: string): boolean =>
    other === key ||
    key[0] === "[" ||
    other[0] === "[" ||
    (key === "length" ? /^\d/.test(other) : other === "length" && /^\d/.test(key));
  return path.slice(1).some(isSame);
}

/** `a[k].c` may start with `a.b`, since `k` may be the constant `"b"`. Nothing is known past an `ANY_KEY`. */
export function mayStartWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, index) => {
    const other = path[index];
    if (other === undefined) return path.at(-1) === ANY_KEY;
    return key === other || key[0] === "[" || other[0] === "[";
  });
}

/** Names the paths that one test may narrow. A test of `a.kind` narrows all of `a`, but one of `this.a` only that member. */
export function groupOf([root, key]: Path): string {
  return root === "this" && key ? `this.${key}` : root!;
}

/** The expression that this one reads a property of, or merely wraps. */
export function baseOf(node: t.Node): t.Node | undefined {
  if ("property" in node && "object" in node) return node.object;
  return node.type === "ParenthesizedExpression" || node.type === "TSNonNullExpression" ? node.expression : undefined;
}

export class Paths {
  readonly #model: Model;
  readonly #roots = new Map<object, string>();
  readonly #values = new Map<Value, Path>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** The root of a value, or of the variable that an identifier declares. */
  root(owner: Value | t.Node): string {
    if (!this.#roots.has(owner)) this.#roots.set(owner, `#${this.#roots.size}`);
    return this.#roots.get(owner)!;
  }

  /** A hole has the path of its step, if that has one. Values must be asked for in their order. */
  ofValue(value: Value): Path {
    if (!this.#values.has(value)) this.#values.set(value, this.of(value.node) ?? [this.root(value)]);
    return this.#values.get(value)!;
  }

  /** For the step `above.b`, the value that `above` reads. */
  originOf({ node }: Value): Value | undefined {
    let start: t.Node | undefined = node;
    while (start && !this.#model.forms.has(start)) start = baseOf(start);
    const form = start && this.#model.forms.get(start);
    return form?.kind === "hole" ? form.value : undefined;
  }

  of(node: t.Node, room = LONGEST): Path | undefined {
    const form = this.#model.forms.get(node);
    if (form) return form.kind === "hole" ? this.ofValue(form.value) : undefined;
    if (node.type === "ThisExpression" || (node.type === "JSXIdentifier" && node.name === "this")) return ["this"];
    if (node.type === "Super") return ["super"];
    if (node.type === "MetaProperty") return [node.meta.name];
    const reference = this.#model.references.get(node);
    if (reference) return [reference.variable ? this.root(reference.variable.id) : reference.node.name];
    const base = baseOf(node);
    const path = base && room > 0 ? this.of(base, room - 1) : undefined;
    if (!path || !("property" in node)) return path;
    const key = this.keyOf(node);
    return key !== undefined && path.length < LONGEST ? [...path, key] : undefined;
  }

  keyOf({ property: key, computed = false }: { property: t.Node; computed?: boolean }): string | undefined {
    if (key.type === "PrivateName") return `#${key.id.name}`;
    if (key.type === "JSXIdentifier") return key.name;
    if (key.type === "NumericLiteral") return String(key.value);
    const variable = this.#model.references.get(key)?.variable;
    return keyName(key, computed) ?? (variable && !variable.reassigned ? `[${this.root(variable.id)}]` : undefined);
  }
}
