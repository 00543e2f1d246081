// Checks every project of a request once, and prints what it finds.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { isPretty, Sources, type Compiler, type Disk, type Project, type Translate } from "../../ts-host/index.js";
import { ERROR, type Diagnostic } from "../../twin/index.js";
import { makePlan } from "./plan.js";
import { diagnose, diagnoseDeclarations } from "./project.js";
import type { Request } from "./request.js";

export interface Round {
  errors: Diagnostic[];
  pretty: boolean;
  hasFiles: boolean;
}

/** The codes from here up are this package's own. */
const OWN_CODES = 990000;

export async function runRound(compiler: Compiler, request: Request, translate: Translate, disk: Disk): Promise<Round> {
  const plan = makePlan(compiler, request);
  const main = request.build ? undefined : plan.at(-1)!.project;
  const hasFiles = plan.some(({ project }) => project.fileNames.some((name) => existsSync(name)));
  const round: Round = { errors: [], pretty: isPretty(main?.options ?? request.options), hasFiles };
  const seen = new Set<string | undefined>();
  for (const { project, isChecked, isRead, fromSources } of plan) {
    // A configuration that only lists others has nothing to check.
    if (project !== main && project.fileNames.length + project.errors.length === 0) continue;
    const sources = new Sources(translate, disk);
    const program = compiler.createProgram(project, sources, fromSources);
    try {
      const found = isChecked ? diagnose(program, project, sources) : diagnoseDeclarations(program, sources);
      // Projects may share a file.
      const fresh = found.filter(({ code, fileName }) => code < OWN_CODES || !seen.has(fileName));
      for (const { code, fileName } of found) if (code >= OWN_CODES) seen.add(fileName);
      if (!request.options.quiet && fresh.length > 0)
        process.stdout.write(compiler.format(fresh, sources, round.pretty));
      round.errors = round.errors.concat(fresh.filter(isError));

      const writes = request.emits && isChecked && !found.some(isError);
      const outputs = writes || isRead ? program.declarations() : [];
      if (writes) (await import("./declarations.js")).writeDeclarations(outputs, sources, project.options);
      if (isRead) for (const { fileName, text } of outputs) disk.add(fileName, text.replace(/^\ufeff/, ""));
    } finally {
      program.close();
    }
  }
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
