// Bun and Deno may be installed as packages, but are usually on the PATH.
import { spawnSync } from "node:child_process";
import type { Project } from "./project.js";

export function runtimeVersion(project: Project, name: "bun" | "deno"): string | undefined {
  const ask = () => spawnSync(name, ["--version"], { encoding: "utf8", timeout: 10_000 }).stdout;
  return project.version(name) ?? /\d+\.\d+\.\d+/.exec(ask() ?? "")?.[0];
}
