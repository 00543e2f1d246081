// What a patched TypeScript does: it checks and declares the twins, and writes the JavaScript of the expansions.
import { resolve } from "node:path";
import type * as ts from "typescript";
import { hashOf } from "../build-records.js";
import { cachedTranslate } from "../cache.js";
import { isPretty, type Options } from "../compiler.js";
import { cachedExpand } from "../expansions.js";
import { BuildInfo } from "./build-info.js";
import { deriveHost } from "./derive.js";
import { formatClassic } from "./diagnostics.js";
import { emittingExpansions } from "./emit.js";
import { divertWarnings, originalOf, overTwins, type CreateProgram } from "./over-twins.js";
import type { InnerFunctions } from "./patch.js";
import { parseLike, withVersion, type TypeScript } from "./private.js";

export function withMacros(typescript: TypeScript, inner: InnerFunctions): InnerFunctions {
  // Our own programs are made with the plain function.
  const plain = deriveHost(typescript, { createProgram: inner.createProgram });
  const createOverTwins = overTwins(typescript, inner.createProgram, cachedTranslate(process.cwd()));
  const emitExpansions = emittingExpansions(plain, cachedExpand(process.cwd()));
  const buildInfo = new BuildInfo(typescript);

  const createExact: CreateProgram = (given) => {
    const host = given.host ?? typescript.createCompilerHost(given.options);
    const program = createOverTwins({ ...given, host });
    const exact = buildInfo.exactDeclarations(program, createExact);
    if (exact.size === 0) return program;
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (...args) => {
      const [file, text] = [host.getSourceFile(...args), exact.get(resolve(args[0]))];
      return file && text !== undefined ? withVersion(parseLike(typescript, file, text), hashOf(text)) : file;
    };
    return createOverTwins({ ...given, oldProgram: undefined, host: deriveHost(host, { getSourceFile }) });
  };

  const createProgram: CreateProgram = (given) => {
    const host = given.host ?? typescript.createCompilerHost(given.options);
    const program = createExact({ ...given, host });
    const pretty = isPretty(given.options as Options);
    divertWarnings(typescript, program, (it) => typescript.sys.write(formatClassic(typescript, [it], pretty)));
    emitExpansions(program, host);
    buildInfo.record(program, host);
    return program;
  };

  return {
    ...inner,
    createProgram(first: ts.CreateProgramOptions | readonly string[], ...rest: unknown[]) {
      if (!Array.isArray(first)) return createProgram(first as ts.CreateProgramOptions);
      const [options, host, oldProgram, configFileParsingDiagnostics] = rest;
      const given = { rootNames: first, options, host, oldProgram, configFileParsingDiagnostics };
      return createProgram(given as ts.CreateProgramOptions);
    },
    getBuildInfo(fileName, text) {
      const found = inner.getBuildInfo(fileName, text);
      // TypeScript builds again what another version built, and `--verbose` shows both versions.
      return !found || buildInfo.isOurs(fileName) ? found : { ...found, version: `${found.version} (unknown origin)` };
    },
    convertToDiagnosticRelatedInformation(...args) {
      // It was stored with its place in the source, not in the twin.
      const stored = inner.convertToDiagnosticRelatedInformation(...args);
      return { ...stored, file: stored.file && originalOf(stored.file) };
    },
  };
}
