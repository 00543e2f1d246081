// ts-jest compiles a whole program, whose files it takes from Jest's `cacheFS` and not from its arguments.
import { readFileSync } from "node:fs";
import { expand, isProjectFile } from "../../loader/expand.js";

type Files = Map<string, string>;

class ExpandedFiles extends Map<string, string> {
  constructor(private readonly written: Files) {
    super();
  }

  override get(file: string): string | undefined {
    return super.get(file) ?? this.#expand(file) ?? this.written.get(file);
  }

  #expand(file: string): string | undefined {
    if (!isProjectFile(file)) return undefined;
    try {
      const source = this.written.get(file) ?? readFileSync(file, "utf8");
      const code = expand(source, file)?.code ?? source;
      this.set(file, code);
      return code;
    } catch {
      // A fault is reported when the file itself is transformed.
      return undefined;
    }
  }

  /** Under `--watch`, ts-jest turns to a newer cache once Jest has emptied this one. */
  override get size(): number {
    return this.written.size;
  }
}

const views = new WeakMap<Files, Files>();

/** Jest's cache of the files' texts, as it would be without macros. */
export function expandedFiles(written: Files = new Map()): Files {
  if (!views.has(written)) views.set(written, new ExpandedFiles(written));
  return views.get(written)!;
}
