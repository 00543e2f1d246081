// Scripts that hand the project's source to Node. They get our loader, or `above-below exec` if they have another.
import { posix } from "node:path";
import { isTypeScript } from "../../text/file-kinds.js";
import { hasFlag, verbOf, type Command, type Word } from "../commands.js";
import { deletion, insertion, type Edit } from "../edit/source.js";
import { addExec, removeExec } from "../exec-tool.js";
import { runsAtInstall } from "../production.js";
import type { Project } from "../project.js";
import { rewriteScripts } from "../scripts.js";
import { verdict, type Tool } from "../tool.js";
import { compilerOptions } from "../tsconfig.js";
import { babelIsSetUp } from "./babel.js";

const LOADER = "above-below/register";
const IMPORT_LOADER = `--import ${LOADER}`;

const TAKES_VALUE =
  /^(?:-r|--require|--import|--(?:experimental-)?loader|-C|--conditions|--env-file(?:-if-exists)?|--watch-path|--test-(?:reporter(?:-destination)?|name-pattern))$/;
/** Ours would take the files away from it, and it may well do more to them, such as add the decorators' metadata. */
const OTHER_LOADER =
  /--(?:experimental-)?loader\b|(?:-r|--require|--import)[ =](?:tsx|ts-node|tsm|tsimp|jiti|sucrase|esbuild-r\w+|ts-blank-space|@(?:swc|oxc|esbuild)\b)/;
const NOT_SOURCE = /(?:^|\/)(?:dist|build|out|\.\w+|node_modules)\//;
const NO_PERMISSION = "`--permission` denies the loader its threads and programs. Run a bundle there.";

export function fileOf({ args }: Command): Word | undefined {
  return args.find(({ text }, index) => !text.startsWith("-") && !TAKES_VALUE.test(args[index - 1]?.text ?? ""));
}

/** The command up to its file. What follows that is the program's own. */
function beforeFile(command: Command): Command {
  const file = fileOf(command);
  return file ? { ...command, args: command.args.slice(0, command.args.indexOf(file)) } : command;
}

const isRun = (command: Command) => command.program.text === "above-below" && verbOf(command) === "run";
const hasLoader = (command: Command) => hasFlag(beforeFile(command), /above-below\/register|@babel\/register/);
const hasPermissions = (command: Command) => hasFlag(beforeFile(command), /^--(?:experimental-)?permission$/);

function hasOtherLoader(command: Command): boolean {
  return OTHER_LOADER.test([...command.launchers, ...beforeFile(command).args].map(({ text }) => text).join(" "));
}

