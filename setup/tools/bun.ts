// Bun as a runtime and a bundler. A project that only installs with it needs nothing.
import { buildScripts, optionsOfCalls } from "../build-scripts.js";
import { hasFlag, verbOf, type Command } from "../commands.js";
import { addToTomlList, removeFromTomlLists } from "../edit/toml.js";
import { removePlugin, setUpConfigs, type Imported } from "../plugins.js";
import type { Project } from "../project.js";
import { runtimeVersion } from "../runtime-version.js";
import { verdict, type Tool } from "../tool.js";

const ENTRY = "above-below/bun";
const FILE = "bunfig.toml";
const BY_HAND = `Add, at the top and again under [test]:\npreload = ["${ENTRY}"]\nand, for HTML pages, under [serve.static]:\nplugins = ["${ENTRY}"]`;

const PLUGIN: Imported = {
  entry: ENTRY,
  path: ["plugins"],
  gives: "plugin",
  objects: (source) => optionsOfCalls(source, /^Bun\.build$/),
};

const scriptsThatBuild = (project: Project) => buildScripts(project, /\bBun\.build\(/);
const runsCode = (command: Command) =>
  /^(?:test|build)$/.test(verbOf(command)) || hasFlag(command, /\.(?:[cm]?[jt]sx?|html)$/);

export const bun: Tool = {
  name: "Bun",
  package: "bun",
  version: (project) => runtimeVersion(project, "bun"),
  find: (project) =>
    project.runs("bun").some(runsCode) ||
    /^\s*(?:preload\b|\[(?:test|serve))/m.test(project.peek(FILE)) ||
    project.uses("@types/bun") ||
    project.uses("bun-types"),
  add(project) {
    if (!project.has(FILE)) project.create(FILE, "");
    project.editText(FILE, BY_HAND, (text) => {
      // `bun test` reads only its own list, and so does the server of HTML pages.
      const preloading = addToTomlList(addToTomlList(text, "", "preload", ENTRY), "test", "preload", ENTRY);
      return addToTomlList(preloading, "serve.static", "plugins", ENTRY);
    });
    setUpConfigs(project, scriptsThatBuild(project), PLUGIN);
    if (project.runs("bun").some((command) => verbOf(command) === "build")) {
      project.advice.add(
        "The `bun build` command takes no plugins. Build from a script instead:\n" +
          `import aboveBelow from "${ENTRY}";\nawait Bun.build({ plugins: [aboveBelow], ... });`,
      );
    }
  },
  verify(project, command) {
    if (command.program.text !== "bun") return undefined;
    if (!runsCode(command)) return null;
    return verdict("compiles", verbOf(command) !== "build" && project.peek(FILE).includes(ENTRY));
  },
  remove(project) {
    if (project.has(FILE)) project.editText(FILE, `Remove "${ENTRY}".`, (text) => removeFromTomlLists(text, ENTRY));
    project.deleteIfOnly(FILE, "");
    removePlugin(project, scriptsThatBuild(project), PLUGIN);
  },
};
