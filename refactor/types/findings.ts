// What TypeScript says of one state of the project. Checking is dear, so a file is asked about only once it matters.
import type { Checked, TypeReport } from "./checker.js";

export class Findings {
  readonly diagnostics = new Map<string, TypeReport[]>();
  readonly declarations = new Map<string, string>();
  readonly #asked = new Set<string>();
  #isWhole = false;
  #hasAllDeclarations = false;

  constructor(readonly checked: Checked) {}

  /** Afterwards both maps are complete for these files, or else for all. */
  cover(files: string[] | undefined): void {
    const missing = files?.filter((file) => !this.#asked.has(file));
    if (this.#isWhole || missing?.length === 0) return;
    const reports = this.checked.diagnostics(missing);
    for (const file of missing ?? reports.map(({ file }) => file)) {
      this.#asked.add(file);
      this.diagnostics.set(file, []);
    }
    const wanted = missing && new Set(missing);
    for (const report of reports) if (wanted?.has(report.file) ?? true) this.diagnostics.get(report.file)!.push(report);
    for (const [file, text] of this.#hasAllDeclarations ? [] : this.checked.declarations(missing)) {
      this.declarations.set(file, text);
      // TypeScript 7.0 can only write them all.
      if (!wanted?.has(file)) this.#hasAllDeclarations = true;
    }
    this.#isWhole = !missing;
  }
}
