// `above-below check --with TOOL`: runs a framework's own type check in this process. The tool turns components into
// TypeScript as ever. That text gets a twin on its way to the compiler, and errors are led back to it, so the
// tool's own mapping, options and output all still hold.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findPackage, scriptOf, type Package } from "../../host/packages.js";
import { Refusal } from "../../ts-host/index.js";
import { attachToService } from "./service.js";
import { attachToSvelte } from "./svelte.js";
import { attachToVue } from "./vue.js";

interface Tool {
  /** The package that loads TypeScript. */
  checker: string;
  /** `load` is a `require` inside that package. `onUse` is to be called once macros are sure to be typed. */
  attach(load: NodeJS.Require, onUse: () => void): void;
  /** With these it has another process check the types. */
  refused?: RegExp;
}

const TOOLS: Record<string, Tool> = {
  astro: { checker: "@astrojs/check", attach: attachToService },
  "svelte-check": { checker: "svelte-check", attach: attachToSvelte, refused: /^--(?:incremental|tsgo[\w-]*)(?:=|$)/ },
  "vue-tsc": { checker: "vue-tsc", attach: attachToVue },
};

/** With these a tool may rightly end without having looked at a type. */
const INFORMING = /^(?:-v|--version|--diagnostic-sources(?:=.*)?)$/;

export async function checkWithTool([name = "", ...args]: string[]): Promise<undefined> {
  const tool = Object.hasOwn(TOOLS, name) && (name !== "astro" || args[0] === "check") ? TOOLS[name] : undefined;
  if (!tool) throw new Refusal("--with must be followed by `vue-tsc`, `svelte-check` or `astro check`.");
  const refused = args.find((arg) => tool.refused?.test(arg));
  if (refused)
    throw new Refusal(`${name} ${refused} checks types in another process, where macros have none. Leave it out.`);

  const script = scriptOf(demandPackage(name), name)!;
  const { folder } = demandPackage(tool.checker);
  demandClassic(folder, name);
  let isUsed = args.some((arg) => INFORMING.test(arg));
  tool.attach(createRequire(join(folder, "package.json")), () => (isUsed = true));
  // A later version of the tool might find its way around the hooks, and would then pass any thread.
  process.on("exit", (code) => {
    if (code !== 0 || isUsed) return;
    console.error(`above-below check: ${name} ended without checking types through this command, so nothing is known.`);
    process.exitCode = 1;
  });

  process.argv = [process.execPath, script, ...args];
  await import(pathToFileURL(script).href);
  return undefined;
}

function demandPackage(name: string): Package {
  const found = findPackage(name);
  if (found) return found;
  throw new Refusal(`${name} is not installed in this project. Add it with \`npm install --save-dev ${name}\`.`);
}

/** The tool loads the package `typescript`, whichever `tsc` runs. */
function demandClassic(folder: string, name: string): void {
  const version = findPackage("typescript", folder)?.manifest.version ?? "none";
  if (/^[56]\./.test(version)) return;
  const fix = "Add it with `npm install --save-dev typescript@6`.";
  throw new Refusal(`With ${name} this needs TypeScript 5 or 6, but the project has ${version}. ${fix}`);
}
