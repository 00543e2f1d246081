// Jest. Where it compiles with Babel and Babel has a configuration, the plugin in that is enough.
import { posix } from "node:path";
import { hasFlag, type Command } from "../commands.js";
import { configOf, editConfig, hasPlugin, isModuleFile, removeUses } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { isOwn, withBases } from "../shared-configs.js";
import { verdict, type Tool } from "../tool.js";
import { babelConfigs, babelIsSetUp } from "./babel.js";
import { ENTRY, OTHER_TRANSFORMER, OWN_BABEL, unwrapTransformer, wrapTransformers } from "./jest-transform.js";

const PLUGIN = { entry: ENTRY, path: ["transform"] };
const CONFIGS = [...scriptNames("jest.config"), "jest.config.json"];
const BY_HAND = `In \`transform\`, wrap each transformer of scripts, with its options if it has any:\n["${ENTRY}", { transformer: "ts-jest" }]`;
const byHandForNext = (isModule: boolean) => String.raw`Wrap the transformer that next/jest adds:
${isModule ? "export default" : "module.exports ="} async () => {
  const settings = await createJestConfig(config)();
  const files = "^.+\\.(js|jsx|ts|tsx|mjs)$";
  settings.transform[files] = ["${ENTRY}", { transformer: settings.transform[files] }];
  return settings;
};`;
const TRANSFORM = /^(?![ \t]*\/[/*]).*\btransform["']?\s*:/m;
const NO_TRANSFORM = /\btransform["']?\s*:\s*\{\s*\}/;

/** The text of the presets and the other files that some settings name. */
function namedBy(project: Project, file: string, settings: string): string {
  const names = Array.from(settings.matchAll(/["']([^"'\s]+)["']/g), ([, name]) => name!.replace(/^<rootDir>/, "."));
  const stems = names.flatMap((name) =>
    name.startsWith(".")
      ? posix.join(posix.dirname(file), name)
      : (project.installed(`${name}/package.json`)?.slice(0, -"/package.json".length) ?? []),
  );
  const paths = stems.flatMap((stem) => [
    stem,
    ...scriptNames(stem),
    `${stem}/jest-preset.js`,
    `${stem}/jest-preset.json`,
  ]);
  return paths
    .filter((path) => !path.endsWith("package.json") && project.has(path))
    .map((path) => project.peek(path))
    .join("\n");
}

function usualConfigs({ manifest: { jest } }: Project): string[] {
  if (typeof jest === "string") return [posix.normalize(jest), ...CONFIGS];
  return jest ? [...CONFIGS, "package.json"] : CONFIGS;
}

const configs = (project: Project) => project.configs(usualConfigs(project), "jest");
const hasBabel = (project: Project) => babelConfigs(project).length > 0;
const choosesTransformers = (command: Command) => hasFlag(command, /^--(?:preset|transform)(?:=|$)/);

/** Whether Jest compiles the scripts with the project's own configuration of Babel. */
function goesThroughBabel(project: Project, file: string): boolean {
  const settings = file === "package.json" ? JSON.stringify(project.manifest.jest) : project.peek(file);
  const shared = namedBy(project, file, settings);
  const needsOwn =
    OTHER_TRANSFORMER.test(settings) ||
    OWN_BABEL.test(settings) ||
    (OTHER_TRANSFORMER.test(shared) && !shared.includes(ENTRY));
  // A `transform` takes the place of Jest's default, which is Babel.
  const skipsBabel = NO_TRANSFORM.test(settings) || (TRANSFORM.test(settings) && !/babel/i.test(settings + shared));
  return hasBabel(project) && !needsOwn && !skipsBabel;
}

export const jest: Tool = {
  name: "Jest",
  // Before 28 it cannot find a transformer by a package's `exports`.
  package: "jest",
  find: (project) => configs(project).length > 0 || project.uses("jest"),
  add(project) {
    const isBare = configs(project).length === 0 && !project.manifest.jest && !project.uses("react-scripts");
    if (project.runs("jest").some(choosesTransformers))
      project.advice.add(`A script chooses Jest's transformers, so it was not set up. ${BY_HAND}`);
    else if (isBare && project.worksWith("jest") && !hasBabel(project)) project.create("jest.config.json", "{}\n");
    for (const file of configs(project).filter((it) => !goesThroughBabel(project, it))) {
      const byHand = /["']next\/jest/.test(project.peek(file)) ? byHandForNext(isModuleFile(project, file)) : BY_HAND;
      editConfig(project, file, PLUGIN, byHand, (source, exported) =>
        wrapTransformers(source, file, exported(), hasBabel(project)),
      );
    }
  },
  verify(project, command) {
    if (command.program.text !== "jest") return undefined;
    if (choosesTransformers(command)) return verdict("compiles", hasFlag(command, /above-below/));
    const [file] = configOf(project, command, usualConfigs(project));
    if (file && hasPlugin(project, file, PLUGIN)) return verdict("compiles", true);
    return verdict("compiles", babelIsSetUp(project) && (!file || goesThroughBabel(project, file)));
  },
  remove(project) {
    for (const { file } of configs(project).flatMap((it) => withBases(project, it, "transform"))) {
      if (isOwn(project, file)) removeUses(project, file, ENTRY, unwrapTransformer);
    }
    project.deleteIfOnly("jest.config.json", "{}");
  },
};
