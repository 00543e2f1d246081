// Rewrites an ordinary script into threads, defines and pipes that mean the same.
//
// Each rule looks at the original tree, which is never changed, and gives text for one node. So no rule depends on
// another, and none on the compiler. Where exactness would take an argument, a rule declines.
const { parseSync, traverse } = require("@babel/core");
const { guardedBody, nestedBlocks } = require("./blocks.js");
const { declarationAsDefine, assignmentAsDefine } = require("./defines.js");
const { expressionAsThread } = require("./expressions.js");
const { Printer } = require("./printer.js");
const { argumentAsStep, callsAsPipe, chainAsThread, constantAsDefine, guardedTypedBody } = require("./typed.js");

const RULES = [expressionAsThread, declarationAsDefine, assignmentAsDefine, nestedBlocks, guardedBody];
/** For a TypeScript module. A `pipe` of arrows and a shadowing define have other types than their original by design. */
const TYPED_RULES = [callsAsPipe, argumentAsStep, chainAsThread, constantAsDefine, nestedBlocks, guardedTypedBody];
const MACROS = ["thread", "above", "below", "back", "define", "pipe"];

/** Gives the new `code`, and in `made` how many there are of each form. */
function rewrite(source) {
  const program = programOf(source, { sourceType: "script" });
  const printer = printerFor(source, program, RULES);
  const { names } = printer;
  const bindings = MACROS.map((macro) => (names[macro] === macro ? macro : `${macro}: ${names[macro]}`));
  const header = `const { ${bindings.join(", ")} } = require("above-below");`;
  const directives = program.node.directives.map((directive) => `${directive.value.extra.raw};`);
  const code = [...directives, header, printer.statements(program.get("body"))].join("\n");
  return { code, made: printer.made };
}

/** The same for a TypeScript module, where only the types have to stay as they are. */
function rewriteTyped(source) {
  const program = programOf(source, { sourceType: "module", parserOpts: { plugins: ["typescript"] } });
  const printer = printerFor(source, program, TYPED_RULES);
  const text = printer.copy(program);
  const specifiers = MACROS.map((macro) => `${macro} as ${printer.names[macro]}`);
  const header = `import { ${specifiers.join(", ")} } from "above-below";`;
  return { code: `${source.slice(0, program.node.start)}${text}\n${header}\n`, made: printer.made };
}

function printerFor(source, program, rules) {
  const mentioned = namesIn(program);
  // Libraries have a `define` of their own, so a macro may need an alias.
  const names = Object.fromEntries([...MACROS, "value"].map((name) => [name, unusedName(name, mentioned)]));
  return new Printer(source, rules, names);
}

function programOf(source, options) {
  let program;
  traverse(parseSync(source, { configFile: false, babelrc: false, ...options }), {
    Program(path) {
      program = path;
      path.skip();
    },
  });
  return program;
}

function namesIn(program) {
  const { references, globals } = program.scope;
  return new Set([...Object.keys(references), ...Object.keys(globals)]);
}

function unusedName(name, mentioned) {
  return mentioned.has(name) ? unusedName(`${name}$`, mentioned) : name;
}

module.exports = { rewrite, rewriteTyped };
