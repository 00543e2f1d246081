// The rewriter and the libraries' workloads belong to the tests, which are plain JavaScript.
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Task } from "../race/protocol.js";
import { root } from "../workspace.js";

export const load = createRequire(join(root, "test/libraries/"));

export interface Libraries {
  LIBRARY_NAMES: string[];
  copyLibrary(name: string, folder: string, change: (source: string) => string): string;
}

export interface Rewriter {
  rewrite(source: string): { code: string; made: Record<string, number> };
  rewriteTyped(source: string): { code: string; made: Record<string, number> };
}

export interface Job {
  workload(library: unknown): Task;
}
