// The versions of each tool that are supported. `init`, `doctor`, the manual and the tests all read this table.

export interface Supported {
  name: string;
  oldest: string;
  /** With every release that starts so: "8" takes in 8.4.1, and "0.23" takes in 0.23.9. */
  newest: string;
}

/** By package. The tests run a release that starts with `oldest`, and one that starts with `newest`. */
export const VERSIONS = {
  node: { name: "Node", oldest: "20.19", newest: "26" },
  bun: { name: "Bun", oldest: "1.2.23", newest: "1.5" },
  deno: { name: "Deno", oldest: "2.8.3", newest: "2" },
  vite: { name: "Vite", oldest: "5.0", newest: "8" },
  vitest: { name: "Vitest", oldest: "2.0", newest: "5" },
  next: { name: "Next.js", oldest: "16.0", newest: "16" },
  webpack: { name: "webpack", oldest: "5.61", newest: "5" },
  "@rspack/core": { name: "Rspack", oldest: "1.0", newest: "2" },
  "@rsbuild/core": { name: "Rsbuild", oldest: "1.1", newest: "2" },
  rollup: { name: "Rollup", oldest: "2.78", newest: "5" },
  rolldown: { name: "Rolldown", oldest: "1.0", newest: "1" },
  tsdown: { name: "tsdown", oldest: "0.15", newest: "0.23" },
  tsup: { name: "tsup", oldest: "8.0", newest: "9" },
  esbuild: { name: "esbuild", oldest: "0.21", newest: "0.28" },
  "@babel/core": { name: "Babel", oldest: "7.26", newest: "8" },
  "@swc/cli": { name: "SWC's command", oldest: "0.6", newest: "0.8" },
  "@nestjs/cli": { name: "NestJS", oldest: "11.0", newest: "12" },
  "@angular/cli": { name: "Angular", oldest: "21.0", newest: "22" },
  wrangler: { name: "Wrangler", oldest: "4.0", newest: "4" },
  "@playwright/test": { name: "Playwright", oldest: "1.49", newest: "1" },
  mocha: { name: "Mocha", oldest: "10.8", newest: "12" },
  ava: { name: "AVA", oldest: "6.2", newest: "8" },
  jest: { name: "Jest", oldest: "28.0", newest: "30" },
  tsx: { name: "tsx", oldest: "4.19", newest: "4" },
  "ts-node": { name: "ts-node", oldest: "10.9", newest: "10" },
  typescript: { name: "TypeScript", oldest: "5.9", newest: "7" },
  "vue-tsc": { name: "vue-tsc", oldest: "2.2", newest: "3" },
  "svelte-check": { name: "svelte-check", oldest: "4.0", newest: "4" },
  "@astrojs/check": { name: "astro check", oldest: "0.9", newest: "0.9" },
  eslint: { name: "ESLint", oldest: "9.0", newest: "10" },
  "eslint-plugin-vue": { name: "ESLint for Vue", oldest: "10.0", newest: "10" },
  "eslint-plugin-svelte": { name: "ESLint for Svelte", oldest: "3.0", newest: "3" },
  "eslint-plugin-astro": { name: "ESLint for Astro", oldest: "1.3", newest: "3" },
  prettier: { name: "Prettier", oldest: "3.0", newest: "3" },
  oxlint: { name: "oxlint", oldest: "1.79", newest: "1" },
  "@biomejs/biome": { name: "Biome", oldest: "2.5", newest: "2" },
} satisfies Record<string, Supported>;

export type Versioned = keyof typeof VERSIONS;

/** Compares as many numbers as both have, so 8.4.1 equals 8. */
function compare(a: string[], b: string): number {
  const differences = b.split(".").map((part, index) => Number(a[index]) - Number(part));
  return differences.find(Boolean) ?? 0;
}

/** Where a version, or all that a range such as "^5.4.0" allows, is sure to lie outside the supported ones. */
export function outside(name: Versioned, version: string | undefined): "older" | "newer" | undefined {
  const [, mark, digits] = /^([~^]?)v?(\d+(?:\.\d+)*)\S*$/.exec(version ?? "") ?? [];
  if (!digits) return undefined;
  const parts = digits.split(".");
  const fixed = parts.slice(0, mark === "^" && parts[0] !== "0" ? 1 : mark ? 2 : 3);
  if (compare(fixed, VERSIONS[name].oldest) < 0) return "older";
  return compare(parts, VERSIONS[name].newest) > 0 ? "newer" : undefined;
}

/** As in "5.0 to 8.x". */
export function rangeOf(name: Versioned): string {
  const { oldest, newest } = VERSIONS[name];
  return oldest === newest ? `${newest}.x` : `${oldest} to ${newest}.x`;
}