/** What a build has written needs no loader, and may run where the package is not installed. */
function runsSource(project: Project, command: Command, builders: Tool[]): boolean {
  const file = fileOf(command)?.text ?? "";
  const own = beforeFile(command);
  if (hasFlag(own, /^(?:-[cep]|--check|--eval|--print|--run)$/)) return false;
  if (isTypeScript(file) && !file.includes("node_modules/")) return true;
  if (NOT_SOURCE.test(file) && !(file.includes("node_modules/") && hasOtherLoader(command))) return false;
  if (hasOtherLoader(command) || hasFlag(own, /^--test$/) || /["']above-below["']/.test(project.peek(file)))
    return true;
  // Beside a builder, plain JavaScript is its output or one of the project's tools.
  const isBuilt = project.runs("babel").length > 0 || builders.some((tool) => tool.find(project));
  return !isBuilt && !isOutputOfTsc(project, file) && (file === "." || project.has(file) || project.has(`${file}.js`));
}

function isOutputOfTsc(project: Project, file: string): boolean {
  const { outDir } = compilerOptions(project, "tsconfig.json");
  if (typeof outDir !== "string") return project.has(`${file.replace(/\.js$/, "")}.ts`);
  return file === "." || !posix.relative(outDir, file).startsWith("..");
}

/**
 * Version 0.2 put the loader in the place of tsx: `tsx a.ts` became `above-below run a.ts`, `tsx watch a.ts` became
 * `node --watch --import above-below/register a.ts`, and `tsx --test` became `node --import above-below/register --test`.
 */
function restoreTsx(command: Command): Edit[] {
  const { program, args } = command;
  if (isRun(command)) return [{ start: program.start, end: args[0]!.end, text: "tsx" }];
  const index = args.findIndex(({ text }) => text.endsWith(LOADER));
  const loader = args[index]!;
  const flags = args.slice(0, index).map(({ text }) => text);
  const whole = { start: program.start, end: loader.end };
  if (flags.join(" ") === "--watch --import") return [{ ...whole, text: "tsx watch" }];
  if (flags.join(" ") === "--import" && args[index + 1]?.text.startsWith("-")) return [{ ...whole, text: "tsx" }];
  const name = /^(?:-r|--require)$/.test(flags.at(-1) ?? "") ? "tsx/cjs" : "tsx";
  return [{ ...loader, text: loader.text.replace(LOADER, name) }];
}

const usesOurLoader = (command: Command) =>
  isRun(command) ||
  (command.program.text === "node" && beforeFile(command).args.some((it) => it.text.endsWith(LOADER)));

/** As in `TSX_TSCONFIG_PATH=a.json above-below run a.ts`, where the variable does nothing. */
function ignoresTsxSettings(command: Command): boolean {
  return usesOurLoader(command) && command.launchers.some(({ text }) => /^(?:TSX|ESBK)_\w+=/.test(text));
}

function removeLoader(project: Project, command: Command): Edit[] {
  if (!usesOurLoader(command)) return command.program.text === "node" ? removeExec(command) : [];
  const hasTsx = project.version("tsx") !== undefined;
  if (isRun(command)) {
    const isFetched = command.launchers.some(({ text }) => /^(?:npx|bunx)$/.test(text));
    return hasTsx || isFetched ? restoreTsx(command) : [];
  }
  const { program, args } = command;
  const index = args.findIndex(({ text }) => text.endsWith(LOADER));
  const isAdded = index === 1 && args[0]!.text === "--import";
  const needsTsx = args.some(({ text }) => isTypeScript(text)) && !hasFlag(command, /^--experimental-\w+-types$/);
  if (hasTsx && (needsTsx || !isAdded)) return restoreTsx(command);
  const before = args[index - (args[index]!.text === LOADER ? 2 : 1)] ?? program;
  return [deletion({ start: before.end, end: args[index]!.end })];
}

export function nodeBeside(builders: Tool[]): Tool {
  const lacksSetUp = (project: Project, command: Command) =>
    command.program.text === "node" && !command.exec && !hasLoader(command) && runsSource(project, command, builders);

  function addLoader(project: Project, command: Command, script: string): Edit[] {
    if (ignoresTsxSettings(command)) return [...addExec(command, project), ...restoreTsx(command)];
    if (runsAtInstall(project, script) || command.elsewhere || !lacksSetUp(project, command)) return [];
    if (hasPermissions(command)) return (project.advice.add(`In the script \`${script}\`, ${NO_PERMISSION}`), []);
    return hasOtherLoader(command) ? addExec(command, project) : [insertion(command.program.end, ` ${IMPORT_LOADER}`)];
  }

  return {
    name: "Node",
    find: (project) =>
      project.commands.some(
        (it) => usesOurLoader(it) || lacksSetUp(project, it) || (it.program.text === "node" && it.exec),
      ),
    add: (project) =>
      rewriteScripts(project, `Add to each \`node\` command:\n${IMPORT_LOADER}`, (command, script) =>
        addLoader(project, command, script),
      ),
    verify(project, command) {
      if (command.program.text !== "node" && !isRun(command)) return undefined;
      // `node node_modules/a/bin.js` is some other tool.
      if (fileOf(command)?.text.includes("node_modules/") && !hasOtherLoader(command) && !usesOurLoader(command))
        return undefined;
      if (ignoresTsxSettings(command)) return verdict("compiles", false);
      if (usesOurLoader(command) || command.exec) return verdict("compiles", true);
      if (hasLoader(command)) return verdict("compiles", babelIsSetUp(project));
      return lacksSetUp(project, command) ? verdict("compiles", false) : null;
    },
    remove: (project) => rewriteScripts(project, `Remove \`${IMPORT_LOADER}\`.`, (it) => removeLoader(project, it)),
  };
}
