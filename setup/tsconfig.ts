// Reads as much of a tsconfig.json as the set-up needs, also before the packages that it extends are installed.
import { realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { hasFlag, optionOf, type Command, type Word } from "./commands.js";
import { pathFrom } from "./drafts.js";
import { fields, type Data, type Project } from "./project.js";

/** A path that names a configuration or its folder, as the file's path from the project. */
export function tsconfigAt(project: Project, path: string, from = "tsconfig.json"): string {
  const named = resolve(project.root, dirname(from), path);
  return pathFrom(project.root, project.has(named) ? named : join(named, "tsconfig.json"));
}

function baseOf(project: Project, file: string, name: string): string | undefined {
  const names = [name, `${name}.json`, `${name}/tsconfig.json`];
  const find = (it: string) => (/^[./]/.test(it) ? resolve(project.root, dirname(file), it) : project.installed(it));
  return names.map(find).find((path) => path && project.has(path));
}

/** The configuration and all that it extends. Each overrides those after it. */
export function withExtended(project: Project, file: string, seen: string[] = []): string[] {
  if (seen.includes(file)) return [];
  const bases = [project.data(file).extends ?? []].flat().flatMap((name) => baseOf(project, file, String(name)) ?? []);
  const paths = bases.map((base) => pathFrom(project.root, realpathSync(base))).reverse();
  return [file, ...paths.flatMap((base) => withExtended(project, base, [...seen, file]))];
}

/** With those that it inherits. */
export function compilerOptions(project: Project, file: string): Data {
  const files = withExtended(project, file).reverse();
  return Object.assign({}, ...files.map((it) => fields(project.data(it).compilerOptions)));
}

/** Whether the command's scripts are all tsc's output, as in `tsc --outDir lib && rollup lib/a.js -o a.js`. */
export function bundlesOutputOfTsc(project: Project, { args }: Command): boolean {
  const folders = project.commands
    .filter(({ program }) => /^(?:tsc|above-below)$/.test(program.text))
    .flatMap((command) => {
      const file = tsconfigAt(project, optionOf(command, "-p", "--project") ?? ".");
      const { outDir, noEmit } = compilerOptions(project, file);
      if (noEmit || hasFlag(command, /^--noEmit$|^(?:check|exec|run)$/)) return [];
      const own = typeof outDir === "string" ? join(dirname(file), outDir) : [];
      return optionOf(command, "--outDir") ?? own;
    })
    .map((folder) => resolve(project.root, folder) + sep)
    .filter((folder) => !(project.root + sep).startsWith(folder));
  const inputs = args.filter(
    ({ text }, index) => /^[^-].*\.[cm]?[jt]sx?$/.test(text) && !/^(?:-o|--file)$/.test(args[index - 1]?.text ?? ""),
  );
  const isOutput = ({ text }: Word) =>
    /js$/.test(text) && folders.some((folder) => resolve(project.root, text).startsWith(folder));
  return inputs.length > 0 && inputs.every(isOutput);
}

/** The configuration and all that it refers to, but for those that only list others. */
export function withReferences(project: Project, start: string): string[] {
  const files = new Set([start]);
  for (const file of files) {
    for (const reference of [project.data(file).references ?? []].flat()) {
      files.add(tsconfigAt(project, String(fields(reference).path), file));
    }
  }
  return [...files].filter((file) => {
    const { files: listed, include } = project.data(file);
    return !(Array.isArray(listed) && listed.length === 0 && [include ?? []].flat().length === 0);
  });
}
