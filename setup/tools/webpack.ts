// webpack and Rspack, which take the same rule.
import { readdirSync } from "node:fs";
import { optionOf } from "../commands.js";
import { Code } from "../edit/layout.js";
import { addNamedPlugin } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

const ENTRY = "above-below/loader";
const SCRIPTS = String.raw`/\.[cm]?[jt]sx?$/`;
const RULE = {
  entry: ENTRY,
  path: ["module", "rules"],
  item: { test: new Code(SCRIPTS), exclude: new Code("/node_modules/"), enforce: "pre", loader: ENTRY },
  line: `{ test: ${SCRIPTS}, exclude: /node_modules/, enforce: "pre", loader: "${ENTRY}" }`,
};

function setUp(project: Project, name: string, ...aliases: string[]): boolean {
  const stems = [`${name}.config`, `${name}.config.babel`, `.${name}/${name}.config`, `.${name}/${name}file`];
  const files = project.configs(stems.flatMap(scriptNames), name, ...aliases);
  const isUsed = files.length + project.runs(name, ...aliases).length > 0;
  if (isUsed && name === "webpack" && project.mustUpgrade(name, 5)) return true;
  if (files.length === 0 && project.runs(name, ...aliases).some((command) => !optionOf(command, "-c", "--config"))) {
    // A new file would hide one in another language.
    const other = readdirSync(project.root).find((it) => it.startsWith(`${name}.config.`) || it === `.${name}`);
    if (other) project.advice.add(`${other} was left alone. Add to \`module.rules\`:\n${RULE.line}`);
    else {
      files.push(`${name}.config.mjs`);
      project.create(files[0]!, "export default {};\n");
    }
  }
  for (const file of files) {
    addNamedPlugin(project, file, RULE);
    const text = project.peek(file);
    if (/ts-?checker/i.test(text) || (/["']ts-loader\b/.test(text) && !text.includes("transpileOnly"))) {
      project.advice.add(
        `${file} checks types without knowing the macros. Give ts-loader \`transpileOnly: true\`, remove any ` +
          "type-checking plugin, and run `above-below check` in the build script.",
      );
    }
  }
  if (files.length > 0 && (project.uses("vue-loader") || project.uses("svelte-loader"))) {
    project.advice.add(`The rule for ${name} does not cover components. Keep the macros in files that they import.`);
  }
  return files.length > 0;
}

export const webpack = (project: Project) => setUp(project, "webpack", "webpack-cli", "webpack-dev-server");
export const rspack = (project: Project) => setUp(project, "rspack");
