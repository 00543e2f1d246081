// Searches what has been built, or will be published, for macros that were left uncompiled.
import { dirname, join, resolve } from "node:path";
import { hasLeftovers, holdsPackage } from "../../exec/index.js";
import { isTypeScript, SCRIPT_NAME } from "../../text/file-kinds.js";
import type { Project } from "../project.js";
import { isFile, isFolder } from "../../host/files.js";
import { filesIn, isCode, scriptsIn, textOf } from "./files.js";
import { Imports } from "./imports.js";
import { entriesOfManifest, isInside, outputFolders } from "./outputs.js";

export interface Search {
  /** The folders and single files that were there to search. */
  places: string[];
  files: number;
  /** `isEntry` is for a file that is no build's output, but that package.json leads its users to. */
  leftovers: { file: string; isEntry: boolean }[];
}

/** With `given` paths it searches those alone. */
export function searchOutput(packages: Project[], given: string[] = []): Search {
  const exists = (path: string): boolean => isFolder(path) || isFile(path);
  const all = [...new Set(given.length > 0 ? given : packages.flatMap(outputFolders))].filter(exists);
  const places = all.filter((path) => !all.some((other) => other !== path && isInside(path, other)));
  const builds = places.map((place) =>
    isFolder(place) ? filesIn(place).filter((it) => isCode(it) || it.endsWith(".html")) : [place],
  );
  const isBuilt = (file: string): boolean => places.some((place) => isInside(file, place));
  const others = given.length > 0 ? [] : packages;
  const beside = others.flatMap((project) => besideSources(project, packages)).filter((file) => !isBuilt(file));
  const entries = [...new Set(others.flatMap(publishedBy))].filter((file) => !isBuilt(file) && !beside.includes(file));
  const leftovers = [
    ...[...builds, beside].flatMap(withLeftovers).map((file) => ({ file, isEntry: false })),
    ...withLeftovers(entries).map((file) => ({ file, isEntry: true })),
  ];
  return { places: [...places, ...beside, ...entries], files: [...builds, beside, entries].flat().length, leftovers };
}

/** Among the files of one build, whose chunks may share a copy of the package. */
function withLeftovers(files: string[]): string[] {
  const isNearPackage = files.some((file) => holdsPackage(textOf(file)));
  return files.filter((file) => scriptsIn(file).some(({ code, name }) => hasLeftovers(code, name, isNearPackage)));
}

/** The package's own files, but not those of the packages inside it. */
export function sourcesOf(project: Project, packages: Project[]): string[] {
  const skipped = new Set([...packages.map(({ root }) => root), ...packages.flatMap(outputFolders)]);
  const skips = (folder: string): boolean =>
    skipped.has(folder) || /[\\/](?:\.(?!storybook)[^\\/]+|coverage)$/.test(folder);
  return filesIn(project.root, skips).filter((file) => isCode(file) && !skipped.has(file));
}

/** With no `outDir`, tsc writes `a.js` beside `a.ts`. */
function besideSources(project: Project, packages: Project[]): string[] {
  const sources = sourcesOf(project, packages);
  const stems = new Set(sources.filter(isTypeScript).map((file) => file.replace(SCRIPT_NAME, "")));
  return sources.filter((file) => !isTypeScript(file) && stems.has(file.replace(SCRIPT_NAME, "")));
}

/** The files that package.json leads to, with all that they import. */
function publishedBy(project: Project): string[] {
  const imports = new Imports();
  const from = join(project.root, "package.json");
  const entries = entriesOfManifest(project).flatMap((path) => {
    const [head = "", tail] = path.split("*");
    if (tail === undefined) return imports.resolve(path, from) ?? [];
    return filesIn(dirname(`${head}x`)).filter((file) => file.startsWith(head) && file.endsWith(tail) && isCode(file));
  });
  // `npm init` writes a `main` for a program too, and the users of a private package compile it with their own source.
  const { private: isPrivate, exports, files, bin } = project.manifest;
  const started = project.commands.flatMap(({ args }) =>
    args.map(({ text }) => imports.resolve(resolve(project.root, text), from)),
  );
  const isProgram = (entry: string): boolean => !exports && !files && !bin && started.includes(entry);
  return entries
    .filter(
      (entry) =>
        /[\\/](?:lib|esm?|cjs|umd)[\\/].*js$/.test(entry.slice(project.root.length)) ||
        (!isPrivate && !isProgram(entry)),
    )
    .flatMap((entry) => [...imports.from(entry)])
    .filter((file) => isInside(file, project.root));
}
