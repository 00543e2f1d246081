// What each file in tools/ provides.
import type { Command } from "./commands.js";
import type { Project } from "./project.js";
import type { Versioned } from "./versions.js";

/** What a command does with the project's source. */
export type Job = "compiles" | "checks" | "lints" | "formats";

export interface Verdict {
  job: Job;
  /** Whether the command does its job right on a file with macros. */
  macros: "yes" | "no" | "unknown";
  /** Needed only if `add` neither mends it nor advises on it. */
  remedy?: string;
}

export interface Tool {
  /** As its makers write it. */
  name: string;
  /** Its row in versions.ts. Outside that range, `add` is not called. */
  package?: Versioned;
  /** For a tool that need not be installed as a package, such as Bun. */
  version?(project: Project): string | undefined;
  /** Whether the project uses it. */
  find(project: Project): boolean;
  /** Drafts the edits, and advises on what it cannot edit. A second call changes nothing. */
  add(project: Project): void;
  /** Gives `undefined` for another tool's command, and `null` for one of its own that reads no source. Runs nothing. */
  verify(project: Project, command: Command): Verdict | null | undefined;
  /** Drafts the undoing of `add`, of any release. It is called even if `find` says no. */
  remove(project: Project): void;
}

export function verdict(job: Job, isSetUp: boolean, remedy?: string): Verdict {
  return isSetUp ? { job, macros: "yes" } : { job, macros: "no", remedy };
}
