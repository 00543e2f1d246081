// Which scripts of package.json start which others, as `npm run a` and `run-s "build:*"` do.
import { commandsOf, hasFlag, type Command } from "./commands.js";
import { fields, type Project } from "./project.js";

const STARTER = /^(?:npm|run|run-[ps]|npm-run-all2?|concurrently|conc|bun|turbo|-.*|(?:npm|pnpm|yarn|bun):.*)$/;

function startsScripts(command: Command): boolean {
  const { launchers, program } = command;
  if (program.text === "node") return hasFlag(command, /^--run$/);
  return STARTER.test(program.text) || /^(?:yarn|pnpm)$/.test(launchers.at(-1)?.text ?? "");
}

function isCalled(name: string, word: string): boolean {
  const [pattern = ""] = word.replace(/^(?:npm|pnpm|yarn|bun):/, "").split(" ");
  const parts = pattern.split(/\*+/).map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}

/** The scripts that this one starts. `hasArguments` is true for the `b` of `npm run b -- -p c`. */
function callsIn(project: Project, script: string): { name: string; hasArguments: boolean }[] {
  const scripts = fields(project.manifest.scripts);
  return commandsOf(String(scripts[script] ?? ""))
    .filter(startsScripts)
    .flatMap(({ program, args }) => {
      const words = [program, ...args].map(({ text }) => text);
      const takesList = /^(?:run-[ps]|npm-run-all2?|concurrently|conc|turbo)$/.test(program.text);
      return Object.keys(scripts).flatMap((name) => {
        const index = words.findIndex((word) => isCalled(name, word));
        if (index < 0) return [];
        const hasMore = takesList ? words.includes("--") : index < words.length - 1;
        return { name, hasArguments: hasMore || words[index]!.includes(" ") };
      });
    });
}

/** The scripts whose names match, and all that they start, with the `pre` and `post` scripts of each. */
export function scriptsRunBy(project: Project, start: RegExp): Set<string> {
  const all = Object.keys(fields(project.manifest.scripts));
  const found = new Set(all.filter((name) => start.test(name)));
  for (const script of found) {
    const next = [`pre${script}`, `post${script}`, ...callsIn(project, script).map(({ name }) => name)];
    for (const name of next) if (all.includes(name)) found.add(name);
  }
  return found;
}

/** Whether another script adds arguments to this one's last command. */
export function getsArguments(project: Project, script: string): boolean {
  return Object.keys(fields(project.manifest.scripts)).some((caller) =>
    callsIn(project, caller).some(({ name, hasArguments }) => name === script && hasArguments),
  );
}
