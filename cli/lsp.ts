// `above-below lsp`
import { serve, serveWith } from "../editor/index.js";
import { UsageError } from "./usage.js";

export function lsp(args: string[]): undefined {
  if (args[0] === "--with") {
    if (!args[1]) throw new UsageError("--with must be followed by a server, such as `svelteserver` or `astro-ls`.");
    return void serveWith(args[1], args.slice(2));
  }
  // Some clients add their process id. The end of the input tells as well that they are gone.
  const unknown = args.find((arg) => !/^(?:--stdio|--clientProcessId(?:=\d+)?|\d+)$/.test(arg));
  if (unknown !== undefined) throw new UsageError(`Unknown option '${unknown}'.`);
  if (!args.includes("--stdio")) throw new UsageError("`lsp` needs `--stdio`. It is for an editor to start.");
  serve();
}
