// Puts our transformer around those in Jest's `transform`, and around those that its preset would add.
import * as t from "@babel/types";
import { Code, layoutOf, printValue, type Value } from "../edit/layout.js";
import type { End } from "../edit/members.js";
import { removeWithHolders, unwrap } from "../edit/removal.js";
import { addProperty, objectsOf } from "../edit/settings.js";
import { insertion, textOf, Unsafe, type Edit, type Source } from "../edit/source.js";
import { alternatives, cannotFollow, certainValue, nameOf, writtenValue } from "../edit/values.js";
import { settingsOf } from "../plugins.js";

export const ENTRY = "above-below/jest";
export const OTHER_TRANSFORMER =
  /["'](?:ts-jest|@swc\/jest|@swc-node\/jest|@sucrase\/jest-plugin|esbuild-jest|next\/jest)\b/;
/** Options of babel-jest that keep it from the project's configuration. */
export const OWN_BABEL = /\b(?:configFile|babelrc)["']?\s*:/;
const TYPESCRIPT = String.raw`^.+\.tsx?$`;
const BEFORE_SPREAD = String.raw`\.tsx?$`;
const BARE_BABEL = ["babel-jest", { babelrc: false, configFile: false }];
const AS_WRITTEN = String.raw`\.[cm]?jsx?$`;

/** What ts-jest's presets transform, and how. The project's own `transform` goes before a preset's. */
const PRESETS = new Map(
  Object.entries<{ files: string; transformer: Value }>({
    "ts-jest": { files: TYPESCRIPT, transformer: "ts-jest" },
    "ts-jest/presets/default": { files: TYPESCRIPT, transformer: "ts-jest" },
    "ts-jest/presets/default-esm": { files: String.raw`^.+\.m?tsx?$`, transformer: ["ts-jest", { useESM: true }] },
    "ts-jest/presets/js-with-ts": { files: String.raw`^.+\.[tj]sx?$`, transformer: "ts-jest" },
  }),
);

/** Puts ours around a transformer, whose own text stays as it is. */
function wrap(source: Source, value: t.Node): Edit[] {
  const [before, after] = printValue([ENTRY, { transformer: new Code("\0") }], layoutOf(source)).split("\0");
  return [insertion(value.start!, before!), insertion(value.end!, after!)];
}

/** Whether an entry of `transform` may take one of these files. */
function mayTake(entry: t.ObjectProperty, ...files: string[]): boolean {
  try {
    const pattern = new RegExp(nameOf(entry) ?? "");
    return files.some((file) => pattern.test(`/${file}`));
  } catch {
    return true;
  }
}

/** Whether `transform` starts as `ts-jest config:init` writes it. What any other spread holds is not known. */
function spreadsDefault(source: Source, { properties }: t.ObjectExpression): boolean {
  const isDefault = (node: t.Node) => textOf(source, node) === "createDefaultPreset().transform";
  const spreads = properties.filter((it) => t.isSpreadElement(it));
  const unknown = spreads.find((it) => it !== properties[0] || !alternatives(source, it.argument).every(isDefault));
  if (unknown) throw cannotFollow(source, unknown);
  return spreads.length > 0;
}

/** `table` is the configuration's `transform`. Jest takes the first pattern that matches, and a preset's come last. */
function setUpTable(
  source: Source,
  config: t.ObjectExpression,
  table: t.ObjectExpression | undefined,
  hasBabel: boolean,
): Edit[] {
  const entries = table?.properties.filter((it) => t.isObjectProperty(it)) ?? [];
  const named = ({ value }: t.ObjectProperty) =>
    textOf(source, (t.isArrayExpression(value) && value.elements[0]) || value);
  const lacksPlugin = (it: t.ObjectProperty) => !hasBabel || OWN_BABEL.test(textOf(source, it.value));
  const wanted = entries.filter(
    (it) => OTHER_TRANSFORMER.test(named(it)) || (/["']babel-jest["']/.test(named(it)) && lacksPlugin(it)),
  );
  const own = entries.find(
    (it) => !wanted.includes(it) && !/babel-jest/.test(named(it)) && mayTake(it, "src/a.ts", "src/a.tsx", "src/a.js"),
  );
  if (own) throw new Unsafe(`it has a transformer of its own, \`${textOf(source, own.value).split("\n")[0]}\``);
  const wrapped = wanted.flatMap(({ value }) => wrap(source, value));
  const add = (files: string, value: Value, end: End = "last") => [
    ...wrapped,
    ...(table
      ? addProperty(source, table, files, value, end)
      : addProperty(source, config, "transform", { [files]: value })),
  ];

  if (table && spreadsDefault(source, table)) {
    if (entries.some((it) => mayTake(it, "a.ts", "a.tsx"))) throw cannotFollow(source, table.properties[0]!);
    // With the very same pattern, the spread would replace it.
    return add(BEFORE_SPREAD, [ENTRY, { transformer: "ts-jest" }], "first");
  }
  const name = writtenValue(config, "preset");
  const preset = t.isStringLiteral(name) ? PRESETS.get(name.value) : undefined;
  if (preset) {
    const files = ["a.ts", "a.tsx", "a.js"].filter((file) => new RegExp(preset.files).test(file));
    const isReplaced = files.every((file) => entries.some((it) => mayTake(it, file)));
    return isReplaced ? wrapped : add(preset.files, [ENTRY, { transformer: preset.transformer }]);
  }
  if (wrapped.length > 0) return wrapped;
  const unknown = name ?? table?.properties[0];
  if (unknown) throw cannotFollow(source, unknown);
  if (!table) return hasBabel ? [] : add(String.raw`\.[jt]sx?$`, ENTRY);
  // An empty table means that the tests run as they are written, whatever Babel is told for the build.
  return add(AS_WRITTEN, hasBabel ? [ENTRY, { transformer: BARE_BABEL }] : ENTRY);
}

export function wrapTransformers(source: Source, file: string, exported: t.Node, hasBabel: boolean): Edit[] {
  const edits = settingsOf(source, file, "jest", exported).flatMap((config) => {
    if (writtenValue(config, "projects")) throw new Unsafe("it has `projects`");
    const transform = certainValue(source, config, "transform");
    const tables = transform ? objectsOf(source, transform) : [undefined];
    return tables.flatMap((table) => setUpTable(source, config, table, hasBabel));
  });
  // Several configurations may share one table.
  return [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()];
}

/** Whether `wrapTransformers` made the whole entry, for files that a preset or an empty table had settled. */
function isAdded(source: Source, entry: t.ObjectProperty, transformer: t.Node): boolean {
  const bare = (text: string) => text.replace(/[\s"',]/g, "");
  const isWritten = (value: Value) => bare(textOf(source, transformer)) === bare(printValue(value, layoutOf(source)));
  const files = nameOf(entry);
  if (files === AS_WRITTEN) return isWritten(BARE_BABEL);
  if (files === BEFORE_SPREAD) return isWritten("ts-jest") && source.text.includes("createDefaultPreset().transform");
  return [...PRESETS].some(
    ([name, preset]) =>
      preset.files === files &&
      isWritten(preset.transformer) &&
      source.nodes.some(
        (it) => t.isObjectProperty(it) && nameOf(it) === "preset" && t.isStringLiteral(it.value, { value: name }),
      ),
  );
}

/** Undoes `wrapTransformers` for the first entry that has ours. */
export function unwrapTransformer(source: Source): Edit[] {
  for (const entry of source.nodes.filter((node) => t.isObjectProperty(node))) {
    const [name, options] = t.isArrayExpression(entry.value) ? entry.value.elements : [entry.value];
    if (!t.isStringLiteral(name, { value: ENTRY })) continue;
    const transformer = t.isObjectExpression(options) ? writtenValue(options, "transformer") : undefined;
    if (transformer && !isAdded(source, entry, transformer)) return unwrap(entry.value, transformer);
    // `transform: {}` turns Babel off, so it must stay.
    return removeWithHolders(source, entry, nameOf(entry) === AS_WRITTEN ? [] : ["transform"]);
  }
  return [];
}
