import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point down this list. */
const LAYERS = [
  "cli",
  "playground",
  "editor",
  "setup",
  "integrations",
  "exec",
  "loader",
  "eslint-plugin",
  "checker",
  "ts-host",
  "expansions",
  "components",
  "refactor",
  "twin",
  "babel-plugin",
  "compiler",
  "host",
  "text",
  "runtime",
];

const ANY_FILE = "[\\w-]+";

/** Besides `index.js`. Each adapter and each file of the ground floor is its own door, so that none loads the others. */
const OTHER_DOORS = {
  integrations: ANY_FILE,
  "eslint-plugin": "twin/index",
  compiler: "view|backend|tree/index",
  loader: "expand",
  host: ANY_FILE,
  text: ANY_FILE,
  runtime: "steps/index",
};

/** They run in a browser too. */
const HOSTLESS = ["refactor", "twin", "compiler", "text"];

function layerRules(layer, index) {
  const from = (folders) => `^(?:\\.\\./)+(?:${folders})/`;
  const upwards = LAYERS.slice(0, index).map((upper) => ({
    regex: from(upper),
    message: `${layer}/ is below ${upper}/, and imports point down.`,
  }));
  const pastTheDoor = LAYERS.slice(index + 1).map((lower) => ({
    regex: `${from(lower)}(?!(?:index|${OTHER_DOORS[lower] ?? "index"})\\.js$)`,
    message: `Enter ${lower}/ through its front door.`,
  }));
  const hosts = { regex: `^(?:node:|@babel/(?!parser$|types$))|${from("host")}`, message: `${layer}/ knows no host.` };
  const backend = { regex: `${from("compiler")}backend`, message: "That door is for twin/ alone." };
  const patterns = [...upwards, ...pastTheDoor];
  if (HOSTLESS.includes(layer)) patterns.push(hosts);
  if (layer !== "twin") patterns.push(backend);
  return { files: [`${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores([
    "**/dist",
    "**/.scratch",
    "test/**/data",
    "coverage",
    // Each has its own configuration, which test/hosts/examples runs.
    "examples",
    "fixtures",
    "playground/sample.mjs",
    "test/checker/programs",
  ]),
  js.configs.recommended,
  { files: ["**/*.{ts,tsx,mts,cts}"], extends: [typescript.configs.recommended] },
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["playground/web/**", "test/web/browser/**"], languageOptions: { globals: globals.browser } },
  LAYERS.map(layerRules),
);
