// The real ESLint, in both supported versions, beside the recommended configurations.
const path = require("node:path");
const globals = require("globals");
const typescript = require("typescript-eslint");
const aboveBelow = require("above-below/eslint");

const versions = {
  10: { ...require("eslint"), js: require("@eslint/js") },
  9: { ...require("eslint-9"), js: require(require.resolve("@eslint/js", { paths: [require.resolve("eslint-9")] })) },
};

const base = {
  files: ["**/*.{js,jsx,mjs,cjs}"],
  languageOptions: { globals: { ...globals.node, use: "readonly" }, parserOptions: { ecmaFeatures: { jsx: true } } },
};

/** `order` says where the plugin's configuration goes, and `rules` come last. */ const {
  readCases,
} = require("../support/cases.js");

function configure({ version = 10, order = "last", ts = false, rules = {}, plugin = true }) {
  const others = [base, versions[version].js.configs.recommended, ...(ts ? typescript.configs.recommended : [])];
  const ours = plugin ? [aboveBelow.configs.recommended] : [];
  return [...(order === "first" ? [...ours, ...others] : [...others, ...ours]), { rules }];
}

function linterFor({ version = 10 }) {
  return new versions[version].Linter({ cwd: path.join(__dirname, "../..") });
}

function lint(source, options = {}) {
  return linterFor(options).verify(source, configure(options), options.filename ?? "file.js");
}

function fix(source, options = {}) {
  return linterFor(options).verifyAndFix(source, configure(options), options.filename ?? "file.js");
}

/** Each report as `line rule`, without the rule's plugin. */
function summary(messages) {
  return messages.map(({ line, ruleId, message }) => `${line} ${ruleId?.split("/").at(-1) ?? message}`).sort();
}

/** The summary that a program's `// ! rule` comments ask for. */
function marked(source) {
  const rulesOf = (line) => line.match(/\/\/ ! (.*)/)?.[1].split(" ") ?? [];
  return source
    .split("\n")
    .flatMap((line, index) => rulesOf(line).map((rule) => `${index + 1} ${rule}`))
    .sort();
}

/** Imports the macros that a program mentions, without adding a line. */
function withImport(source) {
  const names = ["thread", "above", "below", "back", "tap", "define"].filter((name) =>
    source.match(`(?<!-)\\b${name}\\b`),
  );
  return source.includes('"above-below"') ? source : `import { ${names.join(", ")} } from "above-below"; ${source}`;
}

/** Reads a file in the format of programs.txt. */
function readPrograms(file) {
  return readCases(file).map(({ name: heading, head }) => {
    const [name, ...extra] = heading.split(" +");
    const filename = `file${name.match(/\.\w{2,3}$/)?.[0] ?? ".js"}`;
    return { name, extra, filename, source: withImport(head) };
  });
}

const programs = readPrograms(path.join(__dirname, "programs.txt"));

/** The text after a fix or a suggestion. */
function applied(source, { fix: { range, text } }) {
  return source.slice(0, range[0]) + text + source.slice(range[1]);
}

module.exports = { versions, programs, readPrograms, lint, fix, applied, summary, marked, withImport };
