// What Git ignores. Git itself is asked, as only it knows all the rules, and that a tracked file is never ignored.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { sourceError } from "../../host/source-error.js";

const LIST = ["ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z"];

export class Ignored {
  readonly #byRoot = new Map<string, Set<string>>();

  /** The folder whose rules hold in `folder`: its repository, or else the working directory or the folder itself. */
  rootOf(folder: string): string {
    const cwd = process.cwd();
    let root = folder;
    while (!existsSync(join(root, ".git")) && root !== dirname(root)) root = dirname(root);
    // A project that an outer repository ignores as a whole is no part of it.
    if (existsSync(join(root, ".git")) && !this.has(cwd, root)) return root;
    return (folder + sep).startsWith(cwd + sep) ? cwd : folder;
  }

  has(path: string, root: string): boolean {
    let ignored = this.#byRoot.get(root);
    if (!ignored) this.#byRoot.set(root, (ignored = new Set(listIgnored(root).map((name) => resolve(root, name)))));
    for (; path.length > root.length; path = dirname(path)) if (ignored.has(path)) return true;
    return false;
  }
}

function listIgnored(root: string): string[] {
  if (existsSync(join(root, ".git"))) return git(root, LIST);
  // Outside a repository, an empty one lets Git read the `.gitignore` files.
  const scratch = mkdtempSync(join(tmpdir(), "above-below-git-"));
  try {
    git(scratch, ["init", "--quiet", "--bare", "--template=", scratch]);
    return git(root, [`--git-dir=${scratch}`, `--work-tree=${root}`, ...LIST]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function git(cwd: string, args: string[]): string[] {
  // A Git hook that runs the command has these set for its own repository.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined };
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
  if (status === 0) return stdout.split("\0").filter(Boolean);
  if (error && !existsSync(join(cwd, ".gitignore"))) return [];
  throw sourceError(`Cannot tell what Git ignores in ${cwd}: ${error ? "Git is not installed." : stderr.trim()}`);
}
