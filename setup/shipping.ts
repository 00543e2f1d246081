// Says in a few lines whether a project can ship macros.
import { reachesPackage } from "./dependency.js";
import type { Project } from "./project.js";
import { verifyScripts, type CommandReport } from "./verify.js";

/** A program that is not known matters in these scripts. In the others it is more often a tool for something else. */
const SHIPS = /^(?:pre|post)?(?:build|bundle|compile|start|deploy|pack|publishOnly|release)\b/;

export function describeShipping(packages: Project[]): string {
  const reports = packages.flatMap((project) =>
    verifyScripts(project).map((report) => ({ ...report, folder: project.shown(".") })),
  );
  const list = (heading: string, listed: typeof reports, say: (report: CommandReport) => string) =>
    [
      heading,
      ...listed.map((it) => `- The script \`${it.script}\`${it.folder && ` in ${it.folder}`} ${say(it)}.`),
    ].join("\n");
  const relevant = reports.filter(({ job, script }) =>
    job ? job === "compiles" || job === "checks" : SHIPS.test(script),
  );

  const failing = relevant.filter(({ macros }) => macros === "no");
  const fault = ({ command, job }: CommandReport) =>
    `runs \`${command}\`, which does not ${job === "checks" ? "check them rightly" : "compile them"}`;
  if (failing.length > 0) return list("The project cannot ship macros yet:", failing, fault);
  if (!packages.some((it) => reachesPackage(it, packages[0]!) || !it.has("package.json")))
    return "The project cannot ship macros yet, as above-below is not installed in it.";
  const unknown = relevant.filter(({ macros }) => macros === "unknown");
  const doubt = "It is not known whether the project can ship macros";
  if (unknown.length > 0) return list(`${doubt}:`, unknown, ({ command }) => `runs \`${command}\``);
  if (!relevant.some(({ job }) => job === "compiles")) return `${doubt}, as no script builds or runs its source.`;
  return "The project can ship macros.";
}
