// Keeps TypeScript 5 and 6 from believing what plain `tsc` built.
import { resolve } from "node:path";
import type * as ts from "typescript";
import { BuildRecords, firstChanged, hashOfFile, type Hashes } from "../build-records.js";
import { mayHaveMacros } from "../sources.js";
import type { CreateProgram } from "./over-twins.js";
import { wrapWriters, type TypeScript } from "./private.js";

export class BuildInfo {
  readonly #typescript: TypeScript;
  readonly #records = new BuildRecords<{ outputs: Hashes }>();
  /** For each file of build information that is known to be ours. */
  readonly #outputs = new Map<string, Hashes>();
  /** By the hash of a referenced project's build information. */
  readonly #declarations = new Map<string, [fileName: string, text: string][]>();

  constructor(typescript: TypeScript) {
    this.#typescript = typescript;
  }

  isOurs(buildInfo: string): boolean {
    const outputs = this.#records.find(buildInfo)?.outputs;
    if (!outputs || firstChanged(outputs)) return false;
    this.#outputs.set(resolve(buildInfo), outputs);
    return true;
  }

  /** Notes what the program writes, and records it when the build information follows. */
  record(program: ts.Program, host: ts.CompilerHost): void {
    const options = program.getCompilerOptions();
    // Only incremental information tells that some outputs were left out. Otherwise their times would count.
    const isPartial = !options.incremental && !options.composite && (options.noEmit || options.emitDeclarationOnly);
    const written = new Set<string>();
    wrapWriters(program, host, (fileName, isBuildInfo) => {
      const path = resolve(fileName);
      if (!isBuildInfo) return void written.add(path);
      if (isPartial) return;
      const fresh = [...written].map((it) => [it, hashOfFile(it)]);
      const outputs = { ...this.#outputs.get(path), ...Object.fromEntries(fresh) };
      this.#outputs.set(path, outputs);
      this.#records.keep(path, { outputs });
    });
  }

  /** The exact declarations of the referenced projects that plain `tsc` built, where every thread is `any`. */
  exactDeclarations(program: ts.Program, createProgram: CreateProgram): Map<string, string> {
    const references = new Set(program.getResolvedProjectReferences());
    for (const reference of references) for (const further of reference?.references ?? []) references.add(further);
    return new Map([...references].flatMap((it) => (it ? this.#declare(it.commandLine, createProgram) : [])));
  }

  #declare({ options, fileNames, projectReferences }: ts.ParsedCommandLine, createProgram: CreateProgram) {
    const { sys, getTsBuildInfoEmitOutputFilePath } = this.#typescript;
    const buildInfo = getTsBuildInfoEmitOutputFilePath(options);
    if (!buildInfo || this.#outputs.has(resolve(buildInfo)) || !sys.fileExists(buildInfo)) return [];
    const key = buildInfo + hashOfFile(buildInfo);
    if (this.#declarations.has(key)) return this.#declarations.get(key)!;
    const made: [string, string][] = [];
    this.#declarations.set(key, made);
    const hasMacros = (name: string): boolean => mayHaveMacros(name, sys.readFile(name) ?? "");
    if (this.isOurs(buildInfo) || !fileNames.some(hasMacros)) return made;
    const declaring = { ...options, emitDeclarationOnly: true, noEmitOnError: false, declarationMap: false };
    const collect = (name: string, text: string) => name !== buildInfo && made.push([resolve(name), text]);
    createProgram({ rootNames: fileNames, options: declaring, projectReferences }).emit(undefined, collect);
    return made;
  }
}
