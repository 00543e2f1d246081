// Tells beforehand whether a command that starts in Node will read the sources natively, and so needs the mirror.
import { basename, join } from "node:path";
import { foldersFrom } from "../host/packages.js";
import { isSourceFile } from "../text/file-kinds.js";
import { readIfFile } from "./project.js";

const NATIVE_INSIDE = /^(?:esbuild|rolldown|tsdown|vite|rspack|rsbuild|rslib|swcx|tsgo|bun|deno)$/;
/** Their arguments are other commands, or the names of scripts in package.json. */
const LAUNCHER = /^(?:npx|npm|pnpm|yarn|cross-env|dotenv|concurrently|npm-run-all|run-[sp])$/;
const RUNNER = /^(?:node|tsx|ts-node|jiti)$/;

const CALLS_BUNDLER = /\bbuildSync\(|(?:\bfrom|\brequire\(|\bimport\()\s*["'](?:rolldown|tsdown|@rspack\/core)["']/;
const STARTS_PROGRAMS = /["'](?:(?:node:)?child_process|execa|zx)["']/;
/** `"esbuild a.ts"` or `".bin/esbuild"`, but not `from "esbuild"`, which the preload serves. */
const NAMES_BUNDLER =
  /(?<!(?:\bfrom|\brequire\(|\bimport\()\s*)(?:["'`]|\.bin\/|\bnpx )(?:esbuild|rolldown|swcx)["'` ]/;
const USES_PLUGIN = /["']above-below\/(?!steps)/;

/** Any other such command is found out by what it writes. */
export function readsNatively([name = "", ...args]: string[], seen = new Set<string>()): boolean {
  const program = basename(name);
  if (RUNNER.test(program)) return isNativeBuildScript(args.find(isSourceFile));
  if (!LAUNCHER.test(program)) return NATIVE_INSIDE.test(program);
  const words = args.flatMap((arg) => arg.split(/\s+/));
  return words.some((word, index) => {
    if (seen.has(word)) return false;
    const script = scriptNamed(word);
    if (script !== undefined) return readsNatively([name, script], seen.add(word));
    return !LAUNCHER.test(basename(word)) && readsNatively(words.slice(index), seen);
  });
}

function isNativeBuildScript(file: string | undefined): boolean {
  const text = (file && readIfFile(file)?.toString()) || "";
  return (
    !USES_PLUGIN.test(text) && (CALLS_BUNDLER.test(text) || (STARTS_PROGRAMS.test(text) && NAMES_BUNDLER.test(text)))
  );
}

function scriptNamed(name: string): string | undefined {
  const manifest = foldersFrom(process.cwd())
    .map((folder) => readIfFile(join(folder, "package.json")))
    .find(Boolean);
  try {
    const script: unknown = JSON.parse(String(manifest)).scripts[name];
    return typeof script === "string" ? script : undefined;
  } catch {
    return undefined;
  }
}
