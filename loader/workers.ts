// Workers get the loader, also where Node would not pass it on.
import { syncBuiltinESMExports } from "node:module";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";

const REGISTER = require.resolve("../integrations/register.js");

/** The flags that give another Node the loader. */
export const IMPORT_FLAGS = ["--import", pathToFileURL(REGISTER).href] as const;

/**
 * A worker inherits the flags that Node was started with, not those added to `process.execArgv` since. And one that is
 * made from a string ignores `--import`.
 */
export function patchWorker(): void {
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [file, options]: [string | URL, threads.WorkerOptions?], target) {
      const start = (execArgv: string[]) => Reflect.construct(Worker, [file, { ...options, execArgv }], target);
      const inherits = !options?.eval && !process.execArgv.includes(IMPORT_FLAGS[1]);
      if (inherits || options?.execArgv) return Reflect.construct(Worker, [file, options], target);
      const flags = [...process.execArgv, ...(options?.eval ? ["--require", REGISTER] : [])];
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
