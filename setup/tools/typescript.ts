// `tsc` reports false errors in a thread and writes the macros out as they are. It becomes `above-below check` where it
// only checks, and `above-below build` where it writes files.
import { hasFlag, optionOf, verbOf, type Command } from "../commands.js";
import { deletion, type Edit } from "../edit/source.js";
import { runsAtInstall } from "../production.js";
import { scriptNames, type Project } from "../project.js";
import { getsArguments } from "../script-calls.js";
import { rewriteScripts, startOfOurs } from "../scripts.js";
import { verdict, type Tool } from "../tool.js";
import { compilerOptions, tsconfigAt, withReferences } from "../tsconfig.js";
import { addToEditors, removeFromEditors } from "./editors.js";

const CHECK = "above-below check";
const CHECKS_NOTHING = /^(?:-h|--(?:version|help|init|showConfig|clean|dry|listFilesOnly))$/i;
const REPORTS_ON_ITSELF = /^--(?:(?:extended)?diagnostics|explainFiles|generate\w+|list\w+|traceResolution)$/i;
const WRITING = /^--(?:emitDeclarationOnly|noEmit)$/i;
/** In a Git hook, or among the arguments of a program that `init` does not look into, as in `pnpm -r exec tsc`. */
const HIDDEN_TSC = /(?<![\w-])tsc(?![\w.:/-])([^"'`&|;\n]*)/;
const HOOKS = [
  ".husky/pre-commit",
  ".husky/pre-push",
  ".lintstagedrc",
  ".lintstagedrc.json",
  ...scriptNames(".lintstagedrc"),
  ...scriptNames("lint-staged.config"),
  "lefthook.yml",
];

const isBuildMode = (command: Command) => /^--?(?:b|build)$/i.test(verbOf(command));

/** What only the shell can tell, as in `-b packages/*`, stands as a file that is missing and so has no options. */
function configsOf(project: Project, command: Command): string[] {
  if (!isBuildMode(command)) return [tsconfigAt(project, optionOf(command, "-p", "--project") ?? ".")];
  const named = command.args
    .filter(({ text }) => !/^-|^(?:true|false)$|^\d*[<>]/.test(text))
    .map(({ text }) => tsconfigAt(project, text));
  return (named.length > 0 ? named : ["tsconfig.json"]).flatMap((file) => withReferences(project, file));
}

/** Whether the command is sure to write no file. */
function onlyChecks(project: Project, command: Command, script?: string): boolean {
  const index = command.args.findIndex(({ text }) => /^--noEmit$/i.test(text));
  if (index >= 0) return command.args[index + 1]?.text !== "false";
  // Given files, tsc reads no configuration. A variable, `@file` or another script may bring any argument.
  if (command.elsewhere || hasFlag(command, /^[^-].*\.[cm]?[jt]sx?$|^--emitDeclarationOnly$|^[@$`]/i)) return false;
  if (script && getsArguments(project, script)) return false;
  return configsOf(project, command).every((file) => compilerOptions(project, file).noEmit === true);
}

function readsSource(project: Project, command: Command): boolean {
  // After `-b`, `-v` is `--verbose`.
  if (hasFlag(command, CHECKS_NOTHING) || (hasFlag(command, /^-v$/) && !isBuildMode(command))) return false;
  return !hasFlag(command, REPORTS_ON_ITSELF) || !onlyChecks(project, command);
}

const isTsc = ({ program }: Command) => program.text === "tsc";
const isOurs = (command: Command) =>
  command.program.text === "above-below" && /^(?:check|build)$/.test(verbOf(command)) && !hasFlag(command, /^--with\b/);

function hooksWithTsc(project: Project): [place: string, text: string][] {
  const hooks = project.configs(HOOKS).map((file): [string, string] => [file, project.peek(file)]);
  hooks.push(["`lint-staged`", JSON.stringify(project.manifest["lint-staged"] ?? "")]);
  return hooks.filter(([, text]) => HIDDEN_TSC.test(text));
}

/** The arguments, if they hold a tsc. In `npm run tsc` it is the name of a script. */
function hiddenTsc({ args }: Command): string | undefined {
  const words = args.map(({ text }) => text).join(" ");
  return HIDDEN_TSC.test(words) && /\bexec\b|\/tsc\b|--noEmit/.test(words) ? words : undefined;
}

function adviseOnHidden(project: Project, place: string, text: string): void {
  const args = HIDDEN_TSC.exec(text)![1]!.trimEnd();
  const command = (/--noEmit/i.test(args) ? CHECK : "above-below build") + args;
  project.advice.add(`${place} runs tsc, which does not know the macros. In its place use:\n${command}`);
}

function replaceTsc(project: Project, command: Command, script: string): Edit[] {
  const hidden = hiddenTsc(command);
  if (hidden) adviseOnHidden(project, `The script \`${script}\``, hidden);
  if (!isTsc(command) || !readsSource(project, command) || runsAtInstall(project, script, "typescript")) return [];
  const [start, end] = [startOfOurs(project, command), command.program.end];
  return [{ start, end, text: onlyChecks(project, command, script) ? CHECK : "above-below build" }];
}

function restoreTsc(project: Project, command: Command): Edit[] {
  if (!isOurs(command)) return [];
  const [verb, ...args] = command.args;
  const asTsc = { ...command, args };
  // A `check` of the user's own writes nothing, whatever the configuration says.
  const wouldWrite =
    verb!.text === "check" && !isBuildMode(asTsc) && !hasFlag(asTsc, WRITING) && !onlyChecks(project, asTsc);
  const edits = [{ start: command.program.start, end: verb!.end, text: wouldWrite ? "tsc --noEmit" : "tsc" }];
  // Version 0.2 used `check` for declarations, and added the flag that the configuration has already.
  const isAdded =
    verb!.text === "check" &&
    args.at(-1)?.text === "--emitDeclarationOnly" &&
    configsOf(project, asTsc).every((file) => compilerOptions(project, file).emitDeclarationOnly);
  return isAdded ? [...edits, deletion({ start: command.args.at(-2)!.end, end: args.at(-1)!.end })] : edits;
}

export const typescript: Tool = {
  name: "TypeScript",
  package: "typescript",
  find: (project) =>
    project.uses("typescript") ||
    hooksWithTsc(project).length > 0 ||
    project.allCommands.some((it) => isTsc(it) || isOurs(it) || hiddenTsc(it)) ||
    (project.has("tsconfig.json") && project.version("typescript") !== undefined),
  add(project) {
    const byHand = `Replace \`tsc\` in the scripts with \`above-below build\`, or with \`${CHECK}\` if it only checks.`;
    rewriteScripts(project, byHand, (command, script) => replaceTsc(project, command, script));
    for (const [place, text] of hooksWithTsc(project)) adviseOnHidden(project, place, text);
    addToEditors(project);
  },
  verify(project, command) {
    if (isOurs(command)) return verdict(verbOf(command) === "build" ? "compiles" : "checks", true);
    const hidden = hiddenTsc(command);
    if (hidden) return verdict(hidden.includes("--noEmit") ? "checks" : "compiles", false);
    if (!isTsc(command)) return undefined;
    return readsSource(project, command) ? verdict(onlyChecks(project, command) ? "checks" : "compiles", false) : null;
  },
  remove(project) {
    rewriteScripts(project, "Put `tsc` back in the scripts.", (command) => restoreTsc(project, command));
    removeFromEditors(project);
  },
};
