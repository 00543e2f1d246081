import { thread, above, below, define, tap } from "above-below";
import { flag, load } from "./exact.js";

/** @param {string} text */
export function count(text) {
  define.text = text.split(" ");
  text.trim(); //~ 2339 trim
  return thread(text.map((word) => below), word.length, above.nope); //~ 2339 nope
}

/** @type {string} */
export const documented = thread("a", above.length); //~ 2322 documented

/** @type {string | number} */
define.either = JSON.parse("1");
either.nope; //~ 2339 nope

thread(/** @type {number} */ (JSON.parse("1")), above.length); //~ 2339 length
thread("1", tap(/** @type {number} */ (JSON.parse(above)).length), above); //~ 2339 length
export const cast = () => /** @type {string} */ (thread("1", JSON.parse(above)));
cast().nope; //~ 2339 nope

export async function later() {
  flag && thread(1, await load(above), above.nope); //~ 2339 nope
  const keep = (/** @type {{ name: string }} */ named) => named;
  return flag && keep(thread(await load(1), { name: above.name, typo: 1 })); //~ 2353 typo
}

thread(() => {
  /** @typedef {{ size: number }} Sized */

  // Both comments count.
  /** @type {Sized} */
  const sized = JSON.parse("{}");
  sized.nope; //~ 2339 nope
});

// A comment that is not directly before a step is not part of it.
thread("a" /** one */, tap /** two */ (above), (define.kept /** three */ = above), kept.nope); //~ 2339 nope
if (flag /** four */) thread(1, above + 1);
/** five */ else thread(1, above.nope); //~ 2339 nope
export const arrow = (/** => */) /** six */ => thread(1, above.nope); //~ 2339 nope
