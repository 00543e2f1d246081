// Finds a place again after a formatter has laid its file out anew. That leaves nearly all words as they are.
import { diffArrays } from "diff";
import { Lines, type Position } from "../../text/lines.js";
import { firstWhere } from "../../text/search.js";

type Follower = (position: Position) => Position;

/** A position leads to the word that starts there or next, or else to what stands in that word's place. */
export function follower(before: string, after: string): Follower {
  // Few files have a place to list.
  let made: Follower | undefined;
  return (position) => (made ??= byWords(before, after))(position);
}

function byWords(before: string, after: string): Follower {
  const [old, fresh] = [before, after].map((text) => [...text.matchAll(/[\p{ID_Continue}$]+/gu)]);
  const indices: number[] = [];
  let next = 0;
  for (const { added, removed, value } of diffArrays(old!.map(String), fresh!.map(String))) {
    if (added) next += value.length;
    else for (let left = value.length; left > 0; left--) indices.push(removed ? next : next++);
  }
  const [oldLines, freshLines] = [new Lines(before), new Lines(after)];
  return ({ line, character }) => {
    const offset = oldLines.position(line, character);
    const index = firstWhere(old!, (word) => word.index >= offset);
    const start = fresh![indices[index] ?? fresh!.length]?.index ?? after.length;
    // As for `(a as B).c`, whose place is that of the parenthesis.
    const signs = before.slice(offset, old![index]?.index);
    return freshLines.at(after.endsWith(signs, start) ? start - signs.length : start);
  };
}
