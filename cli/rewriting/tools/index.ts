// Has the project's own formatter and linters see the new code, so that its scripts pass afterwards as they did before.
import { dirname } from "node:path";
import { formatLike, openProject, type Project } from "../../../setup/index.js";
import { isTypeScript } from "../../../text/file-kinds.js";
import { Lines } from "../../../text/lines.js";
import type { Change, Rewriter } from "../index.js";
import type { Pause } from "../interruption.js";
import type { Progress } from "../progress.js";
import { lintersOf, type Linter, type Problem } from "./linters.js";

/** Changes each `after` in place, and gives what the user must be told. */
export async function askTools(
  changes: Change[],
  onObstacle: Rewriter["onObstacle"],
  progress: Progress,
  pause: Pause,
): Promise<string[]> {
  const projects = new Map<string, Project[]>();
  const projectsOf = ({ file }: Change): Project[] => projectsAround(dirname(file), projects);
  const format = async (change: Change): Promise<void> => {
    change.after = await formatLike(projectsOf(change), change.file, change.before, change.after);
    await pause();
  };
  for (const [index, change] of changes.entries()) {
    progress.show(`Formatting ${index} of ${changes.length} files`);
    await format(change);
  }

  const remarks: string[] = [];
  for (const project of new Set(changes.flatMap(projectsOf))) {
    for (const linter of lintersOf(project, pause)) {
      progress.show(`Asking ${linter.name}`, true);
      const own = changes.filter((it) => it.after !== it.before && projectsOf(it).includes(project));
      try {
        for (const [change, problems] of await newProblems(linter, own, format, onObstacle === "skip")) {
          remarks.push(...describe(change, problems, linter, onObstacle));
          if (onObstacle === "skip") change.after = change.before;
        }
      } catch (error) {
        const reason = (error as Error).message.trim().split("\n")[0];
        remarks.push(`${linter.name} could not be asked about the new code, so run it yourself. ${reason}`);
      }
      await pause();
    }
  }
  return remarks;
}

/** The package of a folder, and then those around it, such as its workspace's root. */
function projectsAround(folder: string, known: Map<string, Project[]>): Project[] {
  if (!known.has(folder)) {
    const project = openProject(folder);
    const outer = () => (dirname(folder) === folder ? [] : projectsAround(dirname(folder), known));
    known.set(
      folder,
      !project ? [] : project.root === folder ? [project, ...outer()] : projectsAround(project.root, known),
    );
  }
  return known.get(folder)!;
}

/** The reports of each rule that has more to say than before, once the linter has fixed what it safely can. */
async function newProblems(
  linter: Linter,
  changes: Change[],
  format: (change: Change) => Promise<void>,
  hasMacros: boolean,
) {
  const found = new Map<Change, Problem[]>();
  if (changes.length === 0) return found;
  const lint = (some: Change[], text: "before" | "after") =>
    linter.lint(new Map(some.map((it) => [it.file, it[text]])));
  const after = await lint(changes, "after");
  const doubtful = changes.filter(({ file }) => after.get(file)?.length);
  const before = doubtful.length > 0 ? await lint(doubtful, "before") : after;
  for (const change of doubtful) {
    const old = before.get(change.file) ?? [];
    const count = (problems: Problem[], rule: string) => problems.filter((it) => it.rule === rule).length;
    const newIn = (now: Problem[] = []) => now.filter(({ rule }) => count(now, rule) > count(old, rule));
    let problems = newIn(after.get(change.file));
    // A rule that had nothing to say before can only be about our change.
    const fixable = problems
      .filter((it) => count(old, it.rule) === 0 && (!hasMacros || isHarmless(it, change)))
      .map(({ rule }) => rule);
    if (linter.fix && fixable.length > 0) {
      change.after = await linter.fix(change.file, change.after, fixable);
      await format(change);
      problems = newIn((await lint([change], "after")).get(change.file));
    }
    if (problems.length > 0) found.set(change, problems);
  }
  return found;
}

/**
 * A linter that does not know the macros misreads them: it makes an arrow of `function () { below; }`, whose `this` a
 * later step uses. And a `const` may have a narrower type.
 */
function isHarmless({ rule, isLayout }: Problem, { file, options }: Change): boolean {
  return !!isLayout || /import/.test(rule) || (rule === "prefer-const" && !isTypeScript(file) && !options.checkJs);
}

function describe(change: Change, problems: Problem[], { name }: Linter, onObstacle: Rewriter["onObstacle"]): string[] {
  const { filename } = change.options;
  if (onObstacle === "skip") {
    const rules = [...new Set(problems.map(({ rule, message }) => rule || message))].join(", ");
    return [`Skipped ${filename}: ${name} would report ${rules}.`];
  }
  const lines = new Lines(change.after);
  return problems.map(({ rule, message, offset }) => {
    const { line, character } = lines.at(offset);
    return `${filename}:${line + 1}:${character + 1}: ${name} will report this: ${message}${rule && ` (${rule})`}`;
  });
}
