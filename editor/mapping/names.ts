// Generated names, and what the user is shown in their place.
import { isGenerated, withoutMarkers, type Twin } from "../../twin/index.js";
import { covers } from "./positions.js";

/** A copy of plain data with the generated names in its strings put right. */
export function respell<Data>(data: Data, spell: (text: string) => string = withoutMarkers): Data {
  if (typeof data === "string") return spell(data) as Data;
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item: unknown) => respell(item, spell)) as Data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, respell(value, spell)])) as Data;
}

/** The generated names of the user's own variables that are visible here, the newest first. */
export function renamedAt(file: Twin, position: number): string[] {
  return file.renamings
    .filter((renaming) => covers(renaming, position))
    .sort((a, b) => b.start - a.start)
    .map(({ name }) => name);
}

/** Keeps the completions that the user could write here. `nameOf` gives nothing for one that would be imported. */
export function visibleEntries<Entry>(
  file: Twin,
  position: number,
  entries: Entry[],
  nameOf: (entry: Entry) => string | undefined,
): Entry[] {
  const offered = new Set(entries.map(nameOf));
  const newest = new Map<string, string>();
  for (const name of renamedAt(file, position).reverse()) if (offered.has(name)) newest.set(withoutMarkers(name), name);
  return entries.filter((entry) => {
    const name = nameOf(entry);
    if (name === undefined) return true;
    return isGenerated(name) ? newest.get(withoutMarkers(name)) === name : !newest.has(name);
  });
}
