// The two ways into the package of TypeScript 7: its API, and its executable.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findPackage } from "../../host/packages.js";
import type { Installation } from "../installation.js";
import { Refusal } from "../refusal.js";

/** Its API has other names, cannot write files, and does not tell where an import leads. */
export function isVersion7_0({ version }: Installation): boolean {
  return version.startsWith("7.0.");
}

/** `"sync"` is `typescript/sync`, also where the package is installed under another name. */
export function loadApi<Api>(installation: Installation, part: "sync" | "async" | "fs"): Api {
  const { folder, manifest, version } = installation;
  const name = isVersion7_0(installation) ? `./unstable/${part}` : `./${part}`;
  const file = (manifest.exports as Record<string, unknown> | undefined)?.[name];
  if (typeof file !== "string") throw new Refusal(`TypeScript ${version} is not supported: it exports no "${name}".`);
  return createRequire(join(folder, "package.json"))(join(folder, file));
}

/** What its `tsc` script starts, which would itself stay around as one more Node process. */
export function executableOf({ folder, version }: Installation): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  const found = findPackage(name, folder);
  if (!found) throw new Refusal(`TypeScript ${version} cannot start, since ${name} is not installed.`);
  return join(found.folder, "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
}

export function runExecutable(installation: Installation, args: string[], cwd = ".") {
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout, error } = spawnSync(executableOf(installation), args, options);
  if (error) throw error;
  return { status: status ?? 1, stdout };
}
