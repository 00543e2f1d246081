import { pathToFileURL } from "node:url";
import type { Task } from "../race/protocol.js";

export const REQUESTS_IN_A_CALL = 1000;

/** An order of one to five lines. A few have a bad address, an unknown user or too high a total. */
function request(at: number): string {
  const lines = Array.from({ length: 1 + (at % 5) }, (_, line) => ({
    sku: `SKU-${(at * 7 + line * 11) % 50}`,
    count: 1 + ((at + line) % 4) + (at % 29 === 0 ? 90 : 0),
  }));
  return JSON.stringify({ user: at, email: at % 31 === 0 ? "none" : `user${at}@example.com`, lines });
}

/** Every result is kept, so that none of the work can be optimised away. */
export async function prepare(file: string, mode: "sync" | "async"): Promise<Task> {
  const { default: handle } = (await import(pathToFileURL(file).href)) as { default: (text: string) => unknown };
  const requests = Array.from({ length: REQUESTS_IN_A_CALL }, (_, at) => request(at));
  return () => {
    const results = requests.map((text) => handle(text));
    return mode === "async" ? Promise.all(results) : results;
  };
}
