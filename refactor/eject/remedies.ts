// Chooses what to write against an error of ejected code. It looks near the error for a variable or a reference whose
// type is not the one that `check` gave it, and writes that one.
import type * as t from "@babel/types";
import { withoutTypes } from "../../compiler/tree/index.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { contains, rangeOf, type Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import type { Checked, Types } from "../types/checker.js";
import { groupedBy, type Comparison, type Difference, type Region } from "../types/comparison.js";
import { Places } from "../types/places.js";
import type { Draft, PlacedSite, Remedy, Rendering } from "./draft.js";

const NO_OVERLAP = 2352;
const EXCESS_PROPERTY = [2353, 2561];
const IDLE_BEFORE_COMMA = 2695;
const USED_BEFORE_ASSIGNED = 2454;
const NOT_ALL_PATHS_RETURN = 7030;

/** Nobody would keep a longer type. */
const MOST_CHARACTERS = 500;

/** What the sites of one file are known by, for one round. */
export class Advisor {
  readonly #draft: Draft;
  readonly #rendering: Rendering;
  readonly #sites: PlacedSite[];
  readonly #places: Places<PlacedSite>;
  readonly #byKind: Map<PlacedSite["kind"], PlacedSite[]>;
  readonly #byNode = new Map<t.Node | undefined, PlacedSite>();
  readonly #types = new Map<PlacedSite, { wanted: Types | undefined; present: string | undefined }>();
  readonly #before: Checked;
  readonly #after: Checked;
  /** The remedies as they were checked. */
  readonly #tried: Map<string, Remedy>;

