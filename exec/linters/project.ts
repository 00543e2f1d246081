// The project as a linter gets to see it: a mirror in which the presets switch nothing off.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join, sep } from "node:path";
import type { Expansions } from "../../expansions/index.js";
import { entriesOf } from "../../host/files.js";
import { foldersFrom } from "../../host/packages.js";
import { holdsScripts, isDependency, isSourceFile } from "../../text/file-kinds.js";
import { mirrorDeclarations } from "./declarations.js";
import { ignoredByGit, Layout, type Entry } from "./layout.js";
import type { Linter } from "./linter.js";
import { readMacroFile, type MacroFile } from "./macro-file.js";
import { fileAt } from "./stage.js";

const CONFIG_NAME = /^\.?(?:biome|oxlint).*\.(?:jsonc?|[cm]?[jt]s)$/;

export interface Project {
  /** By their real paths. */
  macroFiles: Map<string, MacroFile>;
  /** Whether the tool itself runs the ESLint plugin's rules. */
  runsOurRules: boolean;
  /** What the mirror holds, with the first twin in the place of each file with macros. */
  entries: Map<string, Entry>;
  /** Those without which no file can be linted. It has them only if a file's reports depend on no other code. */
  setting?: Map<string, Entry>;
  /** Where to keep what is made of each file. */
  kept?: Expansions;
}

/** `texts` stand in for the files at those paths. */
export function readProject(
  linter: Linter,
  args: string[],
  { texts = new Map<string, string>(), kept }: { texts?: Map<string, string>; kept?: Expansions },
): Project {
  const layout = new Layout();
  const folders = foldersFrom(process.cwd());
  const root = folders.find((folder) => existsSync(join(folder, "package.json"))) ?? process.cwd();
  const given = args.map((arg) => arg.replace(/^--?[\w-]+=/, "")).filter((path) => path && existsSync(path));
  const named = [process.cwd(), ...given].map(fileAt).filter((path) => !isDependency(path));

  const isConfig = (path: string): boolean => CONFIG_NAME.test(basename(path));
  const above = folders.flatMap((folder) => entriesOf(folder).map(({ name }) => join(folder, name))).filter(isConfig);
  const outer = new Map(above.map((path) => [path, textOf(path)]));
  const isNamed = (folder: string): boolean => named.some((path) => (path + sep).startsWith(folder + sep));
  const skippedIn = (folder: string) =>
    new Set(ignoredByGit(folder).filter((it) => !isNamed(it) && linter.leavesOut(it, args, outer)));
  const isOutside = (path: string): boolean => !(path + sep).startsWith(root + sep) && statSync(path).isDirectory();
  layout.copyPackage(root, skippedIn);
  for (const path of named) layout.copy(path, isOutside(path) ? skippedIn(path) : new Set());
  for (const [path, text] of texts) layout.put(path, { kind: "text", text });
  layout.linkToCopies();

  const { entries } = layout;
  const code = [...layout.code()].filter(([path]) => isCode(path));
  const inSight = [...entries].flatMap(([path, { kind }]) => (kind !== "folder" && !isDependency(path) ? path : []));
  const paths = [...inSight.filter(isConfig), ...named.filter((path) => /\.jsonc?$/.test(path))];
  const configs = new Map(paths.map((path) => [path, textOf(path)]));
  const settings = [...configs.values(), ...args];
  if (linter.readsDeclarations?.(settings)) mirrorDeclarations(layout, code);
  const { name, text, runsOurRules } = linter.preset(settings);
  for (const modules of [...layout.modules]) {
    const preset = join(modules, "above-below/presets", name);
    if (existsSync(preset)) layout.put(preset, { kind: "text", text });
  }

  const macroFiles = new Map<string, MacroFile>();
  for (const [path, bytes] of code) {
    // The tools refuse other encodings.
    const file = bytes.includes("above-below") && isUtf8(bytes) && readMacroFile(path, bytes.toString(), linter, kept);
    if (!file) continue;
    macroFiles.set(path, file);
    layout.put(path, { kind: "text", text: file.twinTexts[0]! });
  }
  const isAlone = !runsOurRules && linter.lintsFilesAlone?.(configs, args);
  return { macroFiles, runsOurRules, entries, setting: isAlone ? settingOf(entries, named) : undefined, kept };
}

/** The folders, configurations and lists such as `.gitignore`, and all that an argument or a link leads to. */
function settingOf(entries: Map<string, Entry>, named: string[]): Map<string, Entry> {
  const targets = [...entries.values()].flatMap((entry) => (entry.kind === "link" && entry.target) || []);
  const pointedAt = new Set([...named, ...targets]);
  const isNeeded = ([path, entry]: [string, Entry]): boolean => {
    if (entry.kind === "link") return !!entry.target || !isDependency(path);
    return entry.kind === "folder" || pointedAt.has(path) || /^(?:|\.jsonc?)$/.test(extname(path));
  };
  return new Map([...entries].filter(isNeeded));
}

function isCode(path: string): boolean {
  return isSourceFile(path) || holdsScripts(path);
}

function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
