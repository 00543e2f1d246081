// Finds the commands in a script of package.json. It knows as much of the shell as such scripts tend to use.
import type { Range } from "../text/range.js";

export interface Word extends Range {
  /** Without its quotes. */
  text: string;
}

export interface Command {
  /** What stands before the program, such as `npx` or a variable's value. */
  launchers: Word[];
  /** Its text and its place leave out `node_modules/.bin/`. */
  program: Word & {
    /** Where the word starts, with that folder. */
    wordStart: number;
  };
  /** The `above-below exec ` in front of it, with its space. */
  exec?: Range;
  args: Word[];
  /** Whether it runs after a `cd`, so that its paths are not the project's. */
  elsewhere: boolean;
  /** Whether it is another program's argument, to which that may add more. */
  quoted: boolean;
}

const TOKEN = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[<>]&|[^\s"'\\;&|()])+|[;&|()\n]+/g;
const SEPARATOR = /^[;&|()\n]/;
/** What may stand before the program that does the work. */
const LAUNCHER =
  /^(?:\w+=.*|npx|bunx|pnpm|yarn|dlx|exec|env|cross-env|time|if|then|else|do|c8|nyc|--mirror|--bun|--no-install|--yes|-y)$/s;
/** The options of `concurrently` whose value may look like a command, as in `--names "tsc|vite"`. */
const LABELS = /^(?:-[nctps]|--(?:names|name-separator|prefix|prefix-colors|timestamp-format|success|hide))$/;

/** The arguments that are whole commands, in quotes. */
function quotedCommands(program: string, args: Word[]): Word[] {
  return args.filter(({ text, start, end }, index) => {
    const option = args[index - 1]?.text ?? "";
    if (text.length === end - start) return false;
    if (program === "nodemon") return /^(?:-x|--exec)$/.test(option);
    return /^conc(?:urrently)?$/.test(program) && !LABELS.test(option);
  });
}

/** Programs that run the command after their own options, and the commands that tend to be there. */
const WRAPPER = /^(?:dotenvx?|env-cmd|doppler|infisical|op|c8|nyc)$/;
export const WRAPPED =
  /^(?:above-below|node|nodemon|tsx|ts-node|tsc|vite|vitest|jest|mocha|ava|next|nest|webpack|rspack|rollup|tsup|tsdown|bun|deno|npx|cross-env)$/;

/** The command of `nyc npm run mocha` starts at `npm`, and that of `nyc --require tsx mocha` at `mocha`. */
function startsCommand(word: string, before: string): boolean {
  if (/^(?:-[eirxn]|--(?:require|import|include|exclude|src))$/.test(before)) return false;
  return /^(?:--|npm|pnpm|yarn|run-[ps]|npm-run-all2?|turbo|concurrently)$/.test(word) || WRAPPED.test(word);
}

function withoutWrapper(words: Word[]): Word[] {
  const at = words.findIndex(({ text }) => WRAPPER.test(text) || !LAUNCHER.test(text));
  if (!WRAPPER.test(words[at]?.text ?? "")) return words;
  const index = words.findIndex(({ text }, index) => index > at && startsCommand(text, words[index - 1]!.text));
  if (index < 0) return words;
  const variables = words.slice(0, at).filter(({ text }) => text.includes("="));
  return [...variables, ...words.slice(words[index]!.text === "--" ? index + 1 : index)];
}

const OURS = /^(?:.*\/)?above-below$/;

function withoutFolder(word: Word): Word {
  const [folder = ""] = /^(?:\.\.?\/)*node_modules\/\.bin\//.exec(word.text) ?? [];
  const isQuoted = word.text.length < word.end - word.start;
  return { text: word.text.slice(folder.length), start: word.start + (isQuoted ? 0 : folder.length), end: word.end };
}

export function commandsOf(script: string, offset = 0): Command[] {
  const lists: Word[][] = [[]];
  for (const { 0: token, index } of script.matchAll(TOKEN)) {
    const text = token.replace(/^(["'])(.*)\1$/s, "$2");
    if (SEPARATOR.test(token)) lists.push([]);
    else lists.at(-1)!.push({ text, start: offset + index, end: offset + index + token.length });
  }
  let elsewhere = false;
  return lists.flatMap((words) => {
    words = withoutWrapper(words);
    const at = words.findIndex(({ text }, index) => OURS.test(text) && words[index + 1]?.text === "exec");
    const first = words.findIndex(({ text }, index) => index !== at && !LAUNCHER.test(text));
    if (first < 0) return [];
    const [path, ...args] = words.slice(first) as [Word, ...Word[]];
    const program = { ...withoutFolder(path), wordStart: path.start };
    const exec =
      at >= 0 && at < first
        ? { start: words[at]!.start, end: words[at + (words[at + 2]!.text === "--mirror" ? 3 : 2)]!.start }
        : undefined;
    if (/^(?:cd|pushd)$/.test(program.text)) elsewhere = true;
    const inner = quotedCommands(program.text, args)
      .flatMap(({ text, start }) => commandsOf(text, start + 1))
      .map((command) => ({ ...command, elsewhere: elsewhere || command.elsewhere, quoted: true }));
    return inner.length > 0
      ? inner
      : [{ launchers: words.slice(0, first), program, exec, args, elsewhere, quoted: false }];
  });
}

/** The value of `--name value` or `--name=value`, under any of these names. */
export function optionOf({ args }: Command, ...names: string[]): string | undefined {
  for (const [index, { text }] of args.entries()) {
    if (names.includes(text)) return args[index + 1]?.text;
    const name = names.find((it) => text.startsWith(`${it}=`));
    if (name) return text.slice(name.length + 1);
  }
  return undefined;
}

export function hasFlag({ args }: Command, pattern: RegExp): boolean {
  return args.some(({ text }) => pattern.test(text));
}

/** The first argument, such as the `build` of `vite build`. */
export function verbOf({ args }: Command): string {
  return args[0]?.text ?? "";
}
