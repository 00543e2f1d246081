// All that is used of TypeScript 5 and 6 and that their declarations leave out.
import type * as ts from "typescript";
import { Refusal } from "../refusal.js";

export type TypeScript = typeof ts;

interface PrivateTypeScript {
  convertToOptionsWithAbsolutePaths(options: ts.CompilerOptions, absolute: (path: string) => string): object;
  getNormalizedAbsolutePath(path: string, folder: string): string;
  Diagnostics: Record<string, { message: string }>;
  getLocaleSpecificMessage(message: { message: string }): string;
}

interface PrivateProgram extends ts.Program {
  resolvedModules?: object;
  getResolvedModule?(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  isSourceOfProjectReferenceRedirect?(fileName: string): boolean;
}

interface PrivateFile extends ts.SourceFile, Omit<ts.CreateSourceFileOptions, "impliedNodeFormat"> {
  scriptKind?: ts.ScriptKind;
  version?: string;
  path?: string;
  resolvedPath?: string;
  redirectInfo?: { unredirected: ts.SourceFile };
}

function demand<Name extends keyof PrivateTypeScript>(typescript: TypeScript, name: Name): PrivateTypeScript[Name] {
  const found = (typescript as Partial<PrivateTypeScript>)[name] as PrivateTypeScript[Name] | undefined;
  if (!found) throw new Refusal(`TypeScript ${typescript.version} is not supported: it has no \`${name}\`.`);
  return found;
}

/** `{ outDir: "dist" }` becomes `{ outDir: "/project/dist" }`. */
export function withAbsolutePaths(typescript: TypeScript, options: ts.CompilerOptions): ts.CompilerOptions {
  const absolute = (path: string): string =>
    demand(typescript, "getNormalizedAbsolutePath")(path, typescript.sys.getCurrentDirectory());
  return demand(typescript, "convertToOptionsWithAbsolutePaths")(options, absolute) as ts.CompilerOptions;
}

/** One of TypeScript's messages in the language of `--locale`, or else as it is. */
export function localise(typescript: TypeScript, english: string): string {
  const { Diagnostics = {}, getLocaleSpecificMessage } = typescript as Partial<PrivateTypeScript>;
  const known = Object.values(Diagnostics).find(({ message }) => message === english);
  return (known && getLocaleSpecificMessage?.(known)) ?? english;
}

export function configTreeOf(options: object): ts.SourceFile | undefined {
  return (options as { configFile?: ts.SourceFile }).configFile;
}

export function kindOf(file: ts.SourceFile): ts.ScriptKind | undefined {
  return (file as PrivateFile).scriptKind;
}

/** Parses `text` as `file` was parsed. A builder knows a file by its `version`, a hash of the text that it read. */
export function parseLike(typescript: TypeScript, file: ts.SourceFile, text: string, parents = false): ts.SourceFile {
  const { languageVersion, impliedNodeFormat, setExternalModuleIndicator, jsDocParsingMode, scriptKind, version } =
    file as PrivateFile;
  const options = { languageVersion, impliedNodeFormat, setExternalModuleIndicator, jsDocParsingMode };
  return Object.assign(typescript.createSourceFile(file.fileName, text, options, parents, scriptKind), { version });
}

/** A builder takes a file for changed just if its `version` has. */
export function withVersion(file: ts.SourceFile, version: string): ts.SourceFile {
  return Object.assign(file, { version });
}

/** Errors are sorted and stored by these paths, which a program gives only to its own trees. */
export function withPathsOf(own: ts.SourceFile, file: ts.SourceFile): ts.SourceFile {
  const { path, resolvedPath } = own as PrivateFile;
  return Object.assign(file, { path, resolvedPath });
}

/** Of two copies of one package, a program makes the second a view of the first. Another program needs the file. */
export function shareableTree(program: ts.Program | undefined, fileName: string): ts.SourceFile | undefined {
  const file = program?.getSourceFile(fileName) as PrivateFile | undefined;
  return file?.redirectInfo?.unredirected ?? file;
}

/** For a host: each import leads where it does in `program`. Without that knowledge it is looked up again. */
export function resolvingLike(
  typescript: TypeScript,
  program: () => ts.Program | undefined,
): NonNullable<ts.CompilerHost["resolveModuleNameLiterals"]> {
  return (literals, importer, reference, ownOptions, file) =>
    literals.map((literal) => {
      const options = reference?.commandLine.options ?? ownOptions;
      const mode = typescript.getModeForUsageLocation(file, literal, options);
      const known = (program() as PrivateProgram | undefined)?.getResolvedModule?.(file, literal.text, mode);
      const { resolveModuleName, sys } = typescript;
      return known ?? resolveModuleName(literal.text, importer, options, sys, undefined, reference, mode);
    });
}

/** The files of `program` that an import in `importer` may mean, as an ES module or in CommonJS. */
export function resolveLike(typescript: TypeScript, program: PrivateProgram, importer: string, name: string): string[] {
  const [file, { ModuleKind, resolveModuleName, sys }] = [program.getSourceFile(importer), typescript];
  return (file ? ([ModuleKind.ESNext, ModuleKind.CommonJS, undefined] as const) : []).flatMap((mode) => {
    const found = program.getResolvedModule
      ? program.getResolvedModule(file!, name, mode)
      : resolveModuleName(name, importer, program.getCompilerOptions(), sys, undefined, undefined, mode);
    return program.getSourceFile(found?.resolvedModule?.resolvedFileName ?? "")?.fileName ?? [];
  });
}

/** The same object for as long as no import leads elsewhere. */
export function resolutionsOf(program: ts.Program | undefined): object | undefined {
  return (program as PrivateProgram | undefined)?.resolvedModules;
}

/** Whether it reads a referenced project's sources in place of its declarations, as an editor's program does. */
export function readsSourcesOfReferences(program: PrivateProgram): boolean {
  return program.getSourceFiles().some(({ fileName }) => program.isSourceOfProjectReferenceRedirect?.(fileName));
}

type Getter = (file?: ts.SourceFile, token?: ts.CancellationToken) => readonly ts.Diagnostic[];

/** A builder, as in `--build` and `--watch`, asks for the last of each kind. */
const GETTERS = {
  syntactic: ["getSyntacticDiagnostics"],
  semantic: ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"],
  other: ["getDeclarationDiagnostics", "getOptionsDiagnostics", "getGlobalDiagnostics", "getProgramDiagnostics"],
};

export function wrapGetters(
  program: ts.Program,
  kind: keyof typeof GETTERS,
  wrap: (getter: Getter, name: string) => Getter,
): void {
  const getters = program as unknown as Record<string, Getter | undefined>;
  for (const name of GETTERS[kind]) getters[name] &&= wrap(getters[name], name);
}

/** The plugins that an editor's project has loaded so far. */
export function pluginsOf(project: ts.server.Project): string[] {
  return (project as unknown as { plugins?: { name: string }[] }).plugins?.map(({ name }) => name) ?? [];
}

/** For the host of a second service. Only while `isStale` does it look up the imports of unchanged files again. */
export function forSecondService(isStale: () => boolean): object {
  return { ...FOR_FIRST_SERVICE, hasInvalidatedResolutions: isStale };
}

/** By these an editor's project keeps track of its own service's program, which a second service must leave alone. */
const FOR_FIRST_SERVICE = Object.fromEntries(
  [
    "getCachedExportInfoMap",
    "getIncompleteCompletionsCache",
    "getModuleResolutionCache",
    "hasChangedAutomaticTypeDirectiveNames",
    "hasInvalidatedLibResolutions",
    "onReleaseOldSourceFile",
    "onReleaseParsedCommandLine",
    "resolveLibrary",
    "resolveModuleNames",
    "resolveTypeReferenceDirectiveReferences",
    "resolveTypeReferenceDirectives",
    "setCompilerHost",
    "updateFromProject",
  ].map((name) => [name, undefined]),
);

/** In place of `emitOnlyDtsFiles`. Were it read as `false`, declarations would only be made in vain. */
export const ONLY_JAVASCRIPT = 0 as unknown as boolean;

/** A spread would lose the tree of the tsconfig.json, which is not enumerable. */
export function withOptions(options: ts.CompilerOptions, changes: ts.CompilerOptions): ts.CompilerOptions {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(options)), changes);
}

