// Tells what each command in a project's scripts does with the macros, from the files alone.
import { addTool, adviceOnVersion, versionOf } from "./add.js";
import { commandsOf, type Command } from "./commands.js";
import { Drafts } from "./drafts.js";
import { runsAtInstall } from "./production.js";
import { Project } from "./project.js";
import { scriptsRunBy } from "./script-calls.js";
import { callsScript, scriptsOf } from "./scripts.js";
import type { Job, Tool, Verdict } from "./tool.js";
import { TOOLS } from "./tools/index.js";
import { fileOf } from "./tools/node.js";
import { UNKNOWN, verifyOther } from "./tools/others.js";

export interface CommandReport {
  script: string;
  /** The program and its arguments, as the script has them. */
  command: string;
  /** The tool's name, or the program's if the tool is not known. */
  tool: string;
  /** The installed version, or else the range that package.json asks for. */
  version?: string;
  /** `undefined` for a program that is not known. */
  job?: Job;
  macros: Verdict["macros"];
  remedy?: string;
}

const AT_INSTALL = {
  macros: "unknown",
  remedy:
    "It may run where above-below is not installed, so keep the macros out of its files, or move above-below to `dependencies` and run `init` again.",
};

const BUILDS = /^(?:build|bundle|compile)\b/;
const STARTS_TOOLS =
  /["'](?:(?:node:)?child_process|execa|tinyexec|zx|shelljs|cross-spawn|rollup|rolldown|tsup|tsdown|typescript|@swc\/core)["']/;

/** `node build.js` may start any compiler, and the loader serves only what the script itself imports. */
function mayStartCompiler(project: Project, command: Command): boolean {
  const text = command.program.text === "node" && !command.exec ? project.peek(fileOf(command)?.text ?? "") : "";
  return STARTS_TOOLS.test(text) && !/above-below[/ ]\w/.test(text);
}

/** A tool with no row among the versions, such as nodemon, has the name of its package. Node has none. */
export function packageOf({ tool }: Pick<CommandReport, "tool">): string | undefined {
  return tool === "Node" ? undefined : (TOOLS.find(({ name }) => name === tool)?.package ?? tool.toLowerCase());
}

/** Tries the tool's set-up on a copy, to see whether `init` would mend it, or what it would advise. */
function remedyOf(project: Project, tool: Tool): string | undefined {
  const trial = new Project(project.root, new Drafts(project.drafts.root, project.drafts));
  if (tool.find(trial)) addTool(trial, tool);
  const edits = JSON.stringify(trial.drafts.changes) !== JSON.stringify(project.drafts.changes);
  return [...(edits ? ["Run `above-below init`."] : []), ...trial.advice].join("\n") || undefined;
}

function verifyCommand(project: Project, command: Command): Omit<CommandReport, "script" | "command"> | undefined {
  for (const tool of TOOLS) {
    const verdict = tool.verify(project, command);
    if (verdict === null) return undefined;
    if (!verdict) continue;
    const report = { tool: tool.name, version: versionOf(project, tool), ...verdict };
    const unsupported = adviceOnVersion(project, tool);
    if (unsupported) return { ...report, macros: verdict.macros === "no" ? "no" : "unknown", remedy: unsupported };
    if (verdict.macros === "yes") return report;
    if (command.elsewhere)
      return { ...report, macros: "unknown", remedy: "It runs in another folder. Run `above-below doctor` there." };
    return { ...report, remedy: verdict.remedy ?? remedyOf(project, tool) };
  }
  const other = verifyOther(project, command);
  return other && { tool: command.program.text, version: project.version(command.program.text), ...other };
}

/** One report for each command that may read the source: none for `rimraf dist` or `npm run build`. Drafts count. */
export function verifyScripts({ root, drafts }: Project): CommandReport[] {
  const project = new Project(root, drafts);
  const scripts = scriptsOf(project);
  const names = scripts.map(([name]) => name);
  const builds = scriptsRunBy(project, BUILDS);
  return scripts.flatMap(([script, text]) =>
    commandsOf(text).flatMap((command) => {
      if (callsScript(command, names)) return [];
      let report = verifyCommand(project, command);
      const looksFine = !report || (report.tool === "Node" && report.macros === "yes");
      if (looksFine && builds.has(script) && mayStartCompiler(project, command)) report = { tool: "node", ...UNKNOWN };
      const { launchers, exec, program, args } = command;
      const written = text.slice(
        (program.text.startsWith("-") ? launchers.at(-1) : exec)?.start ?? program.wordStart,
        (args.at(-1) ?? program).end,
      );
      if (report?.macros === "no" && runsAtInstall(project, script, packageOf(report)))
        Object.assign(report, AT_INSTALL);
      return report ? { script, command: written, ...report } : [];
    }),
  );
}
