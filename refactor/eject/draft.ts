// One file on its way out: its expansion, with what has been written into it for TypeScript's sake.
import type { Span } from "../../compiler/view.js";
import { applyEdits, type TextEdit } from "../../text/edits.js";
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { Shifts } from "../shifts.js";
import { SourceFile, withCompileErrors } from "../source-file.js";
import type { Original, Types } from "../types/checker.js";
import type { Place, Version } from "../types/comparison.js";
import { followDirectives } from "./directives.js";
import { differsOnlyInTypes } from "./erased.js";
import { plainCode, type PlainCode } from "./plain-code.js";
import { findSites, type Site } from "./sites.js";

/** Its key and its place hold for every expansion of the file. */
export interface PlacedSite extends Site, Place {
  key: string;
  /** The code of the original that `check` gave the type that this should have. */
  source: Range;
  /** Whether the compiler made it. */
  isGenerated: boolean;
  /** That type, once it has been asked for. */
  wanted?: Types | undefined;
}

/** A type for a site, a pipe that stays, or commas in place of a function. `start` is in the expansion's input. */
export type Remedy = Place & { key: string } & (
    { kind: "site"; texts: string[] } | { kind: "pipe" | "commas"; start: number }
  );

export interface Rendering extends Version {
  expansion: Expansion;
  /** From the expansion's text to `code`. `key` is that of the remedy. */
  shifts: Shifts<TextEdit & { key?: string }>;
}

export class Expansion {
  readonly directives: TextEdit[];
  readonly #breaks: Shifts;
  #sites: Map<string, PlacedSite> | undefined;

  constructor(
    readonly original: Original,
    readonly plain: PlainCode,
  ) {
    this.#breaks = new Shifts(plain.breaks);
    this.directives = followDirectives(plain, original.options);
  }

  #spanAt(position: number): Span {
    const { spans } = this.plain;
    return spans[firstWhere(spans, ({ to }) => to > position)] ?? spans.at(-1)!;
  }

  origin(position: number): number {
    const { kind, start, from } = this.#spanAt(position);
    return this.#breaks.back(kind === "copy" ? start + position - from : start);
  }

  /** The other forms that parts of it could have. */
  alternatives(kind: "pipe" | "commas"): Remedy[] {
    const { file } = this.original;
    const starts = kind === "pipe" ? this.plain.pipes.map(({ start }) => start) : this.plain.enclosed;
    return starts.map((start) => ({
      kind,
      file,
      at: this.#breaks.back(start),
      key: `${file} ${kind} ${start}`,
      start,
    }));
  }

  /** In the order of the expansion. */
  get sites(): Map<string, PlacedSite> {
    if (this.#sites) return this.#sites;
    const { file, options } = this.original;
    const counts = new Map<string, number>();
    const steps = new Set(this.plain.pipes.flatMap((pipe) => pipe.steps.map(({ start, end }) => `${start} ${end}`)));
    this.#sites = new Map();
    for (const site of findSites(new SourceFile(this.plain.code, options))) {
      // A `let value;` stands for nothing in the source, but its mentions do.
      const isBare = this.#spanAt(site.asked.start).kind === "new";
      const asked = (isBare && site.mentions?.find(({ start }) => this.#spanAt(start).kind === "name")) || site.asked;
      const [first, last] = [this.#spanAt(asked.start), this.#spanAt(asked.end - 1)];
      const start = first.kind === "copy" ? first.start + asked.start - first.from : first.start;
      const end = last.kind === "copy" ? last.start + asked.end - last.from : last.end;
      const source = this.#breaks.rangeBack({ start, end: Math.max(end, start + 1) });
      const stem = `${file} ${site.kind} ${source.start} ${source.end}`;
      const key = `${stem} ${counts.set(stem, (counts.get(stem) ?? 0) + 1).get(stem)}`;
      const isGenerated = this.#spanAt(site.asked.start).kind !== "copy";
      // The input of a pipe's step has the place of that step, whose type is another.
      if (site.kind === "reference" && isGenerated && steps.has(`${start} ${end}`)) continue;
      this.#sites.set(key, { ...site, file, at: source.start, key, source, isGenerated });
    }
    return this.#sites;
  }
}

export class Draft {
  readonly remedies = new Map<string, Remedy>();
  #expansion: { forms: string; made: Expansion } | undefined;
  #latest: { remedies: string; made: Rendering } | undefined;

  constructor(readonly original: Original) {}

  /** With the remedies that are `wanted`. */
  render(wanted: (remedy: Remedy) => boolean = () => true): Rendering {
    const remedies = [...this.remedies.values()].filter(wanted);
    const summary = remedies.map((it) => (it.kind === "site" ? `${it.key} ${it.texts[0]}` : it.key)).join("\n");
    if (this.#latest?.remedies === summary) return this.#latest.made;
    const expansion = this.#expand(remedies);
    const texts = new Map(remedies.flatMap((it) => (it.kind === "site" && it.texts[0] ? [[it.key, it.texts[0]]] : [])));
    const written = [...(texts.size > 0 ? expansion.sites : [])].flatMap(([key, site]) =>
      texts.has(key) ? [{ site, edits: site.write(texts.get(key)!).map((edit) => ({ ...edit, key })) }] : [],
    );
    // Of two insertions at one place, the outer site's opens first and closes last. Comments go outside both.
    const opens = written.flatMap(({ site, edits }) => edits.filter(({ start }) => start < site.node.end!));
    const closes = written.reverse().flatMap(({ site, edits }) => edits.filter(({ start }) => start >= site.node.end!));
    const isLine = ({ text }: TextEdit) => /[\r\n]$/.test(text);
    const { directives, plain } = expansion;
    const edits = [...closes, ...directives.filter(isLine), ...opens, ...directives.filter((it) => !isLine(it))];
    const shifts = new Shifts(edits);
    const origin = (position: number) => expansion.origin(shifts.back(position));
    this.#latest = { remedies: summary, made: { code: applyEdits(plain.code, edits), origin, expansion, shifts } };
    return this.#latest.made;
  }

  /** Takes out all written types, unless they are seen to leave the program as it is. */
  verify(): void {
    const { code, expansion } = this.render();
    const isType = ({ key }: Remedy) => !/^(?:ending|idle)?$/.test(expansion.sites.get(key)?.kind ?? "");
    if (
      this.remedies.size === 0 ||
      differsOnlyInTypes(this.render((it) => !isType(it)).code, code, this.original.options)
    )
      return;
    for (const remedy of [...this.remedies.values()].filter(isType)) this.remedies.delete(remedy.key);
  }

  #expand(remedies: Remedy[]): Expansion {
    const { text, options } = this.original;
    const startsOf = (kind: "pipe" | "commas") => new Set(remedies.flatMap((it) => (it.kind === kind ? it.start : [])));
    const steering = { stayingPipes: startsOf("pipe"), withCommas: startsOf("commas") };
    const forms = `${[...steering.stayingPipes]} ${[...steering.withCommas]}`;
    if (this.#expansion?.forms === forms) return this.#expansion.made;
    const plain = withCompileErrors(text, options, () => plainCode(text, options, steering));
    this.#expansion = { forms, made: new Expansion(this.original, plain!) };
    return this.#expansion.made;
  }
}
