// Lists and reads a project's code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { allScripts } from "../../components/index.js";
import { entriesOf } from "../../host/files.js";
import { decodeExactly } from "../../host/source-file.js";
import { COMPONENT_NAME, isSourceFile } from "../../text/file-kinds.js";

export function isCode(path: string): boolean {
  return isSourceFile(path) || COMPONENT_NAME.test(path);
}

/** Links are not followed, and no dependency is listed. */
export function filesIn(folder: string, skips: (folder: string) => boolean = () => false): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.isFile() ? path : [];
    return entry.name === "node_modules" || entry.name === ".git" || skips(path) ? [] : filesIn(path, skips);
  });
}

/** Empty for a file that cannot be read. */
export function textOf(path: string): string {
  let bytes = Buffer.alloc(0);
  try {
    bytes = readFileSync(path);
    return decodeExactly(bytes, path);
  } catch {
    return bytes.toString();
  }
}

/** The file's code, or that of each of a component's or page's scripts, with a name that tells its language. */
export function scriptsIn(path: string, text = textOf(path)): { code: string; name: string }[] {
  return allScripts(text, path).map(({ start, end, language }) => ({
    code: text.slice(start, end),
    name: language,
  }));
}
