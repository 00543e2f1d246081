// Compares a project's diagnostics and declarations with those that it had before it was rewritten.
import type { Range } from "../../text/range.js";
import { SourceFile } from "../source-file.js";
import type { Check, Checked, Original, TypeReport } from "./checker.js";
import { changedDeclarations } from "./declarations.js";
import { Findings } from "./findings.js";
import { Outline } from "./outline.js";

/** A file's new text. */
export interface Version {
  code: string;
  /** Leads a position in it to one in the original. */
  origin(position: number): number;
}

/** A position in an original. */
export interface Place {
  file: string;
  at: number;
}

export type Difference = Place & {
  /** The same from one comparison to the next. */
  key: string;
} & ({ kind: "new error" | "lost error"; report: TypeReport } | { kind: "declaration"; name: string });

/** Some code of one file, or all of some files. */
export type Region = { file: string; ranges: Range[] } | { files: Set<string> };

export class Comparison {
  readonly #check: Check;
  readonly #by: Parameters<Check>[1];
  readonly #originals: Map<string, Original>;
  readonly #outlines = new Map<string, Outline>();
  readonly #before: Findings;
  #after: Findings | undefined;
  /** As they were last compared. */
  #texts: Map<string, string>;
  /** The files that have shown a difference. */
  readonly #troubled = new Set<string>();

  /** `by` is how the new texts are to be seen. */
  constructor(check: Check, originals: Original[], by: Parameters<Check>[1]) {
    this.#check = check;
    this.#by = by;
    this.#originals = new Map(originals.map((it) => [it.file, it]));
    this.#texts = new Map(originals.map(({ file, text }) => [file, text]));
    this.#before = new Findings(check(this.#texts, "check"));
  }

  get before(): Checked {
    return this.#before.checked;
  }

  /** The project as it was last compared. */
  get after(): Checked {
    return this.#after!.checked;
  }

  /** A `quick` look leaves out the files that have shown no difference so far, and have not changed since the last. */
  differences(versions: Map<string, Version>, look: "quick" | "full"): Difference[] {
    const texts = new Map([...versions].map(([file, { code }]) => [file, code]));
    if (this.#by === "check" && [...texts].every(([file, text]) => text === this.#originals.get(file)!.text)) return [];
    const changed = [...texts.keys()].filter((file) => texts.get(file) !== this.#texts.get(file));
    if (changed.length > 0 || !this.#after) {
      this.#after?.checked.close();
      // The old program's memory is free before the new one needs it.
      this.#after = undefined;
      this.#after = new Findings(this.#check(texts, this.#by));
      this.#texts = texts;
    }
    const only = look === "quick" ? [...new Set([...this.#troubled, ...changed])] : undefined;
    const [before, after] = [this.#before, this.#after];
    before.cover(only);
    after.cover(only);
    const files =
      only ?? new Set([before.diagnostics, before.declarations, after.diagnostics].flatMap((it) => [...it.keys()]));
    const found = [...files].flatMap((file) => [
      ...this.#ofDiagnostics(file, after.diagnostics.get(file) ?? [], versions.get(file)),
      ...this.#ofDeclarations(file, after.declarations.get(file)),
    ]);
    for (const { file } of found) this.#troubled.add(file);
    return found;
  }

  /** An error is the same if it has its code and its place, or else its code and its statement of the top level. */
  #ofDiagnostics(file: string, reports: TypeReport[], version: Version | undefined): Difference[] {
    let old = (this.#before.diagnostics.get(file) ?? []).map((report) => ({ report, at: report.start }));
    let fresh = reports.map((report) => ({ report, at: version?.origin(report.start) ?? report.start }));
    type KeyOf = (it: (typeof old)[number]) => unknown;
    const keys: KeyOf[] = [
      ({ report, at }) => `${report.code} ${at}`,
      ({ report, at }) => `${report.code} ${this.#outlineOf(file)?.statementAt(at)?.start ?? at}`,
    ];
    // "Object is possibly undefined" has another code once the object has a name.
    if (this.#by === "tsc") keys.push(({ report, at }) => `${report.isWarning} ${at}`);
    for (const keyOf of keys) {
      const unmatched = groupedBy(old, keyOf);
      fresh = fresh.filter((it) => !unmatched.get(keyOf(it))?.shift());
      old = [...unmatched.values()].flat();
    }
    const as = (kind: "new error" | "lost error", list: typeof old) =>
      list.map(({ report, at }) => ({ kind, report, file, at, key: `${file} ${kind} ${report.code} ${at}` }));
    return [...as("new error", fresh), ...as("lost error", old)];
  }

  /** TypeScript writes none for a file with a type that it cannot name. Errors in other files must then tell. */
  #ofDeclarations(file: string, text: string | undefined): Difference[] {
    const old = this.#before.declarations.get(file);
    const names = old === undefined ? [] : text === undefined ? [""] : changedDeclarations(old, text);
    return names.map((name) => {
      const at = this.#outlineOf(file)?.declarersOf(name).at(-1)?.start ?? -1;
      return { kind: "declaration", name, file, at, key: `${file} declaration ${name}` };
    });
  }

  /** Where the cause of a difference may be, from the likeliest outwards. `all` are those of the same comparison. */
  *regionsOf({ file, at, kind }: Difference, all: Difference[]): Generator<Region> {
    const outline = this.#outlineOf(file);
    const statement = outline?.statementAt(at);
    if (outline && statement) {
      const around = outline.around(at);
      for (const range of kind === "declaration" ? around.slice(-1) : around) yield { file, ranges: [range] };
      yield { file, ranges: outline.usedBy(statement) };
    }
    const declared = all.filter((it) => it.kind === "declaration");
    if (kind === "declaration" && !statement) yield { files: new Set([file]) };
    yield { files: new Set(declared.map((it) => it.file).filter((it) => it !== file)) };
    yield { files: new Set([file]) };
    yield { files: new Set(this.#originals.keys()) };
  }

  /** Those of the differences whose code mentions another name with a changed declaration, and so may owe itself to that. */
  followers(all: Difference[]): Set<Difference> {
    const names = new Set(all.flatMap((it) => (it.kind === "declaration" && it.name) || []));
    const follows = (difference: Difference): boolean => {
      const outline = this.#outlineOf(difference.file);
      const statement = outline?.statementAt(difference.at);
      const isOther = (name: string) => names.has(name) && !outline!.declarersOf(name).includes(statement!);
      return !!statement && [...outline!.wordsIn(statement)].some(isOther);
    };
    return new Set(names.size > 0 ? all.filter(follows) : []);
  }

  #outlineOf(file: string): Outline | undefined {
    const original = this.#originals.get(file);
    if (original && !this.#outlines.has(file))
      this.#outlines.set(file, new Outline(new SourceFile(original.text, original.options)));
    return this.#outlines.get(file);
  }

  close(): void {
    this.before.close();
    this.#after?.checked.close();
  }
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
