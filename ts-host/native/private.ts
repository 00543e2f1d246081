// All that is used of TypeScript 7's API and that it does not publish.
import type { ChildProcess } from "node:child_process";

/**
 * The API ends its server with a signal, at which the server may print "context canceled" to our standard error. It has
 * nothing to save, so it gets a signal that it cannot answer. The process is unpublished, and may be missing one day.
 */
export function endingQuietly<Api extends object>(api: Api): Api {
  const child = (api as { client?: { channel?: { child?: ChildProcess } } }).client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, "SIGKILL");
  return api;
}
