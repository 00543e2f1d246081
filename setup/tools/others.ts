// What `init` cannot set up, but should not pass over in silence.
import { hasFlag, WRAPPED, type Command } from "../commands.js";
import { fields, type Project } from "../project.js";
import type { Job, Verdict } from "../tool.js";

const WITH_BUNDLER = "Build with a bundler that takes a plugin.";
const WITH_RULE = `Give its bundler a rule with \`enforce: "pre"\` and \`loader: "above-below/loader"\`.`;
const WITH_PLUGIN = `Add the plugin of "above-below/vite" to its settings for Vite.`;

/** By the program that a script runs. */
const REMEDIES: Record<string, string> = {
  tsgo: "Check types with `above-below check`.",
  "react-scripts": WITH_BUNDLER,
  unbuild: WITH_BUNDLER,
  "svelte-package": "Keep them out of the files that it packs.",
  "vue-cli-service": WITH_RULE,
  rslib: WITH_RULE,
  docusaurus: WITH_RULE,
  gatsby: WITH_RULE,
  "electron-vite": WITH_PLUGIN,
  quasar: WITH_PLUGIN,
  vinxi: WITH_PLUGIN,
  vitepress: WITH_PLUGIN,
  cypress: "Keep them out of the files that its end-to-end tests import.",
  parcel: `Add "above-below/babel" to the \`plugins\` of a .babelrc.`,
};

/** Programs that start other scripts, or now and then a tool: `yarn run -T vite`, `pnpm -r exec tsup`. */
const STARTER = /^(?:npm|run|run-[ps]|npm-run-all2?|turbo|lerna|workspaces?|concurrently|conc|-.*)$/;
/** Programs that read no source. */
const HARMLESS =
  /^(?:(?:npm|pnpm|yarn|bun):.*|rimraf|del|del-cli|shx|rm|cp|mv|mkdir|touch|chmod|cat|echo|printf|cd|pushd|popd|true|exit|test|\[|fi|done|sleep|git|husky|changeset|publint|attw|tsc-alias|svelte-kit|wait-on|serve)$/;
export const UNKNOWN = {
  macros: "unknown",
  remedy: "If it compiles or runs the source, put `above-below exec` in front of it.",
} as const;
const JOBS: Record<string, Job> = { tsgo: "checks" };

const NO_DECLARATIONS =
  "Its declarations have `any` for a thread's type. Use `above-below check --emitDeclarationOnly`.";
const OXFMT =
  "oxfmt takes no plugin, so it puts a short thread on one line. To keep its lines, put `// prettier-ignore` above it.";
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
  if (project.uses("oxfmt") || project.configs([".oxfmtrc.json", ".oxfmtrc.jsonc"]).length > 0)
    project.advice.add(OXFMT);
  const settings = project.data(".vscode/settings.json");
  for (const name of ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"].filter((it) => settings[it])) {
    project.advice.add(`The VS Code extension needs \`${name}\` off, in .vscode/settings.json.`);
  }
}

/** For a command that is no known tool's. Gives `undefined` if it reads no source. */
export function verifyOther(
  project: Project,
  { program: { text }, args, exec }: Command,
): (Omit<Verdict, "job"> & { job?: Job }) | undefined {
  const isTool = (name: string) => WRAPPED.test(name) && !(name in fields(project.manifest.scripts));
  const startsTool =
    args.some((it) => isTool(it.text)) && !args.some((it) => /^(?:above-below|i|install|add)$/.test(it.text));
  if (HARMLESS.test(text) || (STARTER.test(text) && !startsTool)) return undefined;
  if (text === "oxfmt") return { job: "formats", macros: "no", remedy: OXFMT };
  if (Object.hasOwn(REMEDIES, text) && !exec)
    return { job: JOBS[text] ?? "compiles", macros: "no", remedy: REMEDIES[text] };
  if (exec || text === "above-below") return { macros: exec ? "unknown" : "yes" };
  return UNKNOWN;
}
