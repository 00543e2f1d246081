// Jest. Where it compiles with Babel and Babel has a configuration, the plugin in that is enough.
import { posix } from "node:path";
import { hasFlag } from "../commands.js";
import { hasString } from "../edit/source.js";
import { scriptNames, type Project } from "../project.js";
import { babelConfig } from "./babel.js";
import { ENTRY, OTHER_TRANSFORMER, OWN_BABEL, wrapTransformers } from "./jest-transform.js";

/** An older Jest cannot find a transformer by a package's `exports`. */
const OLDEST = 28;
const BY_HAND = `In \`transform\`, wrap each transformer of scripts, with its options if it has any:\n["${ENTRY}", { transformer: "ts-jest" }]`;
const BY_HAND_FOR_NEXT = String.raw`Wrap the transformer that next/jest adds:
export default async () => {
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

export function jest(project: Project): boolean {
  const named = typeof project.manifest.jest === "string" ? [posix.normalize(project.manifest.jest)] : [];
  const files = project.configs([...scriptNames("jest.config"), "jest.config.json", ...named], "jest");
  const hasBabel = babelConfig(project) !== undefined;
  if (project.manifest.jest instanceof Object) files.push("package.json");
  const isToldInScript = project.runs("jest").some((command) => hasFlag(command, /^--(?:preset|transform)(?:=|$)/));
  if (isToldInScript) project.advice.add(`A script chooses Jest's transformers, so it was not set up. ${BY_HAND}`);
  else if (files.length + named.length === 0 && project.uses("jest") && !hasBabel && !project.uses("react-scripts")) {
    if (project.mustUpgrade("jest", OLDEST)) return true;
    files.push("jest.config.json");
    project.create("jest.config.json", "{}\n");
  }
  for (const file of files) {
    const settings = file === "package.json" ? JSON.stringify(project.manifest.jest) : project.peek(file);
    const shared = namedBy(project, file, settings);
    const needsOwn =
      OTHER_TRANSFORMER.test(settings) ||
      OWN_BABEL.test(settings) ||
      (OTHER_TRANSFORMER.test(shared) && !shared.includes(ENTRY));
    // A `transform` takes the place of Jest's default, which is Babel.
    const skipsBabel = NO_TRANSFORM.test(settings) || (TRANSFORM.test(settings) && !/babel/i.test(settings + shared));
    if (hasBabel && !needsOwn && !skipsBabel) continue;
    if (project.mustUpgrade("jest", OLDEST)) break;
    project.edit(file, /["']next\/jest/.test(settings) ? BY_HAND_FOR_NEXT : BY_HAND, (source) =>
      hasString(source, ENTRY) ? [] : wrapTransformers(source, file, hasBabel),
    );
  }
  return files.length > 0 || project.uses("jest");
}
