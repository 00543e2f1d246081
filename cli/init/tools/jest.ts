// Jest. Where it compiles with Babel and Babel has a configuration, the plugin in that is enough.
import { posix } from "node:path";
import * as t from "@babel/types";
import { Code, layoutOf, printValue, type Value } from "../edit/layout.js";
import { addProperty, objectsOf } from "../edit/settings.js";
import { hasString, insertion, textOf, Unsafe, type Edit, type Source } from "../edit/source.js";
import { cannotFollow, certainValue, nameOf, writtenValue } from "../edit/values.js";
import { settingsOf } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";
import { babelConfig } from "./babel.js";

const ENTRY = "above-below/jest";
const BY_HAND = `In \`transform\`, wrap each transformer of scripts, with its options if it has any:\n["${ENTRY}", { transformer: "ts-jest" }]`;
const BY_HAND_FOR_NEXT = String.raw`Wrap the transformer that next/jest adds:
export default async () => {
  const settings = await createJestConfig(config)();
  const files = "^.+\\.(js|jsx|ts|tsx|mjs)$";
  settings.transform[files] = ["${ENTRY}", { transformer: settings.transform[files] }];
  return settings;
};`;
const OTHER_TRANSFORMER = /["'](?:ts-jest|@swc\/jest|@swc-node\/jest|@sucrase\/jest-plugin|esbuild-jest|next\/jest)\b/;
const TRANSFORM = /^(?![ \t]*\/[/*]).*\btransform["']?\s*:/m;
const NO_TRANSFORM = /\btransform["']?\s*:\s*\{\s*\}/;
const TYPESCRIPT = String.raw`^.+\.tsx?$`;

/** What ts-jest's presets transform, and how. The project's own `transform` goes before a preset's. */
const PRESETS = new Map(
  Object.entries<{ files: string; transformer: Value }>({
    "ts-jest": { files: TYPESCRIPT, transformer: "ts-jest" },
    "ts-jest/presets/default": { files: TYPESCRIPT, transformer: "ts-jest" },
    "ts-jest/presets/default-esm": { files: TYPESCRIPT, transformer: ["ts-jest", { useESM: true }] },
    "ts-jest/presets/js-with-ts": { files: String.raw`^.+\.[tj]sx?$`, transformer: "ts-jest" },
  }),
);

/** Puts ours around a transformer, whose own text stays as it is. */
function wrap(source: Source, value: t.Node): Edit[] {
  const [before, after] = printValue([ENTRY, { transformer: new Code("\0") }], layoutOf(source)).split("\0");
  return [insertion(value.start!, before!), insertion(value.end!, after!)];
}

/** Whether an entry of `transform` may take a file with one of these extensions. */
function mayTake(entry: t.ObjectProperty, ...extensions: string[]): boolean {
  try {
    const pattern = new RegExp(nameOf(entry) ?? "");
    return extensions.some((extension) => pattern.test(`/src/a.${extension}`));
  } catch {
    return true;
  }
}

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

function setUpObject(source: Source, config: t.ObjectExpression, hasBabel: boolean): Edit[] {
  if (writtenValue(config, "projects")) throw new Unsafe("it has `projects`");
  const transform = certainValue(source, config, "transform");
  const tables = transform ? objectsOf(source, transform) : [];
  const entries = tables.flatMap(({ properties }) => properties.filter((it) => t.isObjectProperty(it)));
  const wanted = (text: string) => OTHER_TRANSFORMER.test(text) || (!hasBabel && /["']babel-jest["']/.test(text));
  const transformers = entries.map(({ value }) => value).filter((value) => wanted(textOf(source, value)));
  const own = entries.find(
    (it) =>
      !transformers.includes(it.value) &&
      !/babel-jest/.test(textOf(source, it.value)) &&
      mayTake(it, "ts", "tsx", "js"),
  );
  if (own) throw new Unsafe(`it has a transformer of its own, \`${textOf(source, own.value).split("\n")[0]}\``);
  const wrapped = transformers.flatMap((value) => wrap(source, value));

  // Jest takes the first pattern that matches.
  const add = (files: string, value: Value, place: "first" | "last" = "first") =>
    transform
      ? tables.flatMap((table) => addProperty(source, table, files, value, place))
      : addProperty(source, config, "transform", { [files]: value });
  const name = writtenValue(config, "preset");
  const preset = t.isStringLiteral(name) ? PRESETS.get(name.value) : undefined;
  const isPresetReplaced = entries.some((it) => mayTake(it, "ts"));
  if (preset && !isPresetReplaced)
    return [...wrapped, ...add(preset.files, [ENTRY, { transformer: preset.transformer }], "last")];
  if (wrapped.length > 0) return wrapped;
  // `ts-jest config:init` spreads the default preset's table, which would replace an entry with the same pattern.
  if (transform && source.text.includes("createDefaultPreset()"))
    return add(String.raw`\.tsx?$`, [ENTRY, { transformer: "ts-jest" }]);
  const unknown = name ?? tables.flatMap(({ properties }) => properties)[0];
  if (unknown) throw cannotFollow(source, unknown);
  return hasBabel && !transform ? [] : add(String.raw`\.[jt]sx?$`, ENTRY);
}

export function jest(project: Project): boolean {
  const named = typeof project.manifest.jest === "string" ? [posix.normalize(project.manifest.jest)] : [];
  const files = project.configs([...scriptNames("jest.config"), "jest.config.json", ...named], "jest");
  const hasBabel = babelConfig(project) !== undefined;
  if (project.manifest.jest instanceof Object) files.push("package.json");
  if (files.length + named.length === 0 && project.uses("jest") && !hasBabel && !project.uses("react-scripts")) {
    files.push("jest.config.json");
    project.create("jest.config.json", "{}\n");
  }
  for (const file of files) {
    const settings = file === "package.json" ? JSON.stringify(project.manifest.jest) : project.peek(file);
    const shared = namedBy(project, file, settings);
    const needsOwn = OTHER_TRANSFORMER.test(settings) || (OTHER_TRANSFORMER.test(shared) && !shared.includes(ENTRY));
    // A `transform` takes the place of Jest's default, which is Babel.
    const skipsBabel = NO_TRANSFORM.test(settings) || (TRANSFORM.test(settings) && !/babel/i.test(settings + shared));
    if (hasBabel && !needsOwn && !skipsBabel) continue;
    project.edit(file, /["']next\/jest/.test(settings) ? BY_HAND_FOR_NEXT : BY_HAND, (source) =>
      hasString(source, ENTRY)
        ? []
        : settingsOf(source, file, "jest").flatMap((it) => setUpObject(source, it, hasBabel)),
    );
  }
  return files.length > 0 || project.uses("jest");
}
