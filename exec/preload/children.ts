// Child processes and workers get the preload, even if they are given an environment of their own.
import processes from "node:child_process";
import threads from "node:worker_threads";
import { withPreload } from "../environment.js";
import { patch } from "./patch.js";
import type { View } from "./view.js";

type Options = { env?: NodeJS.ProcessEnv; shell?: unknown };

export function patchChildren(view: View): void {
  const complete = (env = process.env) => withPreload(env, view.run.path);

  for (const name of ["spawn", "spawnSync", "execFile", "execFileSync", "execSync", "fork"]) {
    patch(processes, name, (call, [program, ...rest]) => {
      if (name !== "fork" && program !== process.execPath) view.noteNative(String(program));
      // The options follow the list of arguments, and either may be left out.
      const place = Array.isArray(rest[0]) || (rest[0] == null && rest.length > 1 && name !== "execSync") ? 1 : 0;
      const [before, after] = [rest.slice(0, place), rest.slice(place)];
      const options = (typeof after[0] === "function" ? undefined : after.shift()) as Options | undefined;
      return call(program, ...before, { ...options, env: complete(options?.env ?? undefined) }, ...after);
    });
  }

  patch(process, "dlopen", (call, args) => (view.noteNative(String(args[1])), call(...args)));

  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [string | URL, threads.WorkerOptions?], target) {
      const { env, execArgv } = options ?? {};
      // Without either, a worker inherits the options of its parent.
      const hasOwn = typeof env !== "symbol" && (env || execArgv);
      return Reflect.construct(Worker, [file, hasOwn ? { ...options, env: complete(env) } : options], target);
    },
  });
}
