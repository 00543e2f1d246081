// The type check in the scripts, which would report false errors in a thread and miss true ones.
import { hasFlag, optionOf, type Command } from "../commands.js";
import { insertion, type Edit } from "../edit/source.js";
import { scriptNames, type Project } from "../project.js";
import { rewriteScripts } from "../scripts.js";
import { compilerOptions, tsconfigAt, withReferences } from "../tsconfig.js";

const CHECK = "above-below check";
const CHECKS_NOTHING = /^(?:-[vh]|--(?:version|help|init|showConfig|clean|dry|listFilesOnly))$/i;
const REPORTS_ON_ITSELF = /^--(?:(?:extended)?diagnostics|explainFiles|generate\w+|list\w+|traceResolution)$/i;
/** Among the arguments of a program that `init` does not look into. */
const HIDDEN_CHECK = /(?:^|[\s/])tsc\s.*--noEmit/;
const HOOKS = [
  ".husky/pre-commit",
  ".husky/pre-push",
  ".lintstagedrc",
  ".lintstagedrc.json",
  ...scriptNames(".lintstagedrc"),
  ...scriptNames("lint-staged.config"),
  "lefthook.yml",
];

function configsOf(project: Project, command: Command): string[] {
  const [first, ...others] = command.args.map(({ text }) => text);
  if (!/^--?(?:b|build)$/i.test(first ?? "")) return [tsconfigAt(project, optionOf(command, "-p", "--project") ?? ".")];
  const named = others.map((path) => tsconfigAt(project, path)).filter((file) => project.has(file));
  return (named.length > 0 ? named : ["tsconfig.json"]).flatMap((file) => withReferences(project, file));
}

/** What the command writes, or `undefined` if that is not known. */
function outputOf(
  project: Project,
  command: Command,
): "nothing" | "declarations" | "some declarations" | "JavaScript" | undefined {
  const flag = (name: string) => {
    const index = command.args.findIndex(({ text }) => text.toLowerCase() === `--${name.toLowerCase()}`);
    return index < 0 ? undefined : command.args[index + 1]?.text !== "false";
  };
  if (flag("noEmit")) return "nothing";
  // Given files, tsc reads no configuration.
  if (hasFlag(command, /^[^-].*\.[cm]?[jt]sx?$/)) return flag("emitDeclarationOnly") ? "declarations" : "JavaScript";
  const configs = configsOf(project, command);
  if (command.elsewhere || !configs.every((file) => project.has(file))) return undefined;
  const isOn = (name: string) => (file: string) => flag(name) ?? compilerOptions(project, file)[name] === true;
  const emitting = configs.filter((file) => !isOn("noEmit")(file));
  if (emitting.length === 0) return "nothing";
  if (!emitting.every(isOn("emitDeclarationOnly"))) return "JavaScript";
  return emitting.length < configs.length ? "some declarations" : "declarations";
}

function replaceTsc(project: Project, command: Command, script: string): Edit[] {
  if (hasFlag(command, CHECKS_NOTHING) || hasFlag(command, REPORTS_ON_ITSELF)) return [];
  const output = outputOf(project, command);
  if (output === "nothing" || output === "declarations") {
    // Our command writes only when its command line asks it to.
    const lacksFlag = output === "declarations" && !hasFlag(command, /^--emitDeclarationOnly$/i);
    const end = (command.args.at(-1) ?? command.program).end;
    return [{ ...command.program, text: CHECK }, ...(lacksFlag ? [insertion(end, " --emitDeclarationOnly")] : [])];
  }
  if (output === "some declarations") {
    project.advice.add(
      `In the script \`${script}\`, tsc writes declarations for only some of the projects, and \`${CHECK}\` writes ` +
        `them for all or none. Use:\n${CHECK} -b\n${CHECK} -p PROJECT --emitDeclarationOnly`,
    );
    return [];
  }
  project.advice.add(
    output
      ? `In the script \`${script}\`, tsc writes JavaScript, and it cannot compile the macros. If nothing needs that ` +
          `output, use \`${CHECK}\`. Otherwise build with a bundler such as tsdown, or run the source with ` +
          `\`above-below run\`, and check the types with:\n${CHECK}\n${CHECK} --emitDeclarationOnly`
      : `The script \`${script}\` runs tsc on a project that was not found. If it writes no JavaScript, replace \`tsc\` with:\n${CHECK}`,
  );
  return [];
}

export function typeCheck(project: Project): boolean {
  const isUsed = project.uses("typescript") || project.runs("tsc", "vue-tsc", "svelte-check").length > 0;
  if (isUsed && project.mustUpgrade("typescript", 5, 9)) return true;
  rewriteScripts(project, `Replace \`tsc\` in the scripts with:\n${CHECK}`, (command, script) => {
    const { program, args } = command;
    if (program.text === "tsc") return replaceTsc(project, command, script);
    const words = args.map(({ text }) => text).join(" ");
    if (HIDDEN_CHECK.test(words)) adviseOnHidden(project, `The script \`${script}\``);
    const checksComponents =
      program.text === "vue-tsc" ||
      program.text === "svelte-check" ||
      (program.text === "astro" && args[0]?.text === "check");
    if (!checksComponents) return [];
    if (!hasFlag(command, /^(?:-d|--declaration|--emitDeclarationOnly)$/))
      return [insertion(program.start, `${CHECK} --with `)];
    project.advice.add(
      `In the script \`${script}\`, ${program.text} writes declarations, which have \`any\` for a thread's type.`,
    );
    return [];
  });
  const hooks = project.configs(HOOKS).map((file) => [file, project.peek(file)] as const);
  for (const [name, text] of [...hooks, ["`lint-staged`", JSON.stringify(project.manifest["lint-staged"] ?? "")]]) {
    if (/(?<![\w-])tsc(?![\w-])/.test(text)) adviseOnHidden(project, name);
  }
  return isUsed;
}

function adviseOnHidden(project: Project, place: string): void {
  project.advice.add(`${place} runs tsc, which does not know the macros. Use \`${CHECK}\` there.`);
}
