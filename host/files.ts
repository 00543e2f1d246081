// Looks at the disk, where a path may be gone or closed to us.
import { readdirSync, readFileSync, rmSync, statSync, unlinkSync, type Dirent, type Stats } from "node:fs";
import { join } from "node:path";

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;
export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

/** The fields of a folder's package.json. One that is missing or broken has none. */
export function manifestIn(folder: string): Record<string, unknown> {
  try {
    // `trim` also takes off a byte-order mark.
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim()) ?? {};
  } catch {
    return {};
  }
}

/** In the order of their names. A folder that cannot be read has none. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** Removes whatever is there. In Node 23 and early 24, `rmSync` refuses a link to a folder and overlooks a broken link. */
export function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    rmSync(path, { recursive: true, force: true });
  }
}
