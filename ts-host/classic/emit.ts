// Has a program over twins write the JavaScript of the exact expansions, which a second program makes.
import type * as ts from "typescript";
import { obstaclesOf, type Expand, type Expansion } from "../expansions.js";
import { finishScript, isDeclaration } from "../outputs.js";
import { deriveHost, deriveProgram } from "./derive.js";
import { toClassic } from "./diagnostics.js";
import { originalOf, translationOf } from "./over-twins.js";
import { ONLY_JAVASCRIPT, parseLike, withOptions, wrapGetters, type TypeScript } from "./private.js";

/** Gives a function that changes a program's `emit`. A file is expanded once, however many programs share its tree. */
export function emittingExpansions(typescript: TypeScript, expand: Expand) {
  const known = new WeakMap<ts.SourceFile, Expansion | undefined>();
  const trees = new WeakMap<Expansion, ts.SourceFile>();
  const expansionOf = (file: ts.SourceFile): Expansion | undefined => {
    if (!known.has(file)) known.set(file, expand(originalOf(file).text, file.fileName));
    return known.get(file);
  };

  return (program: ts.Program, host: ts.CompilerHost): void => {
    const options = program.getCompilerOptions();
    const own = program.getSourceFiles().filter((file) => !program.isSourceFileFromExternalLibrary(file));
    const expansions = new Map<string, Expansion>();
    for (const file of options.noEmit || options.emitDeclarationOnly ? [] : own) {
      const expansion = expansionOf(file);
      if (expansion) expansions.set(file.fileName, expansion);
    }
    stopAtMacroErrors(program, own, expansions);
    if (expansions.size === 0) return;

    const replace = (file: ts.SourceFile): ts.SourceFile => {
      const expansion = expansions.get(file.fileName);
      if (!expansion) return file;
      return trees.get(expansion) ?? trees.set(expansion, parseLike(typescript, file, expansion.text)).get(expansion)!;
    };
    let second: ts.Program | undefined;
    const derive = (): ts.Program =>
      deriveProgram(typescript, program, replace, {
        options: withOptions(options, { noCheck: true, noEmitOnError: false, traceResolution: false }),
        // The host of a watch would take the second program's files and packages for changes to the first's.
        host: deriveHost(typescript.createCompilerHost(options), {
          fileExists: (name) => host.fileExists(name),
          readFile: (name) => host.readFile(name),
          getDefaultLibFileName: (it) => host.getDefaultLibFileName(it),
          getDefaultLibLocation: host.getDefaultLibLocation?.bind(host),
        }),
      });

    // The JavaScript of a twin is thrown away, so it need have no statements.
    const emptying: ts.TransformerFactory<ts.SourceFile> =
      ({ factory }) =>
      (file) =>
        expansions.has(file.fileName) ? factory.updateSourceFile(file, []) : file;

    const { emit } = program;
    program.emit = (target, write = host.writeFile.bind(host), token, only, transformers, ...rest) => {
      const made = new Map<string, string>();
      const replacing: ts.WriteFileCallback = (fileName, text, mark, onError, files = [], data) => {
        const sources = files.map((file) => file.fileName);
        if (!isDeclaration(fileName) && sources.some((name) => expansions.has(name))) {
          second ??= derive();
          const file = options.outFile ? undefined : second.getSourceFile(sources[0]!);
          if (!made.has(fileName))
            second.emit(file, (...it) => made.set(it[0], it[1]), token, ONLY_JAVASCRIPT, transformers);
          if (!made.has(fileName)) throw new Error(`above-below could not make ${fileName} from its expansion.`);
          text = finishScript({ fileName, text: made.get(fileName)!, sources }, (name) => expansions.get(name));
        }
        write(fileName, text, mark, onError, files, data);
      };
      return emit(
        target,
        replacing,
        token,
        only,
        { ...transformers, before: [emptying, ...(transformers?.before ?? [])] },
        ...rest,
      );
    };
  };
}

/** A file with a macro error has no JavaScript, so the project behaves as under `noEmitOnError`. */
function stopAtMacroErrors(program: ts.Program, files: ts.SourceFile[], expansions: Map<string, Expansion>): void {
  const options = program.getCompilerOptions();
  const obstacles = files.flatMap((file) =>
    obstaclesOf(file.fileName, translationOf(file)?.file, expansions.get(file.fileName)).map((it) =>
      toClassic(it, () => originalOf(file)),
    ),
  );
  if (obstacles.length === 0) return;
  // Under `noCheck` a builder asks for no semantic errors.
  wrapGetters(program, options.noCheck ? "syntactic" : "semantic", (get) => (target, token) => {
    const found = get(target, token);
    const isUntold = (name: string): boolean =>
      (!target || target.fileName === name) && !found.some(({ file }) => file?.fileName === name);
    return [...found, ...obstacles.filter(({ file }) => isUntold(file!.fileName))];
  });
  const stopping = withOptions(options, { noEmitOnError: true });
  program.getCompilerOptions = () => stopping;
}
