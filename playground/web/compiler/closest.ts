/** The word that `typed` is likeliest to be a slip for, as `thred` is for `thread`. */
export function closest(typed: string, words: string[]): string | undefined {
  const distances = words.map((word) => distance(typed.toLowerCase(), word.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.min(2, typed.length / 2) ? words[distances.indexOf(least)] : undefined;
}

/** How many letters must be added, dropped or changed. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const letter of from) {
    const next = [row[0]! + 1];
    for (let at = 0; at < to.length; at++) {
      next.push(Math.min(next[at]! + 1, row[at + 1]! + 1, row[at]! + (letter === to[at] ? 0 : 1)));
    }
    row = next;
  }
  return row.at(-1)!;
}
