// Says in a few lines whether a project can ship macros.
import { commandsOf, verbOf } from "./commands.js";
import { reachesPackage } from "./dependency.js";
import { lacksUsInProduction } from "./production.js";
import { scriptNames, type Project } from "./project.js";
import { scriptsRunBy } from "./script-calls.js";
import { scriptsOf } from "./scripts.js";
import { packageOf, verifyScripts, type CommandReport } from "./verify.js";

/** A program that is not known matters in these scripts. In the others it is more often a tool for something else. */
const SHIPS = /^(?:pre|post)?(?:build|bundle|compile|start|deploy|pack|publish(?:Only)?|release)\b/;
const STARTS = /^start(?!:(?:dev|debug|watch))\b/;

type Line = Pick<CommandReport, "script" | "command" | "job"> & { folder: string };

function list(heading: string, lines: Line[], fault: (line: Line) => string = () => ""): string {
  const say = (it: Line) =>
    `- The script \`${it.script}\`${it.folder && ` in ${it.folder}`} runs \`${it.command}\`${fault(it)}.`;
  return [heading, ...lines.map(say)].join("\n");
}

/** The commands that start the project, and that a production install could run if it only had above-below. */
function brokenInProduction(project: Project, reports: CommandReport[]): Line[] {
  const starts = scriptsRunBy(project, STARTS);
  const compiling = reports.filter(
    (it) => it.job === "compiles" && it.macros === "yes" && lacksUsInProduction(project, packageOf(it)),
  );
  // `next start` compiles nothing, but it loads the configuration.
  const isNextSetUp = scriptNames("next.config").some((file) => project.peek(file).includes("above-below/next"));
  const serving = (isNextSetUp && lacksUsInProduction(project, "next") ? scriptsOf(project) : [])
    .filter(([, text]) => commandsOf(text).some((it) => it.program.text === "next" && verbOf(it) === "start"))
    .map(([script]) => ({ script, command: "next start" }));
  const lines = [...compiling, ...serving].filter(({ script }) => starts.has(script));
  return lines.map((it) => ({ ...it, folder: project.shown(".") }));
}

/** Gives `undefined` if the scripts leave no doubt. */
function describeDoubts(packages: Project[], reports: CommandReport[][]): string | undefined {
  const relevant = packages.flatMap((project, index) => {
    const ships = scriptsRunBy(project, SHIPS);
    return reports[index]!.filter(({ job, script }) =>
      job ? job === "compiles" || job === "checks" : ships.has(script) || SHIPS.test(script),
    ).map((report) => ({ ...report, folder: project.shown(".") }));
  });
  const failing = relevant.filter(({ macros }) => macros === "no");
  const fault = ({ job }: Line) => `, which does not ${job === "checks" ? "check them rightly" : "compile them"}`;
  if (failing.length > 0) return list("The project cannot ship macros yet:", failing, fault);
  if (!packages.some((it) => reachesPackage(it, packages[0]!) || !it.has("package.json")))
    return "The project cannot ship macros yet, as above-below is not installed in it.";
  const unknown = relevant.filter(({ macros }) => macros === "unknown");
  const doubt = "It is not known whether the project can ship macros";
  if (unknown.length > 0) return list(`${doubt}:`, unknown);
  if (!relevant.some(({ job }) => job === "compiles")) return `${doubt}, as no script builds or runs its source.`;
  return undefined;
}

export function describeShipping(packages: Project[]): string {
  const reports = packages.map(verifyScripts);
  const broken = packages.flatMap((project, index) => brokenInProduction(project, reports[index]!));
  const move = "Move above-below to `dependencies`, or the project will not start after a production install:";
  const parts = [broken.length > 0 && list(move, broken), describeDoubts(packages, reports)].filter(Boolean);
  return parts.join("\n") || "The project can ship macros.";
}
