// What a host must give for a refactoring to ask TypeScript. Positions are in the texts as they are written.
import type { Range } from "../../text/range.js";
import type { Options } from "../source-file.js";

export interface TypeReport extends Range {
  file: string;
  code: number;
  message: string;
  /** One of the warnings of `check`, which `tsc` never gives. */
  isWarning: boolean;
}

/** As code at that place can write them. */
export interface Types {
  own: string;
  /** What the place asks for, as a parameter does of its argument. */
  expected(): string | undefined;
}

/** One state of the project. Where `files` are given, the answer need not cover any others. */
export interface Checked {
  diagnostics(files?: string[]): TypeReport[];
  /** The text of each declaration file, by its source. */
  declarations(files?: string[]): Map<string, string>;
  typesAt(file: string, ranges: Range[]): (Types | undefined)[];
  close(): void;
}

/** Opens the project with `texts` in place of those files. They are seen as by `check`, or else as by plain `tsc`. */
export type Check = (texts: Map<string, string>, by: "check" | "tsc") => Checked;

/** A file that is to be rewritten. */
export interface Original {
  file: string;
  text: string;
  options: Options;
}
