// Generated names, and what the user is shown in their place.
import { isGenerated, withoutMarkers, type Twin } from "../../twin/index.js";
import { covers } from "./positions.js";

/** A copy of plain data with each string changed, its keys included. */
export function mapStrings<Data>(data: Data, change: (text: string) => string): Data {
  if (typeof data === "string") return change(data) as Data;
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapStrings(item, change)) as Data;
  return Object.fromEntries(mapStrings(Object.entries(data), change)) as Data;
}

/** The same data with its generated names put right. */
export const respell = <Data>(data: Data): Data => mapStrings(data, withoutMarkers);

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
