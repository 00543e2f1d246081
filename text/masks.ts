// esbuild renames a variable that hides another, and the debugging mode makes such variables on purpose. So they pass
// through it under names of their own, such as `above$shown3`, and get their real names afterwards.
const MASK = "$shown";
const MASKS = /\$shown\d+/g;

/** Names that esbuild may give to variables of its own, which a name that it has not seen could hide. */
const MADE_BY_ESBUILD = /\d$|^_|^(?:import|stdin)_|^(?:jsxs?|jsxDEV|Fragment|createElement)$/;

export function canMask(source: string): boolean {
  return !source.includes(MASK);
}

export function masked(name: string, number: number): string {
  return MADE_BY_ESBUILD.test(name) ? name : `${name}${MASK}${number}`;
}

/** Every column stays where it is, so a source map stays true. */
export function unmasked(code: string): string {
  return code.replace(MASKS, (mask) => " ".repeat(mask.length));
}
