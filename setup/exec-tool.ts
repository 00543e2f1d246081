// The set-up of a tool that takes no plugin: `tsx a.ts` becomes `above-below exec tsx a.ts`.
import type { Command } from "./commands.js";
import { deletion, insertion, type Edit } from "./edit/source.js";
import { runsAtInstall } from "./production.js";
import type { Project } from "./project.js";
import { rewriteScripts } from "./scripts.js";
import { verdict, type Job, type Tool } from "./tool.js";

export interface ExecTool extends Pick<Tool, "name" | "package"> {
  /** Its names in scripts. */
  programs: string[];
  /** "compiles" unless given. */
  job?: Job;
  /** Whether this command of it reads the source, as `nest build` does and `nest info` does not. */
  readsSource?(command: Command, project: Project): boolean;
}

const EXEC = "above-below exec ";

export function addExec({ launchers, program, exec }: Command, project: Project): Edit[] {
  if (exec) return [];
  // `npx tsx` may fetch the program, so `npx` must still be the one to start it.
  const isInstalled = project.wanted(program.text) ?? project.installed(`.bin/${program.text}`);
  const fetcher = launchers.find(
    ({ text }, index) => launchers[index + 1]?.text === "dlx" || (!isInstalled && /^(?:npx|bunx)$/.test(text)),
  );
  return [insertion(fetcher?.start ?? program.wordStart, EXEC)];
}

export function removeExec({ exec }: Command): Edit[] {
  return exec ? [deletion(exec)] : [];
}

export function execTool({ programs, job = "compiles", readsSource, ...names }: ExecTool): Tool {
  const isOwn = ({ program }: Command) => programs.includes(program.text.replace(/(?<=.)@.*/, ""));
  const needsExec = (command: Command, project: Project) =>
    isOwn(command) &&
    !/^(?:--version|--help|-h)$/.test(command.args[0]?.text ?? "") &&
    (readsSource?.(command, project) ?? true);
  return {
    ...names,
    find: (project) => project.allCommands.some(isOwn),
    add: (project) =>
      rewriteScripts(project, `Put \`${EXEC.trim()}\` in front of \`${programs[0]}\`.`, (command, script) =>
        needsExec(command, project) && !runsAtInstall(project, script, names.package ?? command.program.text)
          ? addExec(command, project)
          : [],
      ),
    verify(project, command) {
      if (!isOwn(command)) return undefined;
      return needsExec(command, project) ? verdict(job, !!command.exec) : null;
    },
    remove: (project) =>
      rewriteScripts(project, `Remove \`${EXEC.trim()}\`.`, (command) => (isOwn(command) ? removeExec(command) : [])),
  };
}
