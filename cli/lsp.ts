// `above-below lsp`
import { serve } from "../editor/index.js";
import { UsageError } from "./usage.js";

export function lsp(args: string[]): undefined {
  // Some clients add their process id. The end of the input tells as well that they are gone.
  const unknown = args.find((arg) => !/^(?:--stdio|--clientProcessId(?:=\d+)?|\d+)$/.test(arg));
  if (unknown !== undefined) throw new UsageError(`Unknown option '${unknown}'.`);
  if (!args.includes("--stdio")) throw new UsageError("`lsp` needs `--stdio`. It is for an editor to start.");
  serve();
}
