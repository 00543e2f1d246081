// Hosts and programs that differ from another in a few things, and share the rest.
import type * as ts from "typescript";
import { readsSourcesOfReferences, resolvingLike, shareableTree, type TypeScript } from "./private.js";

/** Not a copy: a host may be an instance of a class, and tools go on changing theirs. */
export function deriveHost<Host extends object>(host: Host, own: Partial<Host>): Host {
  return new Proxy(own as Host, {
    get(_, key) {
      if (Object.hasOwn(own, key)) return Reflect.get(own, key);
      const value: unknown = Reflect.get(host, key);
      return typeof value === "function" ? value.bind(host) : value;
    },
  });
}

/** `program` with other trees for some files. Nothing else is parsed again, and no import is looked up again. */
export function deriveProgram(
  typescript: TypeScript,
  program: ts.Program,
  replace: (file: ts.SourceFile) => ts.SourceFile | undefined,
  { options = program.getCompilerOptions(), host = typescript.createCompilerHost(options) } = {},
): ts.Program {
  const own = {
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getSourceFile(name: string, target: ts.ScriptTarget | ts.CreateSourceFileOptions) {
      const file = shareableTree(program, name);
      // A referenced project's tsconfig.json is read in this way too.
      return file ? (replace(file) ?? file) : name.endsWith(".json") ? host.getSourceFile(name, target) : undefined;
    },
    resolveModuleNameLiterals: resolvingLike(typescript, () => program),
    useSourceOfProjectReferenceRedirect: () => readsSourcesOfReferences(program),
  };
  const [rootNames, projectReferences] = [program.getRootFileNames(), program.getProjectReferences()];
  return typescript.createProgram({ rootNames, options, projectReferences, host: deriveHost(host, own) });
}
