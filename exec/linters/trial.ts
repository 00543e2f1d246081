// What oxlint or Biome would say if some files had other texts. The project is not touched.
import { findTool } from "../find-tool.js";
import { findLinter } from "./index.js";
import { lint } from "./lint.js";
import { Mirror } from "./mirror.js";
import { readProject } from "./project.js";
import { groupBy } from "./report.js";
import { fileAt, Stage } from "./stage.js";

/** `args` are those of the script in the folder `root`. Both maps are by the files' real paths. */
export async function lintTexts(root: string, program: string, args: string[], texts: Map<string, string>) {
  const [mirror, cwd] = [new Mirror(), process.cwd()];
  try {
    process.chdir(root);
    const [{ linter }, tool] = [findLinter(program, args)!, findTool(program)];
    if (!tool) throw new Error(`${program} is not installed.`);
    const stage = new Stage(mirror, tool.command, new AbortController().signal);
    const project = readProject(linter, args, { texts });
    mirror.lay(project.entries);
    const { reports } = await lint({ ...project, linter, args, stage: () => stage });
    const problems = reports.map(({ path, rule, message, labels }) => {
      return { file: fileAt(path), rule, message, offset: labels[0]?.start ?? 0 };
    });
    return groupBy(problems, ({ file }) => file);
  } finally {
    process.chdir(cwd);
    mirror.close();
  }
}
