// A package can only be set up if its scripts and configurations will find above-below.
import { spawnSync } from "node:child_process";
import { isAbsolute, resolve } from "node:path";
import { pathFrom } from "./drafts.js";
import { addProperty } from "./edit/settings.js";
import { settingsOf } from "./plugins.js";
import type { Project } from "./project.js";

const NAME = "above-below";

export function reachesPackage(project: Project, root: Project): boolean {
  return !!(project.wanted(NAME) ?? root.wanted(NAME) ?? project.installed(`${NAME}/package.json`));
}

/** From version 2, Yarn gives a package of a workspace only the dependencies and commands that it lists itself. */
export function isStrictYarn(root: Project): boolean {
  return /^__metadata:/m.test(root.peek("yarn.lock"));
}

/** `file:a.tgz` at the root is `file:../../a.tgz` in packages/app. */
function rangeFor(project: Project, root: Project, range: string): string {
  const [, protocol, path] = /^(file:|portal:|link:|(?=\.\.?\/))(.*)$/.exec(range) ?? [];
  return path && !isAbsolute(path) ? protocol + pathFrom(project.root, resolve(root.root, path)) : range;
}

/** Lists the root's above-below in the package too. Tells whether that was needed. */
export function shareDependency(project: Project, root: Project): boolean {
  const range = root.wanted(NAME);
  if (!range || project.wanted(NAME)) return false;
  const own = rangeFor(project, root, range);
  project.edit("package.json", `Add "${NAME}": "${own}" to \`devDependencies\`.`, (source) => {
    const [manifest] = settingsOf(source, "package.json");
    const [table] = settingsOf(source, "package.json", "devDependencies");
    if (table === manifest) return addProperty(source, table!, "devDependencies", { [NAME]: own });
    return addProperty(source, table!, NAME, own, "first");
  });
  return true;
}

/** Yarn runs no script until its lockfile has the new dependencies. */
export function installWithYarn(root: Project): boolean {
  const options = { cwd: root.root, stdio: "inherit", shell: true } as const;
  return spawnSync("yarn install --no-immutable", options).status === 0;
}
