// Gives a tool that loads TypeScript 5 or 6 the verdicts and declarations of `check`, and maps to the user's lines.
// The tool keeps its program over expansions, whose trees it may analyse and transform. One over twins stands beside it.
import type * as ts from "typescript";
import { chainMaps } from "../../host/chain-maps.js";
import { changeInlineMap } from "../../host/inline-map.js";
import {
  cachedTranslate,
  deriveHost,
  divertWarnings,
  isDeclaration,
  ONLY_JAVASCRIPT,
  overTwins,
  parseLike,
  resolvingLike,
  shareableTree,
  withOptions,
  wrapGetters,
  type CreateProgram,
  type TypeScript,
} from "../../ts-host/index.js";
import { isMarked, mapOf, withoutMark } from "../expansion.js";
import type { View } from "./view.js";

type Emit = (file?: ts.SourceFile, write?: ts.WriteFileCallback, ...rest: unknown[]) => ts.EmitResult;

export class Verdicts {
  /** The texts of the files that cannot be expanded. TypeScript gets them as they are, and their twins tell why. */
  readonly #faulty = new Set<string>();
  readonly #sources = new WeakMap<ts.SourceFile, ts.SourceFile | undefined>();
  /** What only the twins import, such as this package's own declarations. */
  readonly #extras = new Map<string, ts.SourceFile | undefined>();
  #createOverTwins: CreateProgram | undefined;

  constructor(
    private readonly typescript: TypeScript,
    private readonly createProgram: CreateProgram,
  ) {}

  /** TypeScript takes a file whose reading throws for missing, and its watcher would not see it mended. */
  readFile(view: View, path: string, read: () => string | undefined): string | undefined {
    if (!view.isFaulty(path)) return read();
    const text = view.directly(read);
    if (text) this.#faulty.add(text);
    return text;
  }

  amend(program: ts.Program, host: ts.CompilerHost | undefined): void {
    if (!program.getSourceFiles().some((file) => this.#hasMacros(file))) return;
    let made: ts.Program | undefined;
    const twins = () => (made ??= this.#twinsOf(program));
    for (const kind of ["syntactic", "semantic", "other"] as const) {
      wrapGetters(program, kind, (get, name) => (file, token) => {
        // A tool that only strips types must not pay for the twins.
        const needsTwins = kind === "semantic" || name === "getDeclarationDiagnostics" || get(file, token).length > 0;
        const twin = needsTwins && file ? twins().getSourceFile(file.fileName) : undefined;
        // Angular adds files of its own in a way that the twins' program does not follow.
        if (!needsTwins || (file && !twin)) return get(file, token);
        const getOfTwins = Reflect.get(twins(), name) as typeof get;
        return name === "getOptionsDiagnostics" ? get() : getOfTwins(twin, token);
      });
    }
    this.#amendEmit(program, twins, host);
  }

  #hasMacros({ isDeclarationFile, text }: ts.SourceFile): boolean {
    return !isDeclarationFile && (isMarked(text) || this.#faulty.has(text));
  }

  #sourceOf(file: ts.SourceFile): ts.SourceFile {
    if (!this.#sources.has(file)) {
      // An expansion that a tool has added to, as Angular may its check of a template, is checked as it stands.
      const text = this.#faulty.has(file.text)
        ? file.text
        : this.#hasMacros(file) && mapOf(file.text)?.sourcesContent?.[0];
      this.#sources.set(file, text ? parseLike(this.typescript, file, text, true) : undefined);
    }
    return this.#sources.get(file) ?? file;
  }

  #twinsOf(program: ts.Program): ts.Program {
    const { typescript } = this;
    // The tool's program decides whether to write, by the verdicts of this one.
    const options = withOptions(program.getCompilerOptions(), { noEmitOnError: false });
    const disk = typescript.createCompilerHost(options, true);
    const host = deriveHost(disk, {
      getCurrentDirectory: () => program.getCurrentDirectory(),
      getSourceFile: (name, target) => {
        const file = shareableTree(program, name);
        if (file) return this.#sourceOf(file);
        if (!name.includes("node_modules")) return disk.getSourceFile(name, target);
        if (!this.#extras.has(name)) this.#extras.set(name, disk.getSourceFile(name, target));
        return this.#extras.get(name);
      },
      resolveModuleNameLiterals: resolvingLike(typescript, () => program),
    });
    this.#createOverTwins ??= overTwins(typescript, this.createProgram, cachedTranslate(process.cwd()));
    const [rootNames, projectReferences] = [program.getRootFileNames(), program.getProjectReferences()];
    const twins = this.#createOverTwins({ rootNames, options, projectReferences, host });
    // They were printed when the file was expanded.
    divertWarnings(typescript, twins, () => {});
    return twins;
  }

  #amendEmit(program: ts.Program, twins: () => ts.Program, host: ts.CompilerHost | undefined): void {
    const emit = program.emit as Emit;
    const options = program.getCompilerOptions();
    program.emit = (file, given, token, only, ...rest) => {
      const fallback = () => host ?? this.typescript.createCompilerHost(options);
      const write = this.#finishing(given ?? ((...args) => fallback().writeFile(...args)));
      const isForSignature = (rest as unknown[])[1];
      const declares = (options.declaration || options.composite || isForSignature) && only !== ONLY_JAVASCRIPT;
      const isStopped = () =>
        options.noEmit || (options.noEmitOnError && this.typescript.getPreEmitDiagnostics(program, file).length > 0);
      const twin = declares && file ? twins().getSourceFile(file.fileName) : undefined;
      if (!declares || (file && !twin) || (!isForSignature && isStopped()))
        return emit(file, write, token, only, ...rest);

      const scripts = only ? undefined : emit(file, write, token, ONLY_JAVASCRIPT, ...rest);
      const writeDeclaration: ts.WriteFileCallback = (name, text, mark, onError, sources, data) => {
        const own = sources?.flatMap((source) => program.getSourceFile(source.fileName) ?? []);
        if (isDeclaration(name)) write(name, text, mark, onError, own, data);
      };
      const declarations = (twins().emit as Emit)(twin, writeDeclaration, token, only || true, ...rest);
      const declared = declarations.emittedFiles?.filter(isDeclaration);
      return {
        ...scripts,
        emitSkipped: declarations.emitSkipped || (!!scripts?.emitSkipped && !options.emitDeclarationOnly),
        diagnostics: [...(scripts?.diagnostics ?? []), ...declarations.diagnostics],
        emittedFiles: declared && [...(scripts?.emittedFiles ?? []), ...declared],
      };
    };
  }

  #finishing(write: ts.WriteFileCallback): ts.WriteFileCallback {
    return (name, text, mark, onError, sources, data) => {
      if (isDeclaration(name)) return write(name, text, mark, onError, sources, data);
      if (sources?.some((source) => this.#faulty.has(source.text))) return;
      const map = sources?.length === 1 ? mapOf(sources[0]!.text) : undefined;
      const lead = (json: string) => {
        const own = JSON.parse(json);
        const { mappings, names, sourcesContent } = chainMaps(own, map);
        return JSON.stringify({ ...own, mappings, names, sourcesContent: own.sourcesContent && sourcesContent });
      };
      const plain = name.endsWith(".map") ? text : withoutMark(text);
      const finished = !map ? plain : name.endsWith(".map") ? lead(text) : changeInlineMap(plain, lead);
      write(name, finished, mark, onError, sources, data);
    };
  }
}
