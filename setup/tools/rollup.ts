// The bundlers that take Rollup's plugins, as Vite does.
import { hasFlag } from "../commands.js";
import { setUpConfigs } from "../plugins.js";
import { scriptNames, type Project } from "../project.js";

const PLUGIN = { entry: "above-below/vite", path: ["plugins"] };

function setUp(project: Project, name: string): boolean {
  const files = project.configs(scriptNames(`${name}.config`), name);
  setUpConfigs(project, files, PLUGIN);
  if (project.runs(name).some((command) => !hasFlag(command, /^(?:-[a-z]*c|--config)|above-below/))) {
    project.advice.add(
      `A script runs ${name} without \`--config\`. Give it one that has the plugin of "${PLUGIN.entry}".`,
    );
  }
  for (const file of files.filter((it) => project.peek(it).includes("@rollup/plugin-typescript"))) {
    project.advice.add(
      `${file} uses @rollup/plugin-typescript, which reads files from disk and so skips the macros' plugin. ` +
        "Strip types with another, such as rollup-plugin-esbuild, and check them with `above-below check`.",
    );
  }
  return files.length > 0 || project.runs(name).length > 0;
}

export function rollup(project: Project): boolean {
  const isUsed = project.runs("rollup").length > 0 || project.configs(scriptNames("rollup.config")).length > 0;
  return isUsed && (project.mustUpgrade("rollup", 2, 78) || setUp(project, "rollup"));
}

export const rolldown = (project: Project) => setUp(project, "rolldown");

/** For tsdown and tsup, which find their configuration alike. One in JSON cannot hold a plugin. */
export function setUpLibraryBundler(project: Project, name: string, plugin: typeof PLUGIN): boolean {
  const files = project.configs(scriptNames(`${name}.config`), name);
  if (files.length === 0 && !project.uses(name)) return false;
  const scripts = files.filter((file) => !file.endsWith(".json"));
  const isJson =
    files.length > 0 ? scripts.length < files.length : project.has(`${name}.config.json`) || name in project.manifest;
  setUpConfigs(project, scripts, plugin, !isJson && `${name}.config`);
  if (isJson) {
    project.advice.add(
      `JSON cannot hold a plugin. Move the settings for ${name} to ${name}.config.mjs, and run \`init\` again.`,
    );
  }
  return true;
}

export const tsdown = (project: Project) => setUpLibraryBundler(project, "tsdown", PLUGIN);
