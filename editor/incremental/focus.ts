// The declaration that is being edited. It is translated alone only if the rest depends on nothing of it but its names.
import { PACKAGE } from "../../text/file-kinds.js";
import { generatedName, isGenerated, translate, untranslated, type Twin } from "../../twin/index.js";
import { isUnreadable } from "../repair/index.js";
import { join, type Part } from "./join.js";
import { statementsOf, type Statement } from "./statements.js";

/** Stands on both sides of a part, so that whatever is generated for the part lands between the two. */
const fence = (number: number): string => `\n;let ${generatedName(`fence${number}`, 0)};`;

export class Focus {
  /** The twin of the file with a stub in place of the declaration. */
  #rest: Part | undefined;
  readonly #macros: string[];
  /** The names that are declared with `let` or `var`. Any function may assign one, which matters to all that read it. */
  readonly #variables: string[];

  /** Gives nothing unless the two texts differ in one statement alone. */
  static between(old: string, source: string, filename: string): Focus | undefined {
    const all = isGenerated(old) ? undefined : statementsOf(old, filename);
    let differs = 0;
    while (differs < old.length && old[differs] === source[differs]) differs++;
    const index = all?.findIndex(({ end }) => differs <= end) ?? -1;
    // The first has the file's opening comments and directives.
    if (!all || index < 1 || all[index]!.kind === "import") return undefined;
    const [before, after] = [old.slice(0, all[index]!.start), old.slice(all[index]!.end)];
    const focus = new Focus(filename, before, after, all.slice(0, index), all.slice(index + 1));
    return focus.holds(source) ? focus : undefined;
  }

  private constructor(
    private readonly filename: string,
    private readonly before: string,
    private readonly after: string,
    private readonly above: Statement[],
    private readonly below: Statement[],
  ) {
    this.#macros = this.#others.flatMap(({ macros }) => macros);
    this.#variables = this.#others.flatMap(({ kind, names }) => (kind === "variable" ? names : []));
  }

  get #others(): Statement[] {
    return [...this.above, ...this.below];
  }

  holds(source: string): boolean {
    const { before, after } = this;
    return source.length > before.length + after.length && source.startsWith(before) && source.endsWith(after);
  }

  /** Gives nothing where the whole file must be translated. */
  translate(source: string): Twin | undefined {
    const text = source.slice(this.before.length, source.length - this.after.length);
    const [own, second] = statementsOf(text, this.filename) ?? [];
    if (!own || second || !this.#standsApart(own, text)) return undefined;
    const hasMacros = mentions(own, this.#macros);
    const part = hasMacros ? this.#inContext(own, text) : { twin: untranslated(text), start: 0, end: text.length };
    const stub = `${fence(1)}\n${own.stub}${fence(2)}`;
    const rest = this.before + stub + this.after;
    if (part && this.#rest?.twin.source !== rest) this.#rest = this.#read(this.before, stub, this.after);
    const twin = part && this.#rest && join(source, this.#rest, part);
    return twin && isAsWhole(twin) ? twin : undefined;
  }

  #standsApart(own: Statement, text: string): boolean {
    if (!["function", "class", "const", "type"].includes(own.kind) || mentions(own, this.#variables)) return false;
    // An escape can hide a name. `const a = f` would go on into a `(b)` below it, and `// c` into code on its line.
    const isClosed =
      text.endsWith(";") || (/^\s*$|^[ \t]*\r?\n\s*(?:[\w/]|$)/.test(this.after) && !/^\s*\/[^/*]/.test(this.after));
    const isOpened = /[;}]$/.test(this.before) || /^[ \t]*\r?\n/.test(text);
    if (!isClosed || !isOpened || own.end < text.length || /\\u/.test(text)) return false;
    if (isGenerated(text) || text.includes(PACKAGE) || this.#macros.length === 0) return false;
    const read = this.#others.flatMap(({ names, macros }) =>
      macros.length > 0 ? [] : names.filter((it) => own.words.has(it)),
    );
    // No statement declares a global, such as the `process` of `process.env`.
    const holders = text.match(/(?<![\p{ID_Continue}$.])[\p{ID_Start}$_][\p{ID_Continue}$]*(?=[\s?!]*[.[])/gu) ?? [];
    read.push(...holders.filter((it) => !this.#macros.includes(it)));
    return this.#others.every((other) => {
      if (other.kind !== "import" && other.text.includes(PACKAGE)) return false;
      // It may be a `define`, which renames what is below it.
      if (other.kind === "other" && mentions(other, this.#macros)) return false;
      // A class hands its methods down.
      if (own.kind === "class") return !other.words.has("extends") || !mentions(other, own.names);
      if (own.kind !== "const") return true;
      // A constant may stand for a test, as in `const isSet = a.b !== null`, or hold one: `const b = a.b ?? fail()`.
      const hasMacros = mentions(other, this.#macros);
      if (mentions(other, own.names)) return other.kind !== "const" && other.kind !== "other" && !hasMacros;
      return other.kind !== "const" || !(hasMacros || mentions(own, this.#macros)) || !mentions(other, read);
    });
  }

  /** Among the imports, the statements that may narrow what it reads, and stubs of the functions that it names. */
  #inContext(own: Statement, text: string): Part | undefined {
    const isWhole = ({ kind }: Statement, by: Statement): boolean =>
      kind === "const" || kind === "variable" || (kind === "class" && by.words.has("extends"));
    const whole = new Set([own, ...this.#others.filter(({ kind }) => kind === "other")]);
    const stubbed = new Set<Statement>();
    for (const user of whole) {
      for (const it of this.#others) if (mentions(user, it.names)) (isWhole(it, user) ? whole : stubbed).add(it);
    }
    if ([...whole].some((it) => it !== own && (mentions(it, this.#macros) || it.kind === "variable"))) return undefined;
    const shown = (it: Statement): string =>
      it.kind === "import" || whole.has(it) ? `${it.text}\n;` : stubbed.has(it) ? `\n${it.stub}` : "";
    // The imports of the macros keep their places, by which the twin lists them.
    const head = this.above.findLast(({ macros }) => macros.length > 0)?.end;
    if (!head || this.below.some(({ macros }) => macros.length > 0)) return undefined;
    const [first, rest] = [this.above.filter((it) => it.end <= head), this.above.filter((it) => it.end > head)];
    if (first.some(({ kind }) => kind !== "import")) return undefined;
    const before = `${this.before.slice(0, head)}\n;${rest.map(shown).join("")}${fence(1)}`;
    return this.#read(before, text, `${fence(2)}${this.below.map(shown).join("")}\n`);
  }

  #read(before: string, text: string, after: string): Part | undefined {
    const source = before + text + after;
    const twin = translate(source, this.filename) ?? untranslated(source);
    // A stray `tap(x)` counts as a use of its import only in a text that has something to expand.
    if (isUnreadable(twin) || twin.buildError || (twin.faults.length > 0 && twin.text === source)) return undefined;
    return { twin, start: before.length, end: before.length + text.length };
  }
}

/** Some things are decided for a file as a whole, by what any part of it holds. */
function isAsWhole({ source, text, faults, traps, directives }: Twin): boolean {
  // Without macros there is no twin, and beside an error in them no warning that takes types.
  if (text === source || (faults.length > 0 && traps.length > 0)) return false;
  // A part without macros has left its `@ts-ignore` to TypeScript, which counts the lines of the twin.
  return directives.length === (source.match(/@ts-(?:ignore|expect-error)/g)?.length ?? 0);
}

function mentions({ words }: Statement, names: string[]): boolean {
  return names.some((name) => words.has(name));
}
