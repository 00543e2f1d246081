// Installs the VS Code extension that comes with the package, or prints the command that does.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { statOf } from "../host/files.js";
import { foldersFrom } from "../host/packages.js";
import { agrees } from "./changes.js";

const FILE = "above-below.vsix";
const ID = "above-below.above-below";
const PACKAGE = join(__dirname, "../..");
/** VS Code and the editors that are built on it, by their commands. */
const EDITORS = ["code", "code-insiders", "codium", "cursor", "windsurf", "code-server"];

/** It changes the editor and not the project, so `--yes` is no answer: only a person's is. */
export async function offerExtension(root: string, mayAsk: boolean): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  let isServed = false;
  for (const editor of mayAsk ? EDITORS : []) {
    const listed = run(editor, ["--list-extensions", "--show-versions"], "pipe");
    if (listed.status !== 0) continue;
    const installed = new RegExp(`^${ID}@(\\S+)`, "m").exec(listed.stdout)?.[1];
    if (installed && installed.localeCompare(version, "en", { numeric: true }) >= 0) {
      console.log(`\`${editor}\` has the extension.`);
      isServed = true;
    } else if (await agrees(`${installed ? "Update" : "Install"} the editor extension in \`${editor}\`? [y/N] `)) {
      if (run(editor, ["--install-extension", findFile(root)], "inherit").status === 0) isServed = true;
      else console.error(`\`${editor}\` could not install it.`);
    }
  }
  if (!isServed) console.log(`For VS Code, run: code --install-extension ${quoted(findFile(root))}`);
}

/** On Windows these commands are .cmd files, which only a shell starts. */
function run(editor: string, args: string[], stdio: "pipe" | "inherit") {
  const options = { stdio, encoding: "utf8", timeout: 120_000 } as const;
  return process.platform === "win32"
    ? spawnSync([editor, ...args].map(quoted).join(" "), { ...options, shell: true })
    : spawnSync(editor, args, options);
}

function quoted(word: string): string {
  return /^[\w@+./\\:-]+$/.test(word) ? word : `"${word}"`;
}

/** The path by which an editor can read the file: `node_modules/above-below/above-below.vsix`, as a rule. */
function findFile(root: string): string {
  const own = join(PACKAGE, FILE);
  if (/\.zip[\\/]/.test(own)) {
    // Under Plug'n'Play, only Node can look into the package.
    const copy = join(mkdtempSync(join(tmpdir(), "above-below-")), FILE);
    writeFileSync(copy, readFileSync(own));
    return copy;
  }
  const installed = foldersFrom(root).map((folder) => join(folder, "node_modules/above-below", FILE));
  const file = installed.find((it) => statOf(it));
  return file ? relative(process.cwd(), file) : own;
}
