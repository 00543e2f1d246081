// Finds the projects that a request means, and the order in which to take them.
import { dirname, join, relative, resolve } from "node:path";
import { isFile } from "../host/files.js";
import { foldersFrom } from "../host/packages.js";
import {
  readText,
  withSlashes,
  WrongArguments,
  type Compiler,
  type Disk,
  type Options,
  type Output,
  type Project,
} from "../ts-host/index.js";
import type { Request } from "./request.js";

export interface Step {
  project: Project;
  /** If not, the project is here only for its declarations. */
  isChecked: boolean;
  /** Whether a later step reads its declarations. What plain `tsc` built has `any` for every thread. */
  isRead: boolean;
  /** Whether it reads the sources of those that it refers to, since their declarations cannot be had. */
  fromSources: boolean;
}

export const DECLARING = { noEmit: false, noEmitOnError: false, declaration: true, emitDeclarationOnly: true };
/** With one of these for all projects, declarations do not land where their readers look. */
const MOVING = ["declarationDir", "outDir", "outFile", "rootDir"];

/** Each project comes after those that it refers to. */
export function makePlan(
  compiler: Compiler,
  request: Pick<Request, "build" | "paths" | "options">,
  { declaresReferences = true } = {},
): Step[] {
  const { build, paths, options } = request;
  const shared = build ? options : options.runExternalCode ? { runExternalCode: true } : {};
  const isMoved = MOVING.some((name) => shared[name] !== undefined);
  const steps = new Map<string | undefined, Step>();
  const open = new Set<string | undefined>();
  let hasCircle = false;

  function visit(project: Project, isChecked: boolean, mayCircle: boolean): void {
    open.add(project.configFile);
    let fromSources = isMoved;
    for (const { path, circular } of project.projectReferences ?? []) {
      // Outside a build, the program reports a reference that is missing.
      const configFile = build ? configAt(path) : findConfig(path);
      if (!configFile || steps.has(configFile)) continue;
      if (!open.has(configFile)) visit(compiler.parseConfig(configFile, shared), build, mayCircle || !!circular);
      else if (mayCircle || circular) fromSources = hasCircle = true;
      else throw new WrongArguments();
    }
    open.delete(project.configFile);
    steps.set(project.configFile, { project, isChecked, isRead: false, fromSources });
    if (declaresReferences && project.fileNames.length > 0 && !fromSources) markRead(project);
  }

  /** Declarations may import those of projects further down. */
  function markRead({ projectReferences }: Project): void {
    for (const { path } of projectReferences ?? []) {
      const step = steps.get(findConfig(path) ?? "");
      if (!step || step.isRead) continue;
      step.isRead = true;
      step.project = compiler.parseConfig(step.project.configFile!, { ...shared, ...DECLARING });
      markRead(step.project);
    }
  }

  if (!build) visit(findProject(compiler, paths, options), true, true);
  for (const configFile of build ? (paths.length > 0 ? paths : ["."]).map(configAt) : []) {
    if (!steps.has(configFile)) visit(compiler.parseConfig(configFile, options), true, false);
  }
  for (const { project } of steps.values()) project.mayReferToItself = hasCircle;
  return [...steps.values()].filter(({ isChecked, isRead }) => isChecked || isRead);
}

/** Shows later steps the project's declarations, and the copies of JSON files that those may import. */
export function addAsBuilt(disk: Disk, { configFile, fileNames, options }: Project, declarations: Output[]): void {
  for (const output of declarations) disk.add(output);
  const [from, to] = [String(options.rootDir ?? dirname(configFile!)), options.outDir];
  for (const name of to ? fileNames.filter((it) => it.endsWith(".json")) : []) {
    disk.add({ fileName: resolve(String(to), relative(from, name)), text: readText(name) ?? "" });
  }
}

/** For `--stopBuildOnErrors`: the first reference whose configuration is among the `failed`. */
export function failedReference({ projectReferences }: Project, failed: Set<string | undefined>): string | undefined {
  return projectReferences?.find(({ path }) => failed.has(findConfig(path) ?? ""))?.path;
}

function findProject(compiler: Compiler, paths: string[], options: Options): Project {
  if (options.project !== undefined) return compiler.parseConfig(configAt(options.project), options);
  const configFile = foldersFrom(".")
    .map((folder) => withSlashes(join(folder, "tsconfig.json")))
    .find(isFile);
  if (paths.length === 0) {
    if (!configFile) throw new WrongArguments();
    return compiler.parseConfig(configFile, options);
  }
  if (configFile && parseInt(compiler.version) >= 6 && !options.ignoreConfig) throw new WrongArguments();
  return { fileNames: paths, options, overrides: options, errors: [] };
}

function configAt(path: string): string {
  const configFile = findConfig(path);
  if (!configFile) throw new WrongArguments();
  return configFile;
}

function findConfig(path: string): string | undefined {
  return [resolve(path), resolve(path, "tsconfig.json")].map(withSlashes).find(isFile);
}
