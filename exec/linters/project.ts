// The project as a linter gets to see it: a mirror in which the presets switch nothing off.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { entriesOf } from "../../host/files.js";
import { holdsScripts } from "../../components/index.js";
import { foldersFrom } from "../../host/packages.js";
import { isDependency, isSourceFile } from "../../text/file-kinds.js";
import { mirrorDeclarations } from "./declarations.js";
import type { Linter } from "./linter.js";
import { readMacroFile, type MacroFile } from "./macro-file.js";
import { ignoredByGit, type Mirror } from "./mirror.js";

const CONFIG_NAME = /^\.?(?:biome|oxlint).*\.(?:jsonc?|[cm]?[jt]s)$/;

export interface Project {
  /** By their real paths. */
  macroFiles: Map<string, MacroFile>;
  /** Whether the tool itself runs the ESLint plugin's rules. */
  runsOurRules: boolean;
}

/** `texts` stand in for the files at those paths. */
export function mirrorProject(
  mirror: Mirror,
  linter: Linter,
  args: string[],
  texts = new Map<string, string>(),
): Project {
  const folders = foldersFrom(process.cwd());
  const root = folders.find((folder) => existsSync(join(folder, "package.json"))) ?? process.cwd();
  const given = args.map((arg) => arg.replace(/^--?[\w-]+=/, "")).filter((path) => path && existsSync(path));
  const named = [process.cwd(), ...given].map((path) => realpathSync(path)).filter((path) => !isDependency(path));

  const isConfig = (path: string): boolean => CONFIG_NAME.test(basename(path));
  const above = folders.flatMap((folder) => entriesOf(folder).map(({ name }) => join(folder, name))).filter(isConfig);
  const outer = new Map(above.map((path) => [path, textOf(path)]));
  const isNamed = (folder: string): boolean => named.some((path) => (path + sep).startsWith(folder + sep));
  const skippedIn = (folder: string) =>
    new Set(ignoredByGit(folder).filter((it) => !isNamed(it) && linter.leavesOut(it, args, outer)));
  const isOutside = (path: string): boolean => !(path + sep).startsWith(root + sep) && statSync(path).isDirectory();
  mirror.copyPackage(root, skippedIn);
  for (const path of named) mirror.copy(path, isOutside(path) ? skippedIn(path) : new Set());
  for (const [path, text] of texts) mirror.write(path, text);
  mirror.linkToCopies();

  const files = [...mirror.files.keys()];
  const configs = [...files.filter(isConfig), ...named.filter((path) => /\.jsonc?$/.test(path))];
  const settings = [...configs.map(textOf), ...args];
  if (linter.readsDeclarations?.(settings)) mirrorDeclarations(mirror, files.filter(isCode));
  const { name, text, runsOurRules } = linter.preset(settings);
  for (const modules of [...mirror.modules]) {
    const preset = join(modules, "above-below/presets", name);
    if (existsSync(preset)) mirror.write(preset, text);
  }

  const macroFiles = new Map<string, MacroFile>();
  for (const path of files) {
    if (!isCode(path)) continue;
    const bytes = readFileSync(mirror.inside(path));
    // The tools refuse other encodings.
    const file = bytes.includes("above-below") && isUtf8(bytes) && readMacroFile(path, bytes.toString(), linter);
    if (file) macroFiles.set(path, file);
  }
  return { macroFiles, runsOurRules };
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
