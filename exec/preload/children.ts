// Child processes and workers get the preload, even if they are given an environment of their own.
import processes from "node:child_process";
import threads from "node:worker_threads";
import { hasPreload, withPreload } from "../environment.js";
import { patch } from "./patch.js";
import type { View } from "./view.js";

export function patchChildren(view: View): void {
  const complete = (env = process.env) => withPreload(env, view.run.path);

  const noteProgram = (program: unknown) => {
    if (![process.execPath, "node"].includes(String(program))) view.noteNative(String(program));
  };

  for (const name of ["spawnSync", "execFileSync", "execSync"]) {
    patch(processes, name, (call, [program, ...rest]) => {
      noteProgram(program);
      // The options follow the list of arguments, and either may be left out.
      const place = Array.isArray(rest[0]) || (rest[0] == null && rest.length > 1) ? 1 : 0;
      const options = rest[place] as { env?: NodeJS.ProcessEnv } | undefined;
      return call(program, ...rest.slice(0, place), {
        ...options,
        env: complete(withInherited(options?.env ?? process.env)),
      });
    });
  }

  // All other ways end in this private method. Without it, a child still inherits the variables in the usual way.
  patch(processes.ChildProcess.prototype, "spawn", (call, [given]) => {
    const options = given as { file?: string; args?: string[]; envPairs?: string[] };
    // That is esbuild, serving its interface for Node.
    if (!(view.servesEsbuild && options.args?.[1]?.startsWith("--service="))) noteProgram(options.file);
    if (!Array.isArray(options.envPairs)) return call(options);
    const env = complete(Object.fromEntries(options.envPairs.map((pair) => pair.split(/(?<=.)=(.*)/s, 2))));
    return call({ ...options, envPairs: Object.entries(env).map((pair) => pair.join("=")) });
  });

  patch(process, "dlopen", (call, args) => (view.noteNative(String(args[1])), call(...args)));

  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [string | URL, threads.WorkerOptions?], target) {
      const { env, execArgv } = options ?? {};
      // Without either, a worker inherits the options of its parent. Given `env`, Node refuses some NODE_OPTIONS.
      const hasOwn = typeof env !== "symbol" && (env || (execArgv && !hasPreload(process.env)));
      return Reflect.construct(Worker, [file, hasOwn ? { ...options, env: complete(env) } : options], target);
    },
  });
}

/** Node gives a child all of `Object.create(process.env)`. */
function withInherited(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const all: NodeJS.ProcessEnv = {};
  for (const name in env) all[name] = env[name];
  return all;
}
