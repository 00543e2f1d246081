// Bun as a runtime and a bundler. A project that only installs with it needs nothing.
import { buildScripts, optionsOfCalls } from "../build-scripts.js";
import { hasFlag } from "../commands.js";
import { addToTomlList } from "../edit/toml.js";
import { setUpConfigs } from "../plugins.js";
import type { Project } from "../project.js";

const ENTRY = "above-below/bun";
const FILE = "bunfig.toml";
const BY_HAND = `Add, at the top and again under [test]:\npreload = ["${ENTRY}"]\nand, for HTML pages, under [serve.static]:\nplugins = ["${ENTRY}"]`;

export function bun(project: Project): boolean {
  const commands = project.runs("bun");
  const runsCode = commands.some(
    (it) => /^(?:test|build)$/.test(it.args[0]?.text ?? "") || hasFlag(it, /\.(?:[cm]?[jt]sx?|html)$/),
  );
  const isConfigured = /^\s*(?:preload\b|\[(?:test|serve))/m.test(project.peek(FILE));
  if (!runsCode && !isConfigured && !project.uses("@types/bun") && !project.uses("bun-types")) return false;

  if (!project.has(FILE)) project.create(FILE, "");
  project.editText(FILE, BY_HAND, (text) => {
    // `bun test` reads only its own list, and so does the server of HTML pages.
    const preloading = addToTomlList(addToTomlList(text, "", "preload", ENTRY), "test", "preload", ENTRY);
    return addToTomlList(preloading, "serve.static", "plugins", ENTRY);
  });
  setUpConfigs(project, buildScripts(project, /\bBun\.build\(/), {
    entry: ENTRY,
    path: ["plugins"],
    gives: "plugin",
    objects: (source) => optionsOfCalls(source, /^Bun\.build$/),
  });
  if (commands.some(({ args }) => args[0]?.text === "build")) {
    project.advice.add(
      "The `bun build` command takes no plugins. Build from a script instead:\n" +
        `import aboveBelow from "${ENTRY}";\nawait Bun.build({ plugins: [aboveBelow], ... });`,
    );
  }
  return true;
}
