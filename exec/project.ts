// Where the project is, and which of its folders hold what.
import {
  constants,
  copyFileSync,
  existsSync,
  readFileSync,
  statSync,
  writeFileSync,
  type PathLike,
  type Stats,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { entriesOf } from "../host/files.js";
import { foldersFrom } from "../host/packages.js";

/** The top of the workspace, or else the nearest package, or else the working directory. */
export function projectRoot(): string {
  const packages = foldersFrom(process.cwd()).filter((folder) => existsSync(join(folder, "package.json")));
  const isWorkspace = (folder: string) =>
    existsSync(join(folder, "pnpm-workspace.yaml")) ||
    /"workspaces"\s*:/.test(readFileSync(join(folder, "package.json"), "utf8"));
  return packages.find(isWorkspace) ?? packages[0] ?? process.cwd();
}

/** Such a folder may be huge, and holds none of the user's code. */
export function isForeign(folder: string): boolean {
  if (/[\\/](?:node_modules|\.git|\.hg|\.yarn)$/.test(folder)) return true;
  return existsSync(join(folder, "CACHEDIR.TAG")) || existsSync(join(folder, "pyvenv.cfg"));
}

/** In `dist` or `out`, beside a package.json of the project. */
export function isInOutputFolder(root: string, file: string): boolean {
  const isOutput = (folder: string) =>
    /^(?:dist|out|\.output)$/.test(basename(folder)) && existsSync(join(folder, "../package.json"));
  return foldersFrom(dirname(file)).some((folder) => folder.length > root.length && isOutput(folder));
}

export function filesIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isFile() ? path : entry.isDirectory() && !isForeign(path) ? filesIn(path) : [];
  });
}

/** A pipe or a device must not be read twice. The tool's own call reports a file that cannot be read. */
export function readIfFile(file: PathLike): Buffer | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size > 0 && stats.size < 2 ** 28 ? readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** On ext4, `copyFile` sends the copy to the disk at once, and removing it then may take fifty times as long. */
export function copyForNow(file: string, copy: string, { size, mode }: Stats): void {
  if (size < 2 ** 20) writeFileSync(copy, readFileSync(file), { mode });
  else copyFileSync(file, copy, constants.COPYFILE_FICLONE);
}
