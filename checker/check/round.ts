// Checks every project of a request once, and prints what it finds.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import {
  finishDeclaration,
  isPretty,
  Sources,
  type Compiler,
  type Disk,
  type Project,
  type Translate,
} from "../../ts-host/index.js";
import { ERROR, type Diagnostic } from "../../twin/index.js";
import { addAsBuilt, failedReference, makePlan } from "../plan.js";
import { diagnose, diagnoseDeclarations } from "../diagnose.js";
import type { Request } from "../request.js";
import { writeOutputs } from "../write.js";

export interface Round {
  errors: Diagnostic[];
  pretty: boolean;
  hasFiles: boolean;
  /** Whether some project had no error. */
  anyPassed: boolean;
}

/** The codes from here up are this package's own. */
const OWN_CODES = 990000;
const NOTHING_WRITTEN =
  "above-below check: Nothing was written, since the project has `noEmit`. Pass `--noEmit false`.";

export async function runRound(compiler: Compiler, request: Request, translate: Translate, disk: Disk): Promise<Round> {
  const plan = makePlan(compiler, request);
  const main = request.build ? undefined : plan.at(-1)!.project;
  const hasFiles = plan.some(({ project }) => project.fileNames.some((name) => existsSync(name)));
  const round: Round = { errors: [], pretty: isPretty(main?.options ?? request.options), hasFiles, anyPassed: false };
  const [seen, failed] = [new Set<string | undefined>(), new Set<string | undefined>()];
  const declares = !request.options.noEmit;
  let lacksDeclarations = false;
  for (const { project, isChecked, isRead, fromSources } of plan) {
    const isStopped = request.flags.stopBuildOnErrors && failedReference(project, failed);
    if (isStopped) failed.add(project.configFile);
    // A configuration that only lists others has nothing to check.
    if (isStopped || (project !== main && project.fileNames.length + project.errors.length === 0)) continue;
    const sources = new Sources(translate, disk);
    const program = compiler.createProgram(project, sources, fromSources || lacksDeclarations);
    try {
      const all = isChecked ? diagnose(program, project, sources) : diagnoseDeclarations(program, sources);
      // Without `--build`, TypeScript's errors in a reference are not told. Its sources stand in for what is undeclared.
      const found = isChecked ? all : all.filter(({ code }) => code >= OWN_CODES);
      lacksDeclarations ||= found.length < all.length;
      // Projects may share a file.
      const fresh = found.filter(({ code, fileName }) => code < OWN_CODES || !seen.has(fileName));
      for (const { code, fileName } of found) if (code >= OWN_CODES) seen.add(fileName);
      const passes = !found.some(isError);
      if (passes) round.anyPassed = true;
      else failed.add(project.configFile);

      const writes = declares && isChecked && passes && !project.options.noEmit;
      const outputs = writes || isRead ? program.declarations() : [];
      const finished = writes ? outputs.map((it) => ({ ...it, text: finishDeclaration(it, sources.find) })) : [];
      const told = [...writeOutputs(finished, false).failures, ...fresh];
      if (isRead) addAsBuilt(disk, project, outputs);
      if (!request.options.quiet) process.stdout.write(compiler.format(told, sources, round.pretty));
      round.errors = round.errors.concat(told.filter(isError));
    } finally {
      program.close();
    }
  }
  if (declares && main?.options.noEmit) console.error(NOTHING_WRITTEN);
  if (main && onlyRefers(main)) console.error(nothingChecked(main.configFile!));
  return round;
}

function isError({ category }: Diagnostic): boolean {
  return category === ERROR;
}

function onlyRefers({ fileNames, projectReferences }: Project): boolean {
  return fileNames.length === 0 && !!projectReferences?.length;
}

export function nothingChecked(configFile: string): string {
  const reason = `${relative(".", configFile)} has no files of its own, and only refers to other projects`;
  return `above-below check: Nothing was checked: ${reason}. To check those, pass --build as the first argument.`;
}
