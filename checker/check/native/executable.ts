// Runs the `tsc` of TypeScript 7 itself. Its script would first start another Node.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

/** `load` is a `require` inside the package `typescript`. */
export function runExecutable(load: NodeJS.Require, args: string[], cwd = "."): { status: number; stdout: string } {
  const manifest = load.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  const executable = join(dirname(manifest), "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
  const { status, stdout, error } = spawnSync(executable, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (error) throw error;
  return { status: status ?? 1, stdout };
}
