// Keeps a folder of the cache from growing for ever, as it would with the entries of files that are gone.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { statOf } from "./files.js";

const DAY = 24 * 60 * 60 * 1000;
const [MOST_AGE, MOST_BYTES] = [30 * DAY, 500e6];

/** At most once a day, removes the entries that were written 30 days ago, and the oldest of those beyond 500 MB. */
export function sweep(folder: string): void {
  const [mark, now] = [`${folder}.swept`, Date.now()];
  // The clock may have been set back.
  if (Math.abs(now - (statOf(mark)?.mtimeMs ?? 0)) < DAY) return;
  writeFileSync(mark, String(now));
  const entries = readdirSync(folder).flatMap((name) => {
    const stats = statOf(join(folder, name));
    return stats ? { name, size: stats.size, age: now - stats.mtimeMs } : [];
  });
  let total = 0;
  for (const { name, size, age } of entries.sort((a, b) => a.age - b.age)) {
    if (age > MOST_AGE || (total += size) > MOST_BYTES) rmSync(join(folder, name), { force: true, recursive: true });
  }
}
