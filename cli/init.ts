// `above-below init`
import { parseArgs } from "node:util";
import {
  describeShipping,
  installWithYarn,
  keepOriginals,
  openWorkspace,
  planSetUp,
  writeChanges,
} from "../setup/index.js";
import { counted } from "../text/words.js";
import { canAsk, confirm, showAdvice, showChanges } from "./changes.js";
import { offerExtension } from "./extension.js";
import { UsageError } from "./usage.js";

const OPTIONS = { yes: { type: "boolean", short: "y" }, "dry-run": { type: "boolean" } } as const;
const NOTHING_FOUND = "Found no tool to set up. `above-below run FILE` runs a file with no set-up.";

export async function init(args: string[]): Promise<number> {
  const { yes, "dry-run": dryRun } = readArguments(args);
  const packages = openWorkspace(process.cwd());
  const project = packages[0]!;
  const { found, changes, needsInstall } = await planSetUp(packages);

  if (project.root !== process.cwd()) console.log(`In ${project.root}:`);
  console.log(found.length > 0 ? `Found ${new Intl.ListFormat("en-GB").format(found)}.` : NOTHING_FOUND);
  showChanges(changes);
  showAdvice(packages);
  console.log(
    needsInstall ? "\nYarn has each package list above-below itself, so `yarn install` follows the edits." : "",
  );

  if (changes.length === 0) {
    console.log("Nothing to change.");
  } else {
    const answer = await confirm(changes, { yes, dryRun });
    if (answer !== true) {
      console.log(`With these edits: ${describeShipping(packages)}`);
      return answer;
    }
    writeChanges(project.root, changes);
    keepOriginals(project.root, changes);
    console.log(`Changed ${counted(changes.length, "file")}.`);
  }
  if (needsInstall && !installWithYarn(project)) {
    console.error("The project cannot ship macros yet: `yarn install` failed. Run it before any script.");
    return 1;
  }
  await offerExtension(project.root, !yes && !dryRun && canAsk());
  console.log(
    `Other editors start \`above-below lsp\`: see the package's docs/editors.md.\n${describeShipping(packages)}`,
  );
  return 0;
}

function readArguments(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch {
    throw new UsageError("`init` takes only --yes and --dry-run.");
  }
}
