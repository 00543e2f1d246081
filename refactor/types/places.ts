// Finds the things in a region quickly, since a file may have thousands of them and of errors.
import { firstWhere } from "../../text/search.js";
import { groupedBy, type Place, type Region } from "./comparison.js";

export class Places<Item extends Place> {
  readonly #byFile: Map<string, Item[]>;

  constructor(items: Item[]) {
    this.#byFile = groupedBy(
      items.toSorted((a, b) => a.at - b.at),
      ({ file }) => file,
    );
  }

  in(region: Region): Item[] {
    if ("files" in region) return [...region.files].flatMap((file) => this.#byFile.get(file) ?? []);
    const items = this.#byFile.get(region.file) ?? [];
    const indexAt = (position: number) => firstWhere(items, ({ at }) => at >= position);
    return region.ranges.flatMap(({ start, end }) => items.slice(indexAt(start), indexAt(end)));
  }

  /** Those in the first region that has any. */
  nearest(regions: Iterable<Region>): Item[] {
    for (const region of regions) {
      const found = this.in(region);
      if (found.length > 0) return found;
    }
    return [];
  }
}
