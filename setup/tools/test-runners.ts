// Test runners that load the source in their own way. Under `above-below exec` they keep the loaders that they have.
import { hasFlag, verbOf } from "../commands.js";
import { execTool } from "../exec-tool.js";
import type { Project } from "../project.js";
import type { Tool } from "../tool.js";

const LOADER = /above-below\/register/;

/** Whether the runner's settings give it the loader already. */
function hasLoader(project: Project, key: string, files: string[]): boolean {
  return LOADER.test([JSON.stringify(project.manifest[key]), ...files.map((file) => project.peek(file))].join());
}

const MOCHA_FILES = ["js", "cjs", "mjs", "json", "jsonc", "yaml", "yml"].map((extension) => `.mocharc.${extension}`);
const AVA_FILES = ["js", "cjs", "mjs"].map((extension) => `ava.config.${extension}`);

export const TEST_RUNNERS: Tool[] = [
  execTool({
    name: "Playwright",
    package: "@playwright/test",
    programs: ["playwright"],
    readsSource: (command) => verbOf(command) === "test",
  }),
  execTool({
    name: "Mocha",
    package: "mocha",
    programs: ["mocha", "_mocha"],
    readsSource: (command, project) => !hasFlag(command, LOADER) && !hasLoader(project, "mocha", MOCHA_FILES),
  }),
  execTool({
    name: "AVA",
    package: "ava",
    programs: ["ava"],
    readsSource: (command, project) => !hasFlag(command, LOADER) && !hasLoader(project, "ava", AVA_FILES),
  }),
];
