// Reads as much of a tsconfig.json as the set-up needs, also before the packages that it extends are installed.
import { dirname, join, relative, resolve } from "node:path";
import { fields, type Data, type Project } from "./project.js";

/** A path that names a configuration or its folder, as the file's path from the project. */
export function tsconfigAt(project: Project, path: string, from = "tsconfig.json"): string {
  const named = resolve(project.root, dirname(from), path);
  return relative(project.root, project.has(named) ? named : join(named, "tsconfig.json")).replaceAll("\\", "/");
}

function baseOf(project: Project, file: string, name: string): string | undefined {
  const names = [name, `${name}.json`, `${name}/tsconfig.json`];
  const find = (it: string) => (/^[./]/.test(it) ? resolve(project.root, dirname(file), it) : project.installed(it));
  return names.map(find).find((path) => path && project.has(path));
}

/** With those that it inherits. */
export function compilerOptions(project: Project, file: string, seen: string[] = []): Data {
  if (seen.includes(file)) return {};
  const data = project.data(file);
  const bases = [data.extends ?? []].flat().flatMap((name) => baseOf(project, file, String(name)) ?? []);
  const inherited = bases.map((base) => compilerOptions(project, base, [...seen, file]));
  return Object.assign({}, ...inherited, fields(data.compilerOptions));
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
