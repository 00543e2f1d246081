// The compiler has one too, but a run on a warm cache must not pay for loading the compiler.

/** The index of the first item that passes, in a list where all those that fail come first. */
export function firstWhere<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
