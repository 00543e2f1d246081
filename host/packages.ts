// Finds the packages that a project has installed.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

export interface Package {
  folder: string;
  manifest: { name: string; version: string; bin?: string | Record<string, string>; [key: string]: unknown };
}

/** `/a/b` gives `/a/b`, `/a` and `/`. */
export function foldersFrom(start: string): string[] {
  const folder = resolve(start);
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}

/** The package that `import "name"` means in the folder `from`. It need not export its package.json. */
export function findPackage(name: string, from = process.cwd()): Package | undefined {
  const load = createRequire(resolve(from, "package.json"));
  const places = process.versions.pnp
    ? [askYarn(load, name, from)]
    : (load.resolve.paths(`${name}/package.json`) ?? []).map((modules) => join(modules, name));
  const folder = places.find((place) => place && existsSync(join(place, "package.json")));
  if (!folder) return undefined;
  const text = readFileSync(join(folder, "package.json"), "utf8");
  return { folder: realpathSync(folder), manifest: JSON.parse(text.replace(/^\uFEFF/, "")) };
}

/** Under Plug'n'Play there is no node_modules. */
function askYarn(load: NodeJS.Require, name: string, from: string): string | undefined {
  try {
    return load("pnpapi").resolveToUnqualified(name, resolve(from, "package.json")) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The file behind one of a package's commands, such as `tsc`. */
export function scriptOf({ folder, manifest }: Package, command: string): string | undefined {
  const script = typeof manifest.bin === "string" ? manifest.bin : manifest.bin?.[command];
  return script && join(folder, script);
}
