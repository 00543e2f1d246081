// Describes a value without the program noticing. It reads descriptors and internal slots only, so no getter, proxy
// trap, `toString` or iterator of the program runs. It matches no pattern, which would change `RegExp.$1`.

/** How much to show: of one list, of one string, and in all. Lists that are wider than `width` get several lines. */
const SHORT = { depth: 3, items: 30, string: 200, values: 120, characters: Infinity, width: Infinity };
const WHOLE = { depth: 50, items: Infinity, string: Infinity, values: 20_000, characters: 200_000, width: 72 };

const MAX_NAME = 200;

const NAME_START = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$";
const NAME_PART = `${NAME_START}0123456789`;

interface Walk {
  isProxy(value: object): boolean;
  ancestors: object[];
  /** `values` and `characters` count down. */
  limits: typeof SHORT;
  isCut: boolean;
}

export interface Preview {
  /** One line, and whether that leaves anything out. */
  short(value: unknown): { text: string; isCut: boolean };
  whole(value: unknown): string;
}

export function createPreview(isProxy: Walk["isProxy"]): Preview {
  function describe(value: unknown, limits: Walk["limits"]): { text: string; isCut: boolean } {
    const walk = { isProxy, ancestors: [], limits: { ...limits }, isCut: false };
    const text = attempt(() => show(walk, value)) ?? "…";
    return { text, isCut: walk.isCut };
  }
  return { short: (value) => describe(value, SHORT), whole: (value) => describe(value, WHOLE).text };
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Calls a built-in getter, whatever the value's own class has put in its place. */
function slot(prototype: object, key: string, value: object): unknown {
  return attempt(() => Reflect.get(prototype, key, value));
}

/** An own or inherited data property. */
function peek(walk: Walk, value: unknown, key: PropertyKey): unknown {
  for (let owner = value; isObject(owner) && !walk.isProxy(owner); owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor.value;
  }
  return undefined;
}

function peekText(walk: Walk, value: unknown, key: PropertyKey): string {
  const found = peek(walk, value, key);
  return typeof found === "string" ? found.slice(0, MAX_NAME) : "";
}

function inherits(walk: Walk, value: object | null, prototype: object): boolean {
  while (value && value !== prototype && !walk.isProxy(value)) value = Object.getPrototypeOf(value);
  return value === prototype;
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function show(walk: Walk, value: unknown): string {
  walk.limits.values--;
  if (typeof value === "string") return showString(walk, value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (walk.isProxy(value)) return "Proxy {…}";
  if (typeof value === "function") return `ƒ ${peekText(walk, value, "name")}()`;
  if (walk.ancestors.includes(value)) return "[Circular]";
  walk.ancestors.push(value);
  const text = showObject(walk, value);
  walk.ancestors.pop();
  return text;
}

function showString(walk: Walk, text: string): string {
  const { limits } = walk;
  const part = text.slice(0, Math.min(limits.string, Math.max(limits.characters, MAX_NAME)));
  limits.characters -= part.length;
  walk.isCut ||= part.length < text.length;
  return JSON.stringify(part) + (part.length < text.length ? "…" : "");
}

function showObject(walk: Walk, value: object): string {
  const is = ({ prototype }: { prototype: object }): boolean => inherits(walk, value, prototype);
  const property = (key: PropertyKey): string => showProperty(walk, value, key);
  if (Array.isArray(value)) return list(walk, "[]", value.length, property);

  const name = peekText(walk, peek(walk, value, "constructor"), "name");
  if (ArrayBuffer.isView(value)) {
    const length = slot(Object.getPrototypeOf(Int8Array.prototype), "length", value);
    if (typeof length === "number") return `${name} ${list(walk, "[]", length, property)}`;
  }
  for (const kind of [Map, Set]) {
    const size = is(kind) && slot(kind.prototype, "size", value);
    if (typeof size !== "number") continue;
    const entries: Iterator<unknown[]> = Reflect.apply(kind.prototype.entries, value, []);
    const entry = (): string => {
      const [key, item] = entries.next().value;
      return kind === Map ? `${show(walk, key)} => ${show(walk, item)}` : show(walk, item);
    };
    return `${name}(${size}) ${list(walk, "{}", size, entry)}`;
  }
  if (is(Date)) return attempt(() => Date.prototype.toISOString.call(value)) ?? "Invalid Date";
  if (is(URL)) return `${name} ${show(walk, slot(URL.prototype, "href", value))}`;
  if (is(RegExp)) return showPattern(value);
  if (is(Error))
    return `${name}(${show(walk, peek(walk, value, "message") ?? slot(DOMException.prototype, "message", value))})`;
  for (const { prototype } of [String, Number, Boolean].filter(is)) {
    return `${name}(${show(walk, Reflect.apply(prototype.valueOf, value, []))})`;
  }

  const keys = Reflect.ownKeys(value).filter((key) => Object.getOwnPropertyDescriptor(value, key)?.enumerable);
  const tag = peekText(walk, value, Symbol.toStringTag);
  // Promises, iterators and the like keep their contents to themselves.
  if (tag && keys.length === 0) return `${tag} {…}`;
  const body = list(walk, "{}", keys.length, (index) => `${showKey(walk, keys[index]!)}: ${property(keys[index]!)}`);
  return name && name !== "Object" ? `${name} ${body}` : body;
}

function showPattern(value: object): string {
  const getters = {
    d: "hasIndices",
    g: "global",
    i: "ignoreCase",
    m: "multiline",
    s: "dotAll",
    u: "unicode",
    v: "unicodeSets",
    y: "sticky",
  };
  const flags = Object.entries(getters).map(([flag, key]) => (slot(RegExp.prototype, key, value) ? flag : ""));
  return `/${slot(RegExp.prototype, "source", value)}/${flags.join("")}`;
}

function showProperty(walk: Walk, owner: object, key: PropertyKey): string {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  if (!descriptor) return "empty";
  if (Object.hasOwn(descriptor, "value")) return show(walk, descriptor.value);
  return descriptor.get ? "[Getter]" : "[Setter]";
}

function showKey(walk: Walk, key: string | symbol): string {
  if (typeof key === "symbol") return `[${String(key)}]`;
  if (key === "" || key.length > MAX_NAME) return showString(walk, key);
  const isName = [...key].every((letter, index) => (index ? NAME_PART : NAME_START).includes(letter));
  return isName || key === String(Number(key)) ? key : JSON.stringify(key);
}

function list(walk: Walk, brackets: "[]" | "{}", length: number, item: (index: number) => string): string {
  const { limits, ancestors } = walk;
  const most = ancestors.length > limits.depth ? 0 : Math.min(length, limits.items);
  const parts: string[] = [];
  while (parts.length < most && limits.values > 0 && limits.characters > 0) parts.push(item(parts.length));
  if (parts.length < length) {
    walk.isCut = true;
    parts.push(parts.length > 0 ? `… ${length - parts.length} more` : "…");
  }
  const [open, close] = brackets;
  const line = parts.join(", ");
  if (line.length <= limits.width) return line && open === "{" ? `{ ${line} }` : open + line + close;
  // Short items, such as numbers, share a line, which the page wraps.
  const body = open === "[" && line.length < parts.length * 16 && !line.includes("\n") ? line : parts.join(",\n");
  return `${open}\n  ${body.replaceAll("\n", "\n  ")}\n${close}`;
}