/** A builder hashes a declaration file up to the comment that names its map. */
export function moveMapComment(data: { sourceMapUrlPos?: number } | undefined, distance: number): void {
  if (data?.sourceMapUrlPos) data.sourceMapUrlPos += distance;
}

/** `process.exit` would cut off what has not yet gone through a pipe. */
export function blockOnOutput(sys: ts.System & { setBlocking?(): void }): void {
  sys.setBlocking?.();
}

/** `onWritten` hears of each file after it is written. A builder has a method of its own for build information. */
export function wrapWriters(
  program: ts.Program & { emitBuildInfo?(write?: ts.WriteFileCallback, ...rest: unknown[]): ts.EmitResult },
  host: ts.CompilerHost,
  onWritten: (fileName: string, isBuildInfo: boolean) => void,
): void {
  const telling =
    (write: ts.WriteFileCallback = host.writeFile.bind(host)): ts.WriteFileCallback =>
    (...args) => {
      write(...args);
      onWritten(args[0], !!args[5] && "buildInfo" in args[5]);
    };
  const { emit, emitBuildInfo } = program;
  program.emit = (file, write, ...rest) => emit(file, telling(write), ...rest);
  program.emitBuildInfo &&= (write, ...rest) => emitBuildInfo!(telling(write), ...rest);
}