  constructor(draft: Draft, { before, after }: Comparison) {
    [this.#draft, this.#before, this.#after] = [draft, before, after];
    this.#rendering = draft.render();
    this.#tried = new Map(draft.remedies);
    this.#sites = [...this.#rendering.expansion.sites.values()].sort((a, b) => a.node.start! - b.node.start!);
    this.#byKind = groupedBy(this.#sites, ({ kind }) => kind);
    this.#places = new Places(this.#sites);
    for (const site of this.#sites)
      if (site.kind !== "idle" && site.kind !== "ending") this.#byNode.set(site.node, site);
  }

  /** Each call walks two trees from the top, so it pays to ask about many sites at once. */
  ask(all: PlacedSite[]): void {
    const sites = [...new Set(all)].filter((it) => !this.#types.has(it) && this.#byNode.get(it.node) === it);
    if (sites.length === 0) return;
    const { file } = this.#draft.original;
    const fresh = sites.filter((site) => !("wanted" in site));
    this.#before
      .typesAt(
        file,
        fresh.map(({ source }) => source),
      )
      .forEach((types, at) => (fresh[at]!.wanted = types));
    const present = this.#after.typesAt(
      file,
      sites.map(({ asked }) => this.#rendering.shifts.rangeForth(asked)),
    );
    sites.forEach((site, at) => this.#types.set(site, { wanted: site.wanted, present: present[at]?.own }));
  }

  /** Each of these gives whether it has found something to try. */
  mendShape(difference: Difference): boolean {
    if (difference.kind !== "new error") return false;
    const { shifts } = this.#rendering;
    const { report } = difference;
    const error = shifts.rangeBack(report);
    const [first, last] = [report.start, report.end - 1].map((at) => shifts.writerOf(at)?.edit);
    // An error in what was written, or about such an assertion.
    const isOwn = last?.key && ((first === last && last.text.length > 1) || report.code === NO_OVERLAP);
    if (isOwn) return this.#advance([this.#rendering.expansion.sites.get(last.key!)!]);
    if (report.code === IDLE_BEFORE_COMMA)
      return this.#add(
        this.#within(error).filter(({ kind }) => kind === "idle"),
        () => ["void"],
      );
    if (report.code === USED_BEFORE_ASSIGNED && isTypeScript(difference.file))
      return this.#add(
        this.#within(error).filter(({ kind }) => kind === "reference"),
        () => ["!"],
      );
    if (EXCESS_PROPERTY.includes(report.code)) {
      const objects = this.#around("object", error);
      this.ask(objects);
      return this.#add(objects, (site) => writable([this.#types.get(site)?.wanted?.own]));
    }
    if (report.code !== NOT_ALL_PATHS_RETURN) return false;
    // It is reported at a `return`, at a function's head, or at the name of the variable that the function is given to.
    const endings = this.#byKind.get("ending") ?? [];
    const next = endings[firstWhere(endings, ({ node }) => node.start! >= error.start)];
    const isNamed = next && !/[;{}()]/.test(this.#rendering.expansion.plain.code.slice(error.end, next.node.start!));
    return this.#add(isNamed ? [next] : this.#around("ending", error), () => ["return"]);
  }

  /** The sites on the lines of an error, and those in the values of the variables that these read. */
  near(difference: Difference): PlacedSite[] {
    if (difference.kind !== "new error") return [];
    const { start, end } = this.#rendering.shifts.rangeBack(difference.report);
    const { code } = this.#rendering.expansion.plain;
    const lineEnd = code.indexOf("\n", end);
    const found = new Set(
      this.#within({ start: code.lastIndexOf("\n", start) + 1, end: lineEnd < 0 ? code.length : lineEnd }),
    );
    for (const site of found) {
      const base = this.#byNode.get(site.base);
      if (base) found.add(base);
      if (site.value && site.isGenerated) for (const inner of this.#within(rangeOf(site.value))) found.add(inner);
    }
    return [...found];
  }

  in(region: Region): PlacedSite[] {
    return this.#places.in(region);
  }

  /** A written type is checked, so it is tried before an assertion. What follows from another site waits for that. */
  mendTypes(sites: PlacedSite[]): boolean {
    this.ask(sites);
    const differing = sites.filter((site) => this.#differs(site));
    const isAny = (site: PlacedSite) => this.#types.get(site)?.present === "any";
    const copied = new Set(sites.flatMap((it) => (it.isGenerated && it.value && isPath(it.value) ? it.value : [])));
    const isRoot = (site: PlacedSite) => {
      const base = this.#byNode.get(site.base);
      return (
        !isAny(site) &&
        !copied.has(site.node) &&
        !(base?.kind === "reference" && this.#differs(base) && !this.#tried.has(base.key))
      );
    };
    const tests: ((site: PlacedSite) => boolean)[] = [
      // `check` narrows a copied reference at each hole, so its type there says nothing of the variable's.
      (it) => it.kind === "variable" && it.isGenerated && (!copied.has(it.value!) || isAny(it)),
      (it) => it.kind === "function" && it.isGenerated,
      (it) => it.kind === "parameter" && !it.isGenerated,
      (it) => it.kind === "reference" && isRoot(it),
      (it) => (it.kind === "variable" && !it.isGenerated) || it.kind === "function",
    ];
    return tests.some((test) => this.#add(differing.filter(test), (site) => this.#textsFor(site)));
  }

  /** Another type for what has one. Or any at all, as TypeScript wants one written for an assertion's target. */
  tryOthers(sites: PlacedSite[]): boolean {
    const variables = sites.filter(({ kind, isGenerated }) => kind === "variable" && isGenerated);
    const others = variables.filter(
      ({ key }) => ((this.#tried.get(key) as { texts?: string[] })?.texts?.length ?? 0) > 1,
    );
    return this.#advance(others) || this.#add(variables, (site) => writable([this.#types.get(site)?.present]));
  }

  #differs(site: PlacedSite): boolean {
    const { wanted, present } = this.#types.get(site) ?? {};
    if (!wanted || !present) return false;
    return tokensOf(wanted.own) !== tokensOf(present);
  }

  #textsFor(site: PlacedSite): string[] {
    const { wanted, present } = this.#types.get(site)!;
    const { own } = wanted!;
    if (site.kind === "reference") {
      const isPresence =
        isTypeScript(site.file) && tokensOf(withoutNullish(present!)) === tokensOf(withoutNullish(own));
      const mayNarrow = isTypeScript(site.file) && own === withoutNullish(own) && present !== withoutNullish(present!);
      if (isPresence && mayNarrow) return ["!"];
      return writable([own]);
    }
    const expected = wanted!.expected();
    // `Options` says more than `{ method: "GET" }`.
    const isNamed =
      /^[[{(]|^never\[\]$/.test(own) && /^[A-Z][\w.]*(?:<.*>)?(?:\[\])?$/.test(withoutNullish(expected ?? ""));
    const asked = expected && withoutNullish(expected);
    const all = isNamed ? [asked, own] : [own, asked];
    return writable([...all, ...all.map((type) => type?.replace(/\bany\b/g, "unknown"))]);
  }

  /** The innermost, if there is one. */
  #around(kind: PlacedSite["kind"], range: Range): PlacedSite[] {
    const sites = this.#byKind.get(kind) ?? [];
    for (let at = firstWhere(sites, ({ node }) => node.start! > range.start) - 1; at >= 0; at--)
      if (contains(rangeOf(sites[at]!.node), range)) return [sites[at]!];
    return [];
  }

  #within({ start, end }: Range): PlacedSite[] {
    const [first, last] = [start, end].map((edge) => firstWhere(this.#sites, ({ node }) => node.start! >= edge));
    return this.#sites.slice(first, last).filter(({ node }) => node.end! <= end);
  }

  #add(sites: PlacedSite[], textsFor: (site: PlacedSite) => string[]): boolean {
    const added = sites.flatMap((site) => {
      const { file, at, key } = site;
      const texts = this.#tried.has(key) ? [] : textsFor(site);
      return texts.length > 0 ? { kind: "site" as const, file, at, key, texts } : [];
    });
    for (const remedy of added) this.#draft.remedies.set(remedy.key, remedy);
    return added.length > 0;
  }

  /** After its last text a remedy writes nothing, and is not tried again. */
  #advance(sites: PlacedSite[]): boolean {
    for (const { key } of sites) {
      const remedy = this.#tried.get(key);
      if (remedy?.kind === "site") this.#draft.remedies.set(key, { ...remedy, texts: remedy.texts.slice(1) });
    }
    return sites.length > 0;
  }
}

function isPath(outer: t.Node): boolean {
  const node = withoutTypes(outer);
  return "object" in node ? isPath(node.object) : node.type === "Identifier" || node.type === "ThisExpression";
}

/** Equal for two spellings of one union. */
function tokensOf(type: string): string {
  return (type.match(/[\w$]+|[^\s()]/g) ?? []).sort().join(" ");
}

function withoutNullish(type: string): string {
  return type.replace(/(?: \| (?:null|undefined))+$/, "").replace(/^NonNullable<(.*)>$/, "$1");
}

/** `any` would silence TypeScript, and not satisfy it. And the package is about to go. */
function writable(types: (string | undefined)[]): string[] {
  const isWritable = (type: string) => type.length <= MOST_CHARACTERS && !/\bany\b|above-below|\*\/|[\r\n]/.test(type);
  return [...new Set(types.filter((type): type is string => !!type && isWritable(type)))].map((type) =>
    type.replaceAll("; }", " }"),
  );
}
