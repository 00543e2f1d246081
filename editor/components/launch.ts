// `above-below lsp --with SERVER`: runs a framework's own language server in this process.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { findPackage, scriptOf } from "../../host/packages.js";
import { sourceError } from "../../host/source-error.js";
import { attachToServer } from "./attach.js";

/** By command. `within` is another package that brings the server along. */
const SERVERS: Record<string, { name: string; within?: string }> = {
  "astro-ls": { name: "@astrojs/language-server", within: "@astrojs/check" },
  svelteserver: { name: "svelte-language-server" },
};

export function serveWith(command: string, args: string[]): void {
  const server = Object.hasOwn(SERVERS, command) ? SERVERS[command] : undefined;
  if (!server) throw sourceError("--with must be followed by `svelteserver` or `astro-ls`.");
  const { name, within } = server;
  const folders = [process.cwd(), (within && findPackage(within)?.folder) ?? [], onPath(command)].flat();
  const found = folders.map((folder) => findPackage(name, folder)).find(Boolean);
  const script = found && scriptOf(found, command);
  if (!script) throw sourceError(`${command} is not installed. Add it with \`npm install --save-dev ${name}\`.`);
  attachToServer();
  process.argv = [process.execPath, script, ...args];
  createRequire(script)(script);
}

/** Where to look for the package of a command on the PATH, which is a link into it, or on Windows a script beside it. */
function onPath(command: string): string[] {
  const files = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));
  return files.filter((file) => existsSync(file)).map((file) => join(realpathSync(file), ".."));
}
