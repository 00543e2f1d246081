// The declarations of a project, for a bundler that would make its own from the text as written.
import { dirname, resolve } from "node:path";
import {
  cachedTranslate,
  Disk,
  findTypeScript,
  finishDeclaration,
  loadCompiler,
  Sources,
  withSlashes,
  type Options,
  type Output,
} from "../../ts-host/index.js";
import { ERROR } from "../../twin/index.js";
import { addAsBuilt, DECLARING, makePlan } from "../plan.js";
import { diagnoseDeclarations } from "../diagnose.js";

export interface Declaration {
  code: string;
  /** Its source is an absolute path. */
  map: string;
}

export interface Declarations {
  /** By the path of the source file. Empty if no file uses macros, since the bundler's own are right then. */
  files: Map<string, Declaration>;
  /** Why some may be missing, as `tsc` would print it. */
  errors: string;
}

/** `entries` count as files of the project, even if its configuration leaves them out. */
export async function makeDeclarations(
  configFile: string,
  entries: string[],
  overrides: Options,
): Promise<Declarations> {
  const compiler = await loadCompiler(findTypeScript([dirname(configFile), process.cwd()]));
  const [translate, disk] = [cachedTranslate(dirname(configFile)), new Disk()];
  const result: Declarations = { files: new Map(), errors: "" };
  // Only a map tells which source a declaration file came from on every version.
  const options = { ...overrides, ...DECLARING, declarationMap: true, mapRoot: "", sourceRoot: "" };
  let usesMacros = false;
  try {
    const plan = makePlan(compiler, { build: true, paths: [configFile], options });
    for (const step of plan) {
      const isMain = step === plan.at(-1) && !step.project.projectReferences?.length;
      const more = isMain ? entries.map(withSlashes).filter((it) => !step.project.fileNames.includes(it)) : [];
      const project = {
        ...step.project,
        fileNames: [...step.project.fileNames, ...more],
        hasMoreFiles: more.length > 0,
      };
      if (project.fileNames.length === 0) continue;
      const sources = new Sources(translate, disk);
      const program = compiler.createProgram(project, sources, step.fromSources);
      try {
        usesMacros ||= sources.twins.size > 0;
        if (!usesMacros && !step.isRead) continue;
        const outputs = program.declarations();
        const finish = (output: Output): string => finishDeclaration(output, sources.find).replace(/^\ufeff/, "");
        const texts = new Map(outputs.map((output) => [output.fileName, output]));
        if (step.isRead) addAsBuilt(disk, project, outputs);
        for (const output of outputs) {
          const mapFile = texts.get(`${output.fileName}.map`);
          if (!mapFile) continue;
          const map = JSON.parse(finish(mapFile)) as { sources: string[] };
          const source = resolve(dirname(mapFile.fileName), map.sources[0]!);
          const code = finish(output).replace(/^\/\/# sourceMappingURL=.*/m, "");
          result.files.set(source, { code, map: JSON.stringify({ ...map, sources: [source] }) });
        }
        const errors = diagnoseDeclarations(program, sources).filter(({ category }) => category === ERROR);
        result.errors += compiler.format(errors, sources, false);
      } finally {
        program.close();
      }
    }
  } finally {
    compiler.close();
  }
  return usesMacros ? result : { files: new Map(), errors: "" };
}
