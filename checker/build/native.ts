// `build` on TypeScript 7: takes the projects in turn, as its `tsc` does.
import { existsSync } from "node:fs";
import {
  cachedExpand,
  cachedTranslate,
  Disk,
  isPretty,
  runExecutable,
  runTsc,
  Sources,
  WrongArguments,
  type Installation,
  type Output,
  type Project,
} from "../../ts-host/index.js";
import { ERROR, type Diagnostic } from "../../twin/index.js";
import { ERRORS_FOUND, OUTPUTS_SKIPPED, withCompiler } from "../command.js";
import { failedReference, makePlan } from "../plan.js";
import { LISTING, MEASURING, readRequest, type Request } from "../request.js";
import { announce, summarise } from "../summary.js";
import { compile, type Tools } from "./compile.js";
import { shown, State } from "./state.js";
import { writeOutputs } from "../write.js";

export function buildNatively(installation: Installation, args: string[]): Promise<number> {
  return withCompiler(installation, args, async (compiler) => {
    const request = readRequest(compiler, args);
    if (request.informs || request.flags.clean) return runTsc(installation, args);
    // Few options may go with `--build`, and `tsc` knows which.
    const mayBeWrong = request.build && Object.keys(request.options).length > 0;
    if (mayBeWrong && runExecutable(installation, [...args, "--help"]).status !== 0) throw new WrongArguments();
    for (const name of MEASURING.filter((it) => request.options[it])) {
      console.error(`above-below build: --${name} has no effect with TypeScript 7.`);
    }
    const [translate, expand] = [cachedTranslate(process.cwd()), cachedExpand(process.cwd())];
    const tools = { compiler, translate, expand, list: (it: Project) => listFiles(installation, it, request, args) };
    if (request.options.watch) {
      const { watch } = await import("../watch.js");
      return watch(compiler, request, async (pinned, onLook) => buildAll(tools, pinned, onLook).errors.length);
    }
    const { errors, status, pretty } = buildAll(tools, request);
    if (pretty) process.stdout.write(summarise(errors, request.build, compiler));
    return status;
  });
}

function buildAll(tools: Tools & { list(project: Project): void }, request: Request, onLook?: (path: string) => void) {
  const { compiler } = tools;
  const { build, flags } = request;
  const plan = makePlan(compiler, request, { declaresReferences: !build });
  const result = {
    errors: [] as Diagnostic[],
    status: 0,
    pretty: isPretty(build ? request.options : plan.at(-1)!.project.options),
  };
  const tell = (text: string): void => announce(text, result.pretty, compiler);
  const explain = flags.verbose ? tell : () => {};
  const nameOf = ({ configFile }: Project): string => shown(configFile ?? ".");
  explain(`Projects in this build: ${plan.map(({ project }) => `\r\n    * ${nameOf(project)}`).join("")}`);

  const failed = new Set<string | undefined>();
  const exact: Output[] = [];
  for (const { project, isChecked } of plan) {
    if (!isChecked) exact.push(...exactDeclarations(tools, project, exact));
    // A configuration that only lists others has nothing to build.
    if (!isChecked || (build && project.fileNames.length + project.errors.length === 0)) continue;
    const name = nameOf(project);
    const blocking = flags.stopBuildOnErrors && failedReference(project, failed);
    if (blocking) {
      failed.add(project.configFile);
      explain(`Project '${name}' can't be built because its dependency '${shown(blocking)}' has errors`);
      explain(`Skipping build of project '${name}' because its dependency '${shown(blocking)}' has errors`);
      continue;
    }
    const state = new State(project, compiler.version, build, exact, onLook);
    const { isCurrent, reason } = flags.force
      ? { isCurrent: false, reason: "is being forcibly rebuilt" }
      : state.judge();
    explain(`Project '${name}' ${reason}`);
    if (flags.dry && isCurrent) tell(`Project '${project.configFile}' is up to date`);
    else if (flags.dry) tell(`A non-dry build would build project '${project.configFile}'`);
    if (flags.dry || isCurrent) continue;

    explain(`Building project '${name}'...`);
    const sources = new Sources(tools.translate, diskWith(exact, state.onLook));
    const { diagnostics, outputs, isSkipped } = compile(tools, project, sources);
    const onlyChanged = !flags.force && (state.isIncremental || !!onLook);
    const { written, failures } = writeOutputs([...outputs, ...state.buildInfoFile()], onlyChanged);
    const found = [...failures, ...diagnostics];
    const errors = found.filter(({ category }) => category === ERROR);
    state.keep(outputs, errors.length > 0);

    if (!request.options.quiet) process.stdout.write(compiler.format(found, sources, result.pretty));
    if (project.options.listEmittedFiles) for (const path of written) console.log(`TSFILE: ${path}`);
    tools.list(project);
    if (errors.length === 0) continue;
    failed.add(project.configFile);
    result.errors.push(...errors);
    result.status = Math.max(result.status, isSkipped ? OUTPUTS_SKIPPED : ERRORS_FOUND);
  }
  return result;
}

function diskWith(files: Output[], onLook?: (path: string) => void): Disk {
  const disk = new Disk(onLook);
  for (const file of files) disk.add(file);
  return disk;
}

/** For a project that is referred to but not built here. If plain `tsc` built it, every thread is declared `any`. */
function exactDeclarations({ compiler, translate }: Tools, project: Project, earlier: Output[]) {
  if (!new State(project, compiler.version, true, earlier).isFromPlainTsc()) return [];
  const program = compiler.createProgram(project, new Sources(translate, diskWith(earlier)), false);
  try {
    return program.declarations().filter(({ fileName }) => existsSync(fileName));
  } finally {
    program.close();
  }
}

/** Twins import what their sources do, so `tsc` can tell this from the files as written. */
function listFiles(installation: Installation, project: Project, { build }: Request, args: string[]): void {
  const asked = LISTING.filter((name) => project.options[name]).map((name) => `--${name}`);
  if (asked.length === 0) return;
  const given = build
    ? ["--project", project.configFile!, ...asked]
    : args.filter((it) => !/^--?w(?:atch)?$/i.test(it));
  const { stdout } = runExecutable(installation, [...given, "--listFilesOnly", "--pretty", "false"]);
  process.stdout.write(stdout.replace(/^.*\berror TS\d+: .*\n(?: .*\n)*/gm, ""));
}
