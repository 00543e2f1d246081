// Decides which closed files TypeScript must see as twins. It takes each as an open document, at a cost that
// grows with the project, so in a large one it is shown only those whose macros could bear on the answer.
import type { Document, Documents } from "../documents.js";
import type { Listing, Programs } from "../programs/index.js";
import type { Watcher } from "../watcher.js";
import { ALL, demandsOf, type Demand } from "./demands.js";
import { Files } from "./files.js";

/** So few files are quicker shown than chosen among. */
const FEW = 20;

export class Reach {
  readonly #files: Files;
  /** What has been seen to: `path`, `path specifier` and `path specifier name`. */
  #met = new Set<string>();
  #covered = new WeakSet<Document>();

  constructor(
    private readonly documents: Documents,
    private readonly programs: Programs,
    watcher: Watcher,
  ) {
    this.#files = new Files(watcher);
  }

  /** After a change to a closed file or a folder, or with no path to the projects as a whole. */
  reset(path?: string): void {
    for (const file of path ? this.#files.forget(path) : []) this.documents.forget(file);
    this.#met = new Set();
    this.#covered = new WeakSet();
  }

  /** Makes the types in the open documents exact, and in the file at `path`, which may be closed. */
  async cover(uri: string, path: string): Promise<void> {
    const { opened } = this.documents;
    const changed = [...opened.values()].filter((document) => !this.#covered.has(document));
    const isMet = ({ path, text }: Document): boolean =>
      this.#met.has(path) && demandsOf(text).every((demand) => this.#unmet(path, demand).length === 0);
    const roots = changed.filter((document) => !isMet(document)).map((document) => document.path);
    if (!opened.has(path) && !this.#met.has(path)) roots.push(path);
    if (roots.length > 0) await this.#walk(uri, () => roots);
    for (const document of changed) this.#covered.add(document);
  }

  /** The same for the files that hold a word, and for `paths`. Returns whether that took any more twins. */
  async coverUses(uri: string, word: string, paths: string[]): Promise<boolean> {
    const before = this.documents.translations.size;
    await this.#walk(uri, (closed) =>
      closed.filter((path) => !this.#met.has(path) && (paths.includes(path) || this.#files.text(path).includes(word))),
    );
    return this.documents.translations.size > before;
  }

  #unmet(path: string, { specifier, names }: Demand): string[] {
    const has = (name: string): boolean => this.#met.has(`${path}\0${specifier}\0${name}`);
    return has(ALL) ? [] : names.filter((name) => !has(name));
  }

  async #walk(uri: string, rootsAmong: (closed: string[]) => string[]): Promise<void> {
    const { documents } = this;
    const files = this.#files;
    const expand = (path: string): void => {
      if (files.facts(path).hasMacros) documents.expand(path, files.text(path));
    };
    const walk = async (listing: Listing): Promise<void> => {
      const closed = listing.files.filter((path) => !documents.opened.has(path) && !documents.scratch.holds(path));
      const hidden = closed.filter((path) => files.facts(path).hasMacros && !documents.translations.has(path));
      if (hidden.length <= FEW || !this.programs.resolvesImports) hidden.splice(0).forEach(expand);

      const follow = async (path: string, demand: Demand): Promise<void> => {
        const names = this.#unmet(path, demand);
        for (const name of names) this.#met.add(`${path}\0${demand.specifier}\0${name}`);
        if (names.length === 0 || hidden.length === 0) return;
        for (const target of await listing.resolve(path, demand.specifier)) await visit(target, names);
      };
      /** Without `names`, for all that is in it. */
      const visit = async (path: string, names?: string[]): Promise<void> => {
        const open = documents.opened.get(path);
        if (this.#met.has(path) && (names || !open)) return;
        const needs = names && !open ? files.surface(path)?.needs(names) : undefined;
        if (!needs) this.#met.add(path);
        if (!open && needs?.macros !== false) expand(path);
        const demands = needs?.demands ?? demandsOf(open?.text ?? files.text(path));
        await Promise.all(demands.map((demand) => follow(path, demand)));
      };
      const globals = hidden.length > 0 ? closed.filter((path) => files.facts(path).isGlobal) : [];
      await Promise.all([...rootsAmong(closed), ...globals].map((path) => visit(path)));
    };
    await this.programs.withListing(uri, (listing) =>
      walk(listing).catch((error: unknown) => {
        this.reset();
        throw error;
      }),
    );
  }
}
