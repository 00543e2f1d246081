// The type check of `next build`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Before this, Next has no conditions for Turbopack's rules, and may never call the hook that checks the types. */
const OLDEST_NEXT = 16;

export function refuseOldNext(): void {
  let manifest;
  try {
    manifest = require.resolve("next/package.json", { paths: [process.cwd(), __dirname] });
  } catch {
    return;
  }
  const { version } = module.require(manifest) as { version: string };
  if (parseInt(version) >= OLDEST_NEXT) return;
  throw new Error(`above-below/next needs Next.js ${OLDEST_NEXT} or later, but the project has ${version}.`);
}

/** In a process of its own, which gives its memory back to the build. */
async function succeeds(script: string, args: string[], cwd: string, output: "inherit" | "ignore"): Promise<boolean> {
  const child = spawn(process.execPath, [script, ...args], { cwd, stdio: ["ignore", output, "inherit"] });
  const [status] = await once(child, "exit");
  return status === 0;
}

export async function checkTypes(folder: string, tsconfig = "tsconfig.json"): Promise<void> {
  // With the App Router, Next has yet to write next-env.d.ts and to create or complete tsconfig.json.
  const next = require.resolve("next/dist/bin/next", { paths: [folder] });
  if (!(await succeeds(next, ["typegen"], folder, "ignore"))) throw failure("`next typegen` failed.");
  const project = resolve(folder, tsconfig);
  if (!existsSync(project)) return;
  const args = ["check", "--project", project, "--noEmit"];
  if (!(await succeeds(require.resolve("../../cli/main.js"), args, folder, "inherit"))) {
    throw failure("The type check failed.");
  }
}

/** The reasons have been printed, so a stack would only bury them. */
function failure(message: string): Error {
  return Object.assign(new Error(message), { stack: message });
}
