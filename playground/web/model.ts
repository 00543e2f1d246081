// What passes between the page, the compiler worker and the runner worker.

export const LANGUAGES = ["js", "ts", "tsx"] as const;
export type Language = (typeof LANGUAGES)[number];

export interface Program {
  language: Language;
  source: string;
}

/** Offsets into the source. */
export interface Range {
  from: number;
  to: number;
}

export interface Problem extends Range {
  /** A warning leaves an expansion, though perhaps nothing to run. */
  severity: "error" | "warning";
  message: string;
  code?: string;
  fix?: string;
}

/** A place whose values are recorded. Its index among the program's sites identifies it. */
export interface Site extends Range {
  kind: "value" | "wrapper" | "variable";
  name?: string;
}

export interface Runnable {
  /** An ES module that reports its steps' values. */
  code: string;
  /** Source map mappings from `code` to the source. */
  mappings: string;
  sites: Site[];
}

export interface Compilation {
  problems: Problem[];
  expansion?: string;
  runnable?: Runnable;
}

export interface Request {
  task: "compile" | "adopt";
  program: Program;
}

export interface Outcome extends Compilation {
  /** The source with threads in place of its nests, if it had any. */
  adopted?: string;
  /** Why the nest in the source cannot become a thread. */
  whyNotAdopted?: string;
}

/** What one site has given so far. */
export interface Trace {
  site: number;
  count: number;
  first: string[];
  /** The latest value, where that is not among the first and is a primitive. */
  last?: string;
}

/** A place in `Runnable.code`. Both count from 0. */
export interface Position {
  line: number;
  column: number;
}

export type Level = "log" | "warn" | "error";

export type RunEvent =
  | { type: "started" | "idle" | "flood" | "pong" }
  | { type: "print"; level: Level; text: string }
  | { type: "trace"; trace: Trace }
  | { type: "uncaught"; text: string; stack: Position[] };

export const LIMITS = {
  seconds: 5,
  lines: 5000,
  characters: 500_000,
  /** How many of a site's values are kept. */
  values: 20,
};
