// Scripts that hand the project's source to Node, or to tsx.
import { posix } from "node:path";
import { hasFlag, type Command } from "../commands.js";
import { insertion, type Edit } from "../edit/source.js";
import { fields, type Project } from "../project.js";
import { rewriteScripts } from "../scripts.js";
import { compilerOptions } from "../tsconfig.js";

const LOADER = "above-below/register";
export const IMPORT_LOADER = `--import ${LOADER}`;

const UNLIKE_TSX =
  "Try the scripts that used tsx. It made every file CommonJS, and the loader runs one with `import` as an ES module. " +
  "So take JSON and CommonJS files by their default import, and re-export types with `export type`.";

/** These may run before the package is installed, or on the machines of the project's users. */
const INSTALLING = /^(?:(?:pre|post)?install|prepare)$/;
const PRELOADS = /^(?:-r|--require|--import)$/;
const TAKES_VALUE =
  /^(?:-r|--require|--import|--(?:experimental-)?loader|-C|--conditions|--env-file(?:-if-exists)?|--watch-path|--test-(?:reporter(?:-destination)?|name-pattern))$/;
/** Ours would take the files away from it, and it may well do more to them, such as add the decorators' metadata. */
const OTHER_LOADER =
  /--(?:experimental-)?loader\b|(?:-r|--require|--import)[ =](?:tsx|ts-node|tsm|tsimp|jiti|sucrase|esbuild-r\w+|ts-blank-space|@(?:swc|oxc|esbuild)\b)/;
const NOT_SOURCE = /(?:^|\/)(?:dist|build|out|\.\w+|node_modules)\//;

function fileOf({ args }: Command): string | undefined {
  const words = args.map(({ text }) => text);
  return words.find((word, index) => !word.startsWith("-") && !TAKES_VALUE.test(words[index - 1] ?? ""));
}

/** The command up to its file. What follows that is the program's own. */
function beforeFile(command: Command): Command {
  const file = fileOf(command);
  const end = command.args.findIndex(({ text }) => text === file);
  return end < 0 ? command : { ...command, args: command.args.slice(0, end) };
}

/** What a build has written needs no loader, and may run where the package is not installed. */
function runsSource(project: Project, command: Command, isBuilt: boolean): boolean {
  const file = fileOf(command) ?? "";
  const own = beforeFile(command);
  if (hasFlag(own, /^(?:-[cep]|--check|--eval|--print|--run)$/)) return false;
  if (/\.[cm]?tsx?$/.test(file) && !file.includes("node_modules/")) return true;
  if (NOT_SOURCE.test(file)) return false;
  if (hasFlag(own, /^--test$/) || /["']above-below["']/.test(project.peek(file))) return true;
  // Beside a builder, plain JavaScript is its output or one of the project's tools.
  return !isBuilt && !isOutputOfTsc(project, file) && (file === "." || project.has(file) || project.has(`${file}.js`));
}

function isOutputOfTsc(project: Project, file: string): boolean {
  const { outDir } = compilerOptions(project, "tsconfig.json");
  if (typeof outDir !== "string") return project.has(`${file.replace(/\.js$/, "")}.ts`);
  return file === "." || !posix.relative(outDir, file).startsWith("..");
}

function replaceTsx(project: Project, command: Command, script: string): Edit[] {
  const { launchers, program, args } = command;
  const rest = { ...command, args: args.slice(args[0]?.text === "watch" ? 1 : 0) };
  if (hasFlag(beforeFile(rest), /^(?:-[vh]|--version|--help)$/)) return [];
  if (hasFlag(beforeFile(rest), /^--(?:tsconfig|no-cache|clear-screen|include|exclude|ignore)\b/)) {
    project.advice.add(
      `tsx does not compile the macros, and the script \`${script}\` gives it options of its own. Use \`node ${IMPORT_LOADER}\`.`,
    );
    return [];
  }
  if (!args[0]) return command.quoted ? [{ ...program, text: "above-below run" }] : [];
  if (args.slice(1).some(({ text }) => text === "watch") && args[0].text.startsWith("-")) {
    project.advice.add(`tsx does not compile the macros. Use \`node --watch ${IMPORT_LOADER}\`.`);
    return [];
  }
  const file = fileOf(rest);
  if (file && !/\.[cm]?[jt]sx?\b/.test(file) && !project.has(file) && !hasFlag(command, /^--test$/)) {
    project.advice.add(`tsx does not compile the macros. Name \`${file}\` by its whole path, and run \`init\` again.`);
    return [];
  }
  // `npx node` would download a Node.
  const { start } = launchers.find(({ text }) => /^(?:npx|bunx)$/.test(text)) ?? program;
  if (args[0].text === "watch") return [{ start, end: args[0].end, text: `node --watch ${IMPORT_LOADER}` }];
  if (args[0].text.startsWith("-")) return [{ start, end: program.end, text: `node ${IMPORT_LOADER}` }];
  return [{ ...program, text: "above-below run" }];
}

function addLoader(project: Project, command: Command, script: string, isBuilt: boolean): Edit[] {
  const { launchers, program, args } = command;
  const advise = (text: string) => (project.advice.add(`The script \`${script}\` ${text}`), []);
  if (program.text === "tsx") return replaceTsx(project, command, script);
  if (program.text.startsWith("tsx@") || (program.text === "dlx" && args[0]?.text === "tsx"))
    return advise("runs tsx, which does not compile the macros. Use `above-below run`.");
  const own = beforeFile(command);
  if (program.text !== "node" || hasFlag(own, /above-below\/register|@babel\/register/)) return [];
  const tsx = own.args.find(({ text }, index) => {
    const [flag = "", value = ""] = text.includes("=") ? text.split("=") : [args[index - 1]?.text, text];
    return PRELOADS.test(flag) && /^tsx(?:\/esm|\/cjs)?$/.test(value);
  });
  if (tsx) return [{ ...tsx, text: tsx.text.replace(/tsx.*/, LOADER) }];
  if (OTHER_LOADER.test([...launchers, ...own.args].map(({ text }) => text).join(" ")))
    return advise(`gives Node another loader. If that compiles the source, use \`${IMPORT_LOADER}\` in its place.`);
  if (!runsSource(project, command, isBuilt)) return [];
  if (hasFlag(own, /^--(?:experimental-)?permission$/))
    return advise("has `--permission`, which denies the loader its threads and programs. Run a bundle there.");
  return [insertion(program.end, ` ${IMPORT_LOADER}`)];
}

export function node(project: Project, isBuilt: boolean): boolean {
  rewriteScripts(project, `Add to each \`node\` command:\n${IMPORT_LOADER}`, (command, name) => {
    const edits = INSTALLING.test(name) || command.elsewhere ? [] : addLoader(project, command, name, isBuilt);
    const replacesTsx = edits.some(({ start, end }) => start < end);
    if (replacesTsx && project.manifest.type !== "module") project.advice.add(UNLIKE_TSX);
    if (edits.length > 0 && name === "start" && "above-below" in fields(project.manifest.devDependencies)) {
      project.advice.add("The `start` script needs above-below where it runs, so move it to `dependencies`.");
    }
    return edits;
  });
  const scripts = Object.values(fields(project.data("package.json").scripts)).join("\n");
  return /\bnode\b.* above-below\/register|\babove-below run\b/.test(scripts);
}
