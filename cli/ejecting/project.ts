// `above-below eject` with no path: the whole project or workspace, and its set-up.
import { relative, resolve } from "node:path";
import { openWorkspace, removeSetUp, writeChanges } from "../../setup/index.js";
import { confirm, showAdvice, showChanges } from "../changes.js";
import { counted } from "../../text/words.js";
import { planChanges, printPatches, type Rewriter } from "../rewriting/index.js";
import { writeAll } from "../rewriting/write.js";
import { describeWhatIsLeft } from "./leftovers.js";

export async function ejectProject(
  rewriter: Rewriter,
  flags: { yes?: boolean; dryRun?: boolean; diff: boolean },
): Promise<number> {
  const packages = openWorkspace(process.cwd());
  const { root, drafts } = packages[0]!;
  const plan = await planChanges([root], rewriter);
  // A build script may have both macros and set-up. Then it is among the set-up's changes.
  const hasSetUp = ({ after }: { after: string }) => /["'`]above-below\/(?!steps)/.test(after);
  for (const { file, mark, after } of plan.changes.filter(hasSetUp)) drafts.set(file, mark + after);
  const sources = plan.changes.filter((change) => !hasSetUp(change));
  const setUp = await removeSetUp(packages);
  const all = [...sources.map(({ file, before, after }) => ({ file: relative(root, file), before, after })), ...setUp];

  if (flags.diff) {
    await printPatches(sources.map(({ file, mark, before, after }) => [file, mark + before, mark + after]));
    await printPatches(setUp.map(({ file, before = "", after }) => [resolve(root, file), before, after]));
    console.error(plan.summary("Would change"));
    return 0;
  }
  if (root !== process.cwd()) console.log(`In ${root}:`);
  showChanges(all);
  showAdvice(packages);
  if (all.length === 0) console.log("Nothing to change.");
  else {
    console.log();
    const answer = await confirm(all, flags);
    if (answer !== true) return answer;
    await writeAll(sources, () => writeChanges(root, setUp));
    console.log(`${plan.summary("Changed")}\nTook the set-up out of ${counted(setUp.length, "file")}.`);
  }
  console.log(describeWhatIsLeft(packages));
  return 0;
}
