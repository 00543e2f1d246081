// Workers and child processes get the loader, also where Node would not pass it on.
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";

const NAME = "above-below/register";
const PATH = require.resolve("../integrations/register.js");
const HREF = pathToFileURL(PATH).href;

/** For a process that was not started with the loader's flag. */
export function addLoaderFlag(): void {
  process.execArgv.push("--import", HREF);
}

/** A child looks for `--import above-below/register` from its own working directory, so it is given the whole path. */
export function makeLoaderFlagsAbsolute(): void {
  const placeFor = (flag: string) => (flag === "--import" ? HREF : PATH);
  const { execArgv, env } = process;
  execArgv.forEach((word, index) => {
    const [flag = "", value] = word === NAME ? [execArgv[index - 1], word] : word.split("=");
    if (value === NAME && /^(?:--import|--require|-r)$/.test(flag))
      execArgv[index] = word.replace(NAME, () => placeFor(flag));
  });
  if (!env.NODE_OPTIONS?.includes(NAME)) return;
  env.NODE_OPTIONS = env.NODE_OPTIONS.replace(
    /(?<!\S)(--import|--require|-r)(?:=| +)("?)above-below\/register\2(?!\S)/g,
    (_, flag: string) => `${flag} ${JSON.stringify(placeFor(flag))}`,
  );
}

/**
 * A worker inherits the flags that Node was started with, and not today's `process.execArgv`. That will not do after
 * `addLoaderFlag` or `process.chdir`, nor for a worker that is made from a string, which ignores `--import`.
 */
export function patchWorker(): void {
  const [firstFolder, hadFlag] = [process.cwd(), process.execArgv.includes(HREF)];
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [string | URL, threads.WorkerOptions?], target) {
      const start = (execArgv: string[]) => Reflect.construct(Worker, [file, { ...options, execArgv }], target);
      const inherits = !options?.eval && process.execArgv.includes(HREF) === hadFlag && process.cwd() === firstFolder;
      if (inherits || options?.execArgv) return Reflect.construct(Worker, [file, options], target);
      const flags = [...process.execArgv, ...(options?.eval ? ["--require", PATH] : [])];
      try {
        return start(flags);
      } catch (error) {
        // A flag for the whole process, such as V8's, can be inherited but not given.
        if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_INVALID_EXEC_ARGV") throw error;
        const refused = (error as Error).message.split(/:? |,/);
        return start(flags.filter((flag) => !refused.includes(flag)));
      }
    },
  });
  syncBuiltinESMExports();
}
