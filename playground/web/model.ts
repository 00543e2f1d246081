// What passes between the page, the compiler worker and the runner worker.
import type { TextEdit } from "../../text/edits.js";

export const LANGUAGES = ["js", "ts", "tsx"] as const;
export type Language = (typeof LANGUAGES)[number];
export const LANGUAGE_NAMES: Record<Language, string> = { js: "JavaScript", ts: "TypeScript", tsx: "TSX" };

export interface Program {
  language: Language;
  source: string;
}

/** The program in some stored data, if that is one. */
export function toProgram(stored: { language?: unknown; source?: unknown } | null | undefined): Program | undefined {
  const language = LANGUAGES.find((known) => known === stored?.language);
  return language && typeof stored?.source === "string" ? { language, source: stored.source } : undefined;
}

/** Offsets into the source. */
export interface Range {
  from: number;
  to: number;
}

/** A change to the program that one click makes. */
export interface Action {
  title: string;
  edits?: TextEdit[];
  language?: Language;
}

export interface Problem extends Range {
  /** A warning leaves an expansion, though perhaps nothing to run. */
  severity: "error" | "warning";
  message: string;
  code?: string;
  fix?: string;
  actions?: Action[];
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
  /** `plain` gives a runnable that records nothing. */
  task: "compile" | "adopt" | "plain";
  program: Program;
}

export interface Outcome extends Compilation {
  /** The source with threads in place of its nests, if it had any. */
  adopted?: string;
  /** Whether that is exact only if the names that the source does not declare are imports. */
  assumesImports?: boolean;
  /** Why the nest in the source cannot become a thread. */
  whyNotAdopted?: Range & { reason: string };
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

export interface Uncaught {
  type: "uncaught";
  text: string;
  stack: Position[];
  /** Where a value that has no stack was thrown, in the source. */
  thrownAt?: Range;
}

/** What the page sends to a runner. */
export interface RunRequest {
  code: string;
  /** For `Math.random`, so that a run can be repeated. */
  seed: number;
}

export type RunEvent =
  | { type: "started" | "idle" | "flood" | "pong" }
  | { type: "print"; level: Level; text: string }
  | { type: "trace"; trace: Trace }
  /** The whole of a value that its trace has cut short. Runs count from 1. */
  | { type: "whole"; site: number; run: number; text: string }
  | Uncaught;

export const LIMITS = {
  seconds: 5,
  lines: 5000,
  characters: 500_000,
  /** How many of a site's values are kept. */
  values: 20,
};
