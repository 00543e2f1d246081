// A `lint` script often checks formatting, and a list that has grown may no longer fit its line.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Prettier from "prettier";
import type { Change } from "./drafts.js";
import type { Project } from "./project.js";

/** Gives `undefined`, or throws, for a file that it does not format. */
type Format = (text: string, path: string) => Promise<string | undefined>;

function prettierOf(project: Project): Format | undefined {
  const manifest = project.uses("prettier") && project.installed("prettier/package.json");
  if (!manifest) return undefined;
  return async (text, filepath) => {
    const prettier: typeof Prettier = createRequire(manifest)("prettier");
    return prettier.format(text, { ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath });
  };
}

function biomeOf(project: Project): Format | undefined {
  const bin = project.uses("@biomejs/biome") && project.installed("@biomejs/biome/bin/biome");
  if (!bin) return undefined;
  return async (input, path) => {
    const options = { cwd: project.root, input, encoding: "utf8", timeout: 30_000 } as const;
    const { status, stdout } = spawnSync(process.execPath, [bin, "format", `--stdin-file-path=${path}`], options);
    return (status === 0 && stdout) || undefined;
  };
}

/** Has the project's own formatter lay out the new files, and those that it was content with before the edit. */
export async function keepFormatted(project: Project): Promise<Change[]> {
  const format = prettierOf(project) ?? biomeOf(project);
  const changes = [];
  for (const { file, before, after } of project.drafts.changes) {
    const attempt = (text: string) => format?.(text, resolve(project.root, file)).catch(() => undefined);
    const wasFormatted = before === undefined || (await attempt(before)) === before;
    changes.push({ file, before, after: (wasFormatted && after && (await attempt(after))) || after });
  }
  return changes;
}
