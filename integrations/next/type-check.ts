// The type check of `next build`. It passes over the same files as Next's own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { findPackage } from "../../host/packages.js";

/** Before this, Next has no conditions for Turbopack's rules, and may never call the hook that checks the types. */
const OLDEST_NEXT = 16;

export function refuseOldNext(): void {
  const version = (findPackage("next") ?? findPackage("next", __dirname))?.manifest.version;
  if (!version || parseInt(version) >= OLDEST_NEXT) return;
  throw new Error(`above-below/next needs Next.js ${OLDEST_NEXT} or later, but the project has ${version}.`);
}

interface Settings {
  tsconfigPath?: string;
  distDir?: string;
  useTypeScriptCli?: boolean;
}

/** `__tests__/a.ts`, `__mocks__/a.ts`, `a.test.ts` and `a.spec.ts`. */
const TEST_FILE = /[\\/]__(?:tests|mocks)__[\\/]|[\\/.](?:spec|test)\.[^\\/]+$/;
/** After one of these, TypeScript checks no types in any file. */
const SYNTAX_ERROR = /: error TS(?:1\d{3}|8\d{3}|17\d{3}):/;

/** In a process of its own, which gives its memory back to the build. */
async function run(script: string, args: string[], cwd: string): Promise<{ passed: boolean; output: string }> {
  const child = spawn(process.execPath, [script, ...args], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  return { passed: status === 0, output };
}

/** Newer versions of Next run `tsc` on the whole project. Its defaults are private: without them, it is an older one. */
function runsTscByDefault(load: NodeJS.Require): boolean {
  try {
    return load("next/dist/server/config-shared").defaultConfig.experimental.useTypeScriptCli === true;
  } catch {
    return false;
  }
}

/** Runs `above-below check`, with these files and folders added to the project's `exclude`. */
async function check(folder: string, project: string, excluded: string[]) {
  const runOn = (file: string) =>
    run(require.resolve("../../cli/main.js"), ["check", "--project", file, "--noEmit", "--pretty", "false"], folder);
  if (excluded.length === 0) return runOn(project);
  const { exclude = [], references } = (await import("get-tsconfig")).parseTsconfig(project);
  // Beside the project's own, so that its paths and defaults mean the same.
  const copy = join(dirname(project), `.tsconfig.${process.pid}.json`);
  const added = excluded.map((path) => relative(dirname(project), path).replaceAll("\\", "/"));
  writeFileSync(
    copy,
    JSON.stringify({ extends: `./${basename(project)}`, exclude: [...exclude, ...added], references }),
  );
  return runOn(copy).finally(() => rmSync(copy));
}

/** Prints the messages about the files that are not tests, and tells whether they hold no error. */
async function checkWithoutTests(folder: string, project: string, excluded: string[]): Promise<boolean> {
  const { passed, output } = await check(folder, project, excluded);
  const messages = output.split(/^(?=\S)/m);
  const fileOf = (message: string) => resolve(folder, /^(.+?)\(\d+,\d+\): /.exec(message)?.[1] ?? "-");
  const skipped = messages.filter((it) => TEST_FILE.test(`/${relative(folder, fileOf(it))}`));
  const unparsed = skipped.filter((it) => SYNTAX_ERROR.test(it)).map(fileOf);
  const others = unparsed.filter((file) => !excluded.includes(file));
  if (others.length > 0) return checkWithoutTests(folder, project, [...excluded, ...others]);
  // A file that is still there though it is excluded is imported by the application.
  const shown = unparsed.length > 0 ? messages : messages.filter((it) => !skipped.includes(it));
  process.stdout.write(shown.join(""));
  const isError = (message: string) => /^(?:.*: )?error /.test(message);
  return passed || (skipped.some(isError) && !shown.some(isError));
}

export async function checkTypes(folder: string, settings: Settings): Promise<void> {
  const load = createRequire(join(folder, "package.json"));
  const { tsconfigPath = "tsconfig.json", distDir = ".next", useTypeScriptCli = runsTscByDefault(load) } = settings;
  // With the App Router, Next has yet to write next-env.d.ts and to create or complete tsconfig.json.
  if (!(await run(load.resolve("next/dist/bin/next"), ["typegen"], folder)).passed)
    throw failure("`next typegen` failed.");
  const project = resolve(folder, tsconfigPath);
  if (!existsSync(project)) return;
  // What `next dev` left there may name pages that are gone.
  const excluded = [resolve(folder, distDir, "dev/types")].filter((path) => existsSync(path));
  if (useTypeScriptCli) {
    const { passed, output } = await check(folder, project, excluded);
    process.stdout.write(output);
    if (passed) return;
  } else if (await checkWithoutTests(folder, project, excluded)) return;
  throw failure("The type check failed.");
}

/** The reasons have been printed, so a stack would only bury them. */
function failure(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
