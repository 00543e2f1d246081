// Where a project's builds write.
import { basename, dirname, join, resolve, sep } from "node:path";
import { entriesOf } from "../../host/files.js";
import { SCRIPT_NAME } from "../../text/file-kinds.js";
import { hasFlag, optionOf, verbOf, type Command } from "../commands.js";
import { fields, type Project } from "../project.js";
import { tsconfigAt, withExtended, withReferences } from "../tsconfig.js";
import { isFolder } from "../../host/files.js";

const USUAL = `dist build out .output .next/server .next/static .next/standalone .svelte-kit/output .vercel/output
  .open-next storybook-static`.split(/\s+/);
const FLAGS = ["--outDir", "--outdir", "--out-dir", "--outfile", "--out-file", "--output-path", "--dist-dir"];
/** To other programs these mean other things. */
const SHORT_FLAGS = ["-d", "-o", "--dir", "--file", "--output"];
const TAKES_SHORT_FLAGS = /^(?:babel|swc|rollup|rolldown|webpack|rspack|tsup|tsdown|ncc)$/;

const BUILD_SCRIPT =
  /^(?:(?:astro|esbuild|next|nuxt|rolldown|rollup|rsbuild|rslib|rspack|tsdown|tsup|vite|webpack)\.(?:[\w-]+\.)*|build\.)[cm]?[jt]s$/;
/** `outDir: "lib"`, `path: path.resolve(__dirname, "lib")`, and the `dir` or `file` of an `output`. */
const SETTING =
  /\b(?:out[dD]ir|outfile|distDir|distPath|output\s*:[\s[{]+(?:[^{}]*?,\s*)?(?:dir|file|path))["']?\s*:\s*(?:[\w.]+\((?:[\w.]+(?:\(\))?,\s*)?)?["'`]([^"'`$]+)["'`]/g;

export function isInside(path: string, folder: string): boolean {
  return (path + sep).startsWith(join(folder, sep));
}

/** Absolute paths, of folders and of single files. They need not exist. */
export function outputFolders(project: Project): string[] {
  const names = entriesOf(project.root).map(({ name }) => name);
  const flagged = project.commands.flatMap((command) =>
    [...FLAGS, ...(TAKES_SHORT_FLAGS.test(command.program.text) ? SHORT_FLAGS : [])].flatMap(
      (flag) => optionOf(command, flag) ?? [],
    ),
  );
  const named = project.commands
    .flatMap(({ args }) => args.map(({ text }) => text))
    .filter((it) => SCRIPT_NAME.test(it));
  const configs = [...names, ...named].filter((file) => BUILD_SCRIPT.test(basename(file)));
  const configured = configs.flatMap((file) => [...project.peek(file).matchAll(SETTING)].map(([, path]) => path!));
  // A `build` with TypeScript in it, or with a script that is run through the loader, is a folder of tools.
  const loaded = project.commands
    .filter(usesLoader)
    .flatMap(({ args }) => args.map(({ text }) => resolve(project.root, text)));
  const holdsTools = (folder: string): boolean =>
    loaded.some((file) => SCRIPT_NAME.test(file) && isInside(file, join(project.root, folder))) ||
    entriesOf(join(project.root, folder)).some(({ name }) => /(?<!\.d)\.[cm]?tsx?$|\.conf(?:ig)?\.[cm]?js$/.test(name));
  const usual = USUAL.filter((folder) => folder !== "build" || !holdsTools(folder));
  const paths = [...usual, ...flagged, ...configured, ...outDirsOf(project, names)].map((it) =>
    resolve(project.root, it),
  );
  // An output beside the sources would make them all count as built.
  return [...new Set(paths)].filter(
    (path) => !isInside(project.root, path) && !(isFolder(path) && path === join(project.root, "src")),
  );
}

function usesLoader(command: Command): boolean {
  const { program, exec } = command;
  if (program.text === "above-below") return verbOf(command) === "run";
  return exec ? /^(?:node|tsx)$/.test(program.text) : hasFlag(command, /above-below\/register/);
}

function outDirsOf(project: Project, names: string[]): string[] {
  const given = project.commands.flatMap((command) => optionOf(command, "-p", "--project") ?? []);
  const starts = [
    ...names.filter((name) => /^[jt]sconfig.*\.json$/.test(name)),
    ...given.map((it) => tsconfigAt(project, it)),
  ];
  return starts
    .flatMap((start) => withReferences(project, start))
    .flatMap((config) => {
      const outDirOf = (file: string): unknown => fields(project.data(file).compilerOptions).outDir;
      // A path is relative to the file that holds it, and `${configDir}` is the folder of the one that extends that.
      const holder = withExtended(project, config).find((file) => typeof outDirOf(file) === "string");
      if (!holder) return [];
      const path = String(outDirOf(holder)).replace("${configDir}", () => resolve(project.root, dirname(config)));
      return resolve(project.root, dirname(holder), path);
    });
}

/** The paths that package.json gives to the package's users. They may hold a `*`. */
export function entriesOfManifest({ manifest: { main, module, browser, bin, exports }, root }: Project): string[] {
  const strings = (value: unknown): string[] =>
    typeof value === "string"
      ? [value]
      : Object.entries(fields(value)).flatMap(([key, it]) =>
          /^types|source|^development$/.test(key) ? [] : strings(it),
        );
  return [main, module, browser, bin, exports].flatMap(strings).map((path) => resolve(root, path));
}
