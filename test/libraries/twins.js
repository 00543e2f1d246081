// Types real TypeScript source twice, as it is and rewritten into threads, and lists what differs.
// To try any other source: node test/libraries/twins.js FOLDER [PATTERN]
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { fromClassic } = require("../../dist/ts-host/index.js");
const { mapSemanticDiagnostics, translate, withoutMarkers } = require("../../dist/twin/index.js");
const { rewriteTyped } = require("./rewriter/index.js");

const OPTIONS = {
  strict: true,
  allowImportingTsExtensions: true,
  module: ts.ModuleKind.Preserve,
  noEmit: true,
  noErrorTruncation: true,
  // Few libraries are written for these two, so there are errors to compare.
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  paths: { "above-below": [path.join(__dirname, "../../dist/runtime/index.d.ts")] },
  skipLibCheck: true,
  target: ts.ScriptTarget.ESNext,
  types: ["node"],
};

/** `made` counts the forms. Each side has a sorted line for every diagnostic, and for the type of every named thing. */
function compareTwins(folder, pattern = /./) {
  const isSource = (name) => /(?<!\.d)\.ts$/.test(name) && pattern.test(name.replaceAll(path.sep, "/"));
  const names = fs.readdirSync(folder, { recursive: true }).filter(isSource);
  const files = names.map((name) => path.resolve(folder, name).replaceAll(path.sep, "/"));
  const made = {};
  const twins = new Map();
  for (const file of files) {
    const rewritten = rewriteTyped(fs.readFileSync(file, "utf8"));
    for (const [form, count] of Object.entries(rewritten.made)) made[form] = (made[form] ?? 0) + count;
    twins.set(file, translate(rewritten.code, file));
  }
  const faults = [...twins].flatMap(([file, it]) =>
    it ? [...it.faults, ...it.warnings].map(({ message }) => `${file}: ${message}`) : [],
  );
  made.trap = [...twins.values()].flatMap((it) => it?.traps ?? []).length;
  const parsed = new Map();
  return { made, faults, nested: describe(files, new Map(), parsed), threaded: describe(files, twins, parsed) };
}

function describe(files, twins, parsed) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, options) => {
    if (twins.get(name)) return ts.createSourceFile(name, twins.get(name).text, options);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, options));
    return parsed.get(name);
  };
  const program = ts.createProgram(files, OPTIONS, host);
  const sources = files.map((file) => program.getSourceFile(file));
  const found = sources.flatMap((it) => [
    ...program.getSyntacticDiagnostics(it),
    ...program.getSemanticDiagnostics(it),
  ]);
  const diagnostics = mapSemanticDiagnostics(found.map(fromClassic), (name) => twins.get(name));
  return {
    diagnostics: diagnostics
      .map(({ fileName, code, text }) => `${fileName}: TS${code}${code > 990000 ? ` ${text}` : ""}`)
      .sort(),
    types: sources.flatMap((source) => typesOf(source, program.getTypeChecker(), twins.get(source.fileName))).sort(),
  };
}

/** Exports are among these: variables, parameters, functions, methods and fields. */
function typesOf(source, checker, twin) {
  const copies = twin?.segments.find(({ kind }) => kind === "trap")?.from ?? Infinity;
  const lines = [];
  const isNamed = (node) =>
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    (ts.isParameter(node) && !node.type) ||
    (ts.isFunctionLike(node) && node.body) ||
    ts.isPropertyDeclaration(node);
  (function visit(node) {
    if (node.pos >= copies) return;
    if (isNamed(node) && node.name && ts.isIdentifier(node.name) && !/^above\$*\$\$ab/.test(node.name.text)) {
      const type = checker.typeToString(
        checker.getTypeAtLocation(node.name),
        undefined,
        ts.TypeFormatFlags.NoTruncation,
      );
      lines.push(withoutMarkers(`${source.fileName}: ${node.name.text}: ${type}`));
    }
    ts.forEachChild(node, visit);
  })(source);
  return lines;
}

/** The lines that one side has more often than the other. */
function differences({ nested, threaded }) {
  const counts = new Map();
  const add = (side, by) =>
    [...side.diagnostics, ...side.types].forEach((line) => counts.set(line, (counts.get(line) ?? 0) + by));
  add(nested, -1);
  add(threaded, 1);
  const different = [...counts].filter(([, count]) => count !== 0).sort();
  return different.map(([line, count]) => `${count < 0 ? "-" : "+"} ${line}`);
}

if (require.main === module) {
  const result = compareTwins(process.argv[2], new RegExp(process.argv[3] ?? "."));
  const lines = [...result.faults, ...differences(result)];
  const { diagnostics, types } = result.nested;
  console.log(lines.join("\n"));
  console.log(result.made, `${diagnostics.length} diagnostics, ${types.length} types, ${lines.length} differences`);
  process.exitCode = lines.length > 0 ? 1 : 0;
}

module.exports = { compareTwins, differences };
