// esbuild works in a child process. A signal to the whole group, as from Ctrl-C, ends that even if the program goes on.
import { createRequire } from "node:module";
import type * as Esbuild from "./esbuild/lib/main.js";

const CLIENT = require.resolve("./esbuild/lib/main.js");

const load = () => createRequire(__filename)(CLIENT) as typeof Esbuild;

let client = load();

/**
 * A client never starts its process again, so another copy of it takes over. Its `stop` will not do, as that leaves
 * the other requests unanswered. Throws a failure that is the code's own.
 */
function restartAfter(failed: typeof Esbuild, failure: unknown): typeof Esbuild {
  if ((failure as Partial<Esbuild.TransformFailure>).errors) throw failure;
  if (client === failed) {
    delete require.cache[CLIENT];
    client = load();
  }
  return client;
}

export function transformSync(code: string, options: Esbuild.TransformOptions): Esbuild.TransformResult {
  try {
    return client.transformSync(code, options);
  } catch (error) {
    return restartAfter(client, error).transformSync(code, options);
  }
}

export function transform(code: string, options: Esbuild.TransformOptions): Promise<Esbuild.TransformResult> {
  const asked = client;
  return asked.transform(code, options).catch((error) => restartAfter(asked, error).transform(code, options));
}
