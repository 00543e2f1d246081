// Compiles one project on TypeScript 7, in memory: errors and declarations from the twins, JavaScript from the expansions.
import {
  finishDeclaration,
  finishScript,
  obstaclesOf,
  type Compiler,
  type Expand,
  type Expansion,
  type Output,
  type Project,
  type Sources,
  type Translate,
} from "../../ts-host/index.js";
import { ERROR, mapDiagnostics, type Diagnostic } from "../../twin/index.js";
import { diagnose, inOrder } from "../diagnose.js";

export interface Tools {
  compiler: Compiler;
  translate: Translate;
  expand: Expand;
}

interface Compiled {
  diagnostics: Diagnostic[];
  outputs: Output[];
  /** Whether `tsc` would say by its exit code that outputs were left out. */
  isSkipped: boolean;
}

/** "Cannot write file … because it would overwrite input file", and "… be overwritten by multiple input files". */
const OVERWRITING = [5055, 5056];

export function compile({ compiler, expand }: Tools, project: Project, sources: Sources): Compiled {
  const { noEmit, noEmitOnError, emitDeclarationOnly, declaration, composite } = project.options;
  // TypeScript would count errors in the twins that are none of the user's.
  const own = { noEmitOnError: false };
  const lenient = { ...project, options: { ...project.options, ...own }, overrides: { ...project.overrides, ...own } };
  const program = compiler.createProgram(lenient, sources, false);
  try {
    if (noEmit)
      return { diagnostics: diagnose(program, project, sources), outputs: [], isSkipped: !!compiler.noEmitSkips };

    const declares = !!(declaration || composite);
    program.startChecking?.(declares);
    const expansions = new Map<string, Expansion>();
    for (const [fileName, source] of emitDeclarationOnly ? [] : sources.importers) {
      const expansion = expand(source, fileName);
      if (expansion) expansions.set(fileName, expansion);
    }
    const found = diagnose(program, project, sources);
    const errors = found.filter(({ category }) => category === ERROR);
    const obstacles = [...sources.importers.keys()].flatMap((it) =>
      obstaclesOf(it, sources.find(it), expansions.get(it)),
    );
    if (obstacles.length > 0 || (noEmitOnError && errors.length > 0)) {
      const untold = obstacles.filter(({ fileName }) => !errors.some((it) => it.fileName === fileName));
      return { diagnostics: inOrder([...found, ...untold]), outputs: [], isSkipped: true };
    }

    const undeclared =
      declares && errors.length > 0 ? mapDiagnostics(program.diagnostics("declaration"), sources.find) : [];
    const scripts = emitDeclarationOnly
      ? []
      : program.scripts!(new Map([...expansions].map(([name, it]) => [name, it.text])));
    const outputs = bySource([
      ...scripts.map((it) => ({ ...it, text: finishScript(it, (name) => expansions.get(name)) })),
      ...(declares ? program.declarations() : []).map((it) => ({ ...it, text: finishDeclaration(it, sources.find) })),
    ]);
    const isSkipped = undeclared.length > 0 || errors.some(({ code }) => OVERWRITING.includes(code));
    return { diagnostics: inOrder([...found, ...undeclared]), outputs, isSkipped };
  } finally {
    program.close();
  }
}

/** `a.js.map`, `a.js`, `a.d.ts`, and then those of the next source. */
function bySource(outputs: Output[]): Output[] {
  const groups = new Map<string, Output[]>();
  for (const output of outputs) {
    const source = output.sources[0] ?? output.fileName;
    groups.set(source, [...(groups.get(source) ?? []), output]);
  }
  return [...groups.values()].flat();
}
