// What `init` cannot set up, but should not pass over in silence.
import { hasFlag } from "../commands.js";
import type { Project } from "../project.js";
import { IMPORT_LOADER } from "./node.js";

const WITH_LOADER = `Run the files with \`node ${IMPORT_LOADER}\`.`;
const WITH_BUNDLER = "Build with a bundler that takes a plugin.";
const WITH_RULE = `Give its bundler a rule with \`enforce: "pre"\` and \`loader: "above-below/loader"\`.`;
const WITH_PLUGIN = `Add the plugin of "above-below/vite" to its settings for Vite.`;

/** By the program that a script runs. */
const REMEDIES = {
  "ts-node": WITH_LOADER,
  "ts-node-dev": WITH_LOADER,
  jiti: WITH_LOADER,
  nodemon: `Give it \`--exec "above-below run"\`.`,
  mocha: "Give it `--require above-below/register`.",
  ava: `Add "--import=above-below/register" to its \`nodeArguments\`.`,
  tsgo: "Check types with `above-below check`.",
  swc: WITH_BUNDLER,
  ng: WITH_BUNDLER,
  "react-scripts": WITH_BUNDLER,
  wrangler: WITH_BUNDLER,
  unbuild: WITH_BUNDLER,
  "svelte-package": "Keep them out of the files that it packs.",
  "vue-cli-service": WITH_RULE,
  nest: WITH_RULE,
  rsbuild: WITH_RULE,
  rslib: WITH_RULE,
  docusaurus: WITH_RULE,
  gatsby: WITH_RULE,
  "electron-vite": WITH_PLUGIN,
  quasar: WITH_PLUGIN,
  vinxi: WITH_PLUGIN,
  vitepress: WITH_PLUGIN,
  playwright: "Keep them out of the files that its tests import.",
  cypress: "Keep them out of the files that its end-to-end tests import.",
  parcel: `Add "above-below/babel" to the \`plugins\` of a .babelrc.`,
};

const NO_DECLARATIONS =
  "Its declarations have `any` for a thread's type. Use `above-below check --emitDeclarationOnly`.";
const NO_CHECK = "Its type check does not hold for threads. Use `above-below check`.";

/** By the package: the bundlers' plugins that hand the source to TypeScript. */
const TYPING_PLUGINS = {
  "vite-plugin-dts": NO_DECLARATIONS,
  "unplugin-dts": NO_DECLARATIONS,
  "rollup-plugin-dts": NO_DECLARATIONS,
  "vite-plugin-checker": NO_CHECK,
};

export function adviseOnOthers(project: Project): void {
  for (const [program, remedy] of Object.entries(REMEDIES)) {
    const isUsed = project.runs(program).some((command) => !hasFlag(command, /above-below/));
    if (isUsed) project.advice.add(`\`${program}\` was not set up, and does not know the macros. ${remedy}`);
  }
  for (const [name, remedy] of Object.entries(TYPING_PLUGINS)) {
    if (project.wanted(name)) project.advice.add(`\`${name}\` does not know the macros. ${remedy}`);
  }
  if (project.manifest.workspaces || project.has("pnpm-workspace.yaml")) {
    project.advice.add("Run `init` in each package of the workspace too.");
  }
  if (project.has("package.json") && !project.wanted("above-below") && !project.installed("above-below/package.json")) {
    project.advice.add("Install the package, from its tarball or its git URL:\nnpm install --save-dev PACKAGE");
  }
}
