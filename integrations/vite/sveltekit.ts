// SvelteKit builds its service worker with no plugin but its own, so macros there would ship uncompiled.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { USES_PACKAGE } from "../../text/file-kinds.js";

interface Config {
  root: string;
  plugins: readonly { name: string }[];
  logger: { warn(message: string): void };
}

const NAMES = ["", "/index"].flatMap((index) => ["js", "ts"].map((end) => `src/service-worker${index}.${end}`));

export function warnOfServiceWorker({ root, plugins, logger }: Config): void {
  if (!plugins.some(({ name }) => name.startsWith("vite-plugin-sveltekit"))) return;
  for (const name of NAMES) {
    const file = join(root, name);
    if (!existsSync(file) || !USES_PACKAGE.test(readFileSync(file, "utf8"))) continue;
    logger.warn(`above-below: SvelteKit builds ${name} without plugins, so a macro in it or its imports will throw.`);
  }
}
