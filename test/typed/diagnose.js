// Checks many modules as one TypeScript program, through their twins, as `check` does.
const path = require("node:path");
const ts = require("typescript");
const { fromClassic } = require("../../dist/ts-host/index.js");
const { ERROR, faultsOf, mapSemanticDiagnostics, translate } = require("../../dist/twin/index.js");
const { WORLD } = require("./generate/index.js");

const OPTIONS = {
  strict: true,
  lib: ["lib.es2020.d.ts"],
  module: ts.ModuleKind.Preserve,
  noEmit: true,
  paths: { "above-below": [path.join(__dirname, "../../dist/runtime/index.d.ts")] },
  target: ts.ScriptTarget.ES2022,
  types: [],
};

const FOLDER = __dirname.replaceAll(path.sep, "/");
const libraries = new Map();

/** The copies that give warnings would double the time. The tests of the command have them. */
const withoutTraps = (twin) => twin?.text.slice(0, twin.segments.find(({ kind }) => kind === "trap")?.from);

/** Gives for each text its `errors`, and the `types` of `main` and of the variables called `seen…`. */
function diagnose(texts) {
  const names = texts.map((_, index) => `${FOLDER}/${index}.ts`);
  const twins = new Map(names.map((name, index) => [name, translate(texts[index], name)]));
  const shown = new Map(names.map((name, index) => [name, withoutTraps(twins.get(name)) ?? texts[index]]));
  shown.set(`${FOLDER}/world.ts`, WORLD);
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, options) => {
    if (shown.has(name)) return ts.createSourceFile(name, shown.get(name), options);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, options));
    return libraries.get(name);
  };
  const program = ts.createProgram(names, OPTIONS, host);
  return names.map((name) => {
    const [file, twin] = [program.getSourceFile(name), twins.get(name)];
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    const mapped = mapSemanticDiagnostics(found.map(fromClassic), (other) => twins.get(other));
    const errors = [...mapped.filter(({ category }) => category === ERROR), ...(twin ? faultsOf(name, twin) : [])];
    return { errors, types: typesIn(file, program.getTypeChecker()), twin: shown.get(name) };
  });
}

function typesIn(file, checker) {
  const types = [];
  (function visit(node) {
    if ((ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) && /^(?:seen|main)/.test(node.name.text)) {
      const type = checker.typeToString(checker.getTypeAtLocation(node.name));
      // The order of a union's members depends on what was checked first.
      types.push(
        `${node.name.text}: ${type
          .split(/[\s|()<>]+/)
          .filter(Boolean)
          .sort()
          .join(" ")}`,
      );
    }
    ts.forEachChild(node, visit);
  })(file);
  return types;
}

module.exports = { diagnose };
