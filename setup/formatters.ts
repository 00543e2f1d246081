// A `lint` script often checks formatting, and a list that has grown may no longer fit its line.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import type * as Prettier from "prettier";
import { findPackage, scriptOf } from "../host/packages.js";
import { hasFlag, optionOf, type Command } from "./commands.js";
import type { Change } from "./drafts.js";
import type { Project } from "./project.js";

/** Gives `undefined`, or throws, for a file that it does not format. */
type Format = (text: string, path: string) => Promise<string | undefined>;

/** The options of Prettier's command line that shape code. */
const SWITCHES = "single-quote jsx-single-quote use-tabs bracket-same-line no-semi no-bracket-spacing".split(" ");
const VALUED = "config print-width tab-width trailing-comma arrow-parens quote-props end-of-line".split(" ");

/** `--no-semi --tab-width 4` gives `{ semi: false, tabWidth: 4 }`. */
function prettierOptionsOf(command: Command): Prettier.Options & { config?: string } {
  const nameOf = (flag: string) => flag.replace(/^no-/, "").replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const switches = SWITCHES.filter((flag) => hasFlag(command, new RegExp(`^--${flag}$`)));
  const values = VALUED.map((flag) => [nameOf(flag), optionOf(command, `--${flag}`)]).filter(([, value]) => value);
  return Object.fromEntries([
    ...switches.map((flag) => [nameOf(flag), !flag.startsWith("no-")]),
    ...values.map(([name, value]) => [name, Number(value) || value]),
  ]);
}

/** As an editor runs it, and then as each script does that gives it options. */
function prettiersOf(project: Project): Format[] {
  if (!project.uses("prettier")) return [];
  const ofScripts = project.runs("prettier").map(prettierOptionsOf);
  return [{}, ...ofScripts.filter((it) => Object.keys(it).length > 0)].map(
    ({ config, ...options }) =>
      async (text, filepath) => {
        const prettier: typeof Prettier = createRequire(join(project.root, "package.json"))("prettier");
        const found = { editorconfig: true, config: config && resolve(project.root, config) };
        return prettier.format(text, { ...(await prettier.resolveConfig(filepath, found)), ...options, filepath });
      },
  );
}

/** A command that formats its input. `args` ends in the option that takes the file's path. */
function commandOf(project: Project, name: string, program: string, ...args: string[]): Format | undefined {
  const found = project.uses(name) && findPackage(name, project.root);
  const script = found && scriptOf(found, program);
  if (!script) return undefined;
  return async (input, path) => {
    const options = { cwd: project.root, input, encoding: "utf8", timeout: 30_000 } as const;
    const { status, stdout } = spawnSync(process.execPath, [script, ...args, path], options);
    return (status === 0 && stdout) || undefined;
  };
}

function formattersOf(project: Project): Format[] {
  return [
    ...prettiersOf(project),
    commandOf(project, "oxfmt", "oxfmt", "--stdin-filepath"),
    commandOf(project, "@biomejs/biome", "biome", "format", "--stdin-file-path"),
    // `biome check` has a say in the order of imports too.
    commandOf(project, "@biomejs/biome", "biome", "check", "--write", "--linter-enabled=false", "--stdin-file-path"),
    commandOf(project, "dprint", "dprint", "fmt", "--stdin"),
  ].filter((format) => !!format);
}

/**
 * Lays `after` out with each formatter that was content with `before`, or for a new file with the first. The formatters
 * are those of the first of the `projects` that has any.
 */
export async function formatLike(
  projects: Project[],
  path: string,
  before: string | undefined,
  after: string,
): Promise<string> {
  const formatters = projects.map(formattersOf).find(({ length }) => length > 0) ?? [];
  for (const format of before === undefined ? formatters.slice(0, 1) : formatters) {
    const attempt = (text: string) => format(text, path).catch(() => undefined);
    if (before === undefined || (await attempt(before)) === before) after = (await attempt(after)) ?? after;
  }
  return after;
}

/** The drafts' changes, laid out by the project's own formatter. */
export async function keepFormatted(packages: Project[], except = new Set<string>()): Promise<Change[]> {
  const { root, drafts } = packages[0]!;
  const changes = [];
  for (const { file, before, after } of drafts.changes) {
    const path = resolve(root, file);
    const owners = except.has(file) ? [] : packages.filter((it) => path.startsWith(it.root + sep));
    changes.push({ file, before, after: after && (await formatLike(owners.reverse(), path, before, after)) });
  }
  return changes;
}
