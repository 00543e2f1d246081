// Finds the project around a folder, and the packages of its workspace: npm's, pnpm's, Yarn's or Bun's.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { sourceError } from "../host/source-error.js";
import { parseSource } from "./edit/source.js";
import { yamlList } from "./edit/yaml.js";
import { fields, Project } from "./project.js";

const MANIFESTS = ["package.json", "deno.json", "deno.jsonc"];

/** The nearest folder with a manifest, as it is for npm. */
export function openProject(start: string): Project | undefined {
  const projects = new Project(start).folders().map((folder) => new Project(folder));
  return projects.find((project) => MANIFESTS.some((file) => project.has(file)));
}

function patternsOf(project: Project): string[] {
  if (project.has("pnpm-workspace.yaml")) return yamlList(project.peek("pnpm-workspace.yaml"), "packages");
  const { workspaces } = project.manifest;
  const patterns = Array.isArray(workspaces) ? workspaces : fields(workspaces).packages;
  return Array.isArray(patterns) ? patterns.map(String) : [];
}

/** "{apps,libs}/*" is "apps/*" and "libs/*". */
function withoutBraces(pattern: string): string[] {
  const [, head, choices, tail] = /^(.*?)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  return choices === undefined ? [pattern] : choices.split(",").flatMap((it) => withoutBraces(head + it + tail));
}

function foldersMatching(folder: string, [part, ...rest]: string[]): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  if (part === undefined) return [folder];
  if (!/[*?[]/.test(part)) return foldersMatching(join(folder, part), rest);
  const entries = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (part === "**") {
    const inner = entries.filter((it) => it.isDirectory());
    const deeper = inner.flatMap(({ name }) => foldersMatching(join(folder, name), [part, ...rest]));
    return [...foldersMatching(folder, rest), ...deeper];
  }
  const escaped = part.replace(/[.+^$()|\\]/g, "\\$&");
  const pattern = new RegExp(`^${escaped.replaceAll("?", ".").replace(/\*+/g, ".*")}$`);
  return entries
    .filter(({ name }) => pattern.test(name))
    .flatMap(({ name }) => foldersMatching(join(folder, name), rest));
}

/** The project itself, and then each package that its workspace lists. They share its drafts. */
export function packagesOf(project: Project): Project[] {
  const patterns = patternsOf(project).flatMap(withoutBraces);
  const matches = (pattern: string) => foldersMatching(project.root, pattern.split("/").filter(Boolean));
  const excluded = patterns.flatMap((it) => (it.startsWith("!") ? matches(it.slice(1)) : []));
  const folders = new Set(patterns.flatMap((it) => (it.startsWith("!") ? [] : matches(it))));
  const packages = [...folders]
    .filter((it) => it !== project.root && !excluded.includes(it) && project.has(join(it, "package.json")))
    .map((folder) => new Project(folder, project.drafts));
  return [project, ...packages.flatMap((it) => (it.root.startsWith(project.root) ? packagesOf(it) : it))].filter(
    (it, index, all) => all.findIndex(({ root }) => root === it.root) === index,
  );
}

/** `packagesOf` the project around the folder. Throws a plain message if there is none, or a manifest is broken. */
export function openWorkspace(folder: string): Project[] {
  const project = openProject(folder);
  if (!project) throw sourceError("There is no package.json in this folder or around it. Run this in a project.");
  const packages = packagesOf(project);
  for (const it of packages.filter((it) => it.has("package.json"))) {
    try {
      parseSource("package.json", it.read("package.json"));
    } catch (error) {
      throw sourceError(`Cannot use ${it.shown("package.json")}, as ${(error as Error).message}.`);
    }
  }
  return packages;
}
