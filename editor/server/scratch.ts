import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { normalise, pathOf } from "./paths.js";

/** With these, a project costs no more than parsing its own files. */
const compilerOptions = { noLib: true, noResolve: true, noEmit: true, types: [], allowJs: true, jsx: "preserve" };

/** Whether it names a copy of the user's own text, of which only the syntax matters. */
export function isPlainCopy(uri: string): boolean {
  return /\/above-below-\w{6}\/plain-\d+\/[^/]+$/.test(uri);
}

/** A temporary folder, made when first needed, with a place for two kinds of copy of each document. */
export class Scratch {
  readonly #numbers = new Map<string, number>();
  #folder: string | undefined;

  pathFor(kind: "plain" | "expansion", filename: string): string {
    if (!this.#folder) {
      this.#folder = normalise(realpathSync.native(mkdtempSync(join(tmpdir(), "above-below-"))));
      const options = { ...compilerOptions, moduleDetection: "force" };
      writeFileSync(`${this.#folder}/tsconfig.json`, JSON.stringify({ compilerOptions: options, include: [`*/*`] }));
    }
    if (!this.#numbers.has(filename)) this.#numbers.set(filename, this.#numbers.size);
    const folder = `${this.#folder}/${kind}-${this.#numbers.get(filename)}`;
    mkdirSync(folder, { recursive: true });
    // TypeScript leaves a name that starts with a dot out of a project.
    return `${folder}/${basename(filename).replace(/^\.|:/g, "_")}`;
  }

  has(uri: string): boolean {
    return this.holds(pathOf(uri));
  }

  holds(path: string): boolean {
    return !!this.#folder && path.startsWith(`${this.#folder}/`);
  }

  remove(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }
}
