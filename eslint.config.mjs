import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point down this list. */
const LAYERS = [
  "cli",
  "playground",
  "editor",
  "integrations",
  "eslint-plugin",
  "checker",
  "refactor",
  "babel-plugin",
  "compiler",
  "runtime",
];

/** Besides `index.js`. Each host's adapter is its own door, so that none loads another's libraries. */
const OTHER_DOORS = { compiler: "model", runtime: "steps/index", integrations: "[\\w-]+(?:/index)?" };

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
  const hosts = { regex: "^(?:node:|@babel/(?!parser$|types$))", message: "The compiler knows no host." };
  const patterns = [...upwards, ...pastTheDoor, ...(layer === "compiler" ? [hosts] : [])];
  return { files: [`${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores([
    "**/dist",
    "**/.scratch",
    "test/**/data",
    "coverage",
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
