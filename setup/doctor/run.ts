// Runs the scripts that the user names, with the project's own package manager.
import { spawnSync } from "node:child_process";
import { fields, type Project } from "../project.js";
import { scriptsOf } from "../scripts.js";

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

/** The workspace's root if it has the script, and else each package that has. */
export function packagesWith(script: string, packages: Project[]): Project[] {
  const having = packages.filter((project) => scriptsOf(project).some(([name]) => name === script));
  return having[0] === packages[0] ? having.slice(0, 1) : having;
}

function managerOf(project: Project): string {
  const [lockfile = ""] = project.nearest(Object.keys(LOCKFILES));
  const named = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(String(project.manifest.packageManager))?.[0];
  return named ?? Object.entries(LOCKFILES).find(([name]) => lockfile.endsWith(name))?.[1] ?? "npm";
}

/** Gives the way in which it failed. Its output goes to standard error, so that the report stands alone. */
export function runScript(project: Project, script: string): string | undefined {
  const [program, verb] = Object.hasOwn(fields(project.manifest.scripts), script)
    ? [managerOf(project), "run"]
    : ["deno", "task"];
  // On Windows the package managers are batch files.
  const shell = process.platform === "win32";
  const args = [verb!, shell ? `"${script}"` : script];
  const { status, signal, error } = spawnSync(program!, args, { cwd: project.root, stdio: ["inherit", 2, 2], shell });
  if (error) return `could not be run, as \`${program}\` did not start`;
  return signal ? `was ended by ${signal}` : status === 0 ? undefined : `failed with exit code ${status}`;
}
