// How Babel, TypeScript and esbuild read a text, in forms that can be compared.
const { VISITOR_KEYS } = require("@babel/core").types;
const esbuild = require("esbuild");
const ts = require("typescript");
const { parse } = require("../../dist/compiler/parse/parse.js");

const childrenOf = (node) => VISITOR_KEYS[node.type].flatMap((key) => node[key] ?? []).filter(Boolean);

/** The tree without parentheses, empty statements, and what the printer adds: braces before `else`, and `void 0,`. */
function shapeOf(node) {
  if (node.type === "ParenthesizedExpression") return shapeOf(node.expression);
  if (node.type === "SequenceExpression" && node.expressions[0].operator === "void")
    return shapeOf(node.expressions[1]);
  const children = childrenOf(node).filter(({ type }) => type !== "EmptyStatement");
  if (node.type === "BlockStatement" && children.length === 1) return shapeOf(children[0]);
  const detail = [node.name, node.operator, node.kind, node.value].find((it) => typeof it === "string") ?? "";
  return `${node.type} ${detail}${node.optional ? "?" : ""}(${children.map(shapeOf)})`;
}

const kinds = (names) => names.split(/\s+/);
const BABEL_OPERATIONS = new Set(
  kinds(`ArrowFunctionExpression AssignmentExpression AwaitExpression BinaryExpression CallExpression
  ConditionalExpression LogicalExpression MemberExpression NewExpression OptionalCallExpression OptionalMemberExpression
  TaggedTemplateExpression TSAsExpression TSSatisfiesExpression UnaryExpression UpdateExpression YieldExpression`),
);
const TS_OPERATIONS = new Set(
  kinds(`ArrowFunction AsExpression AwaitExpression BinaryExpression CallExpression ConditionalExpression
  DeleteExpression ElementAccessExpression NewExpression PostfixUnaryExpression PrefixUnaryExpression
  PropertyAccessExpression SatisfiesExpression TaggedTemplateExpression TypeOfExpression VoidExpression
  YieldExpression`).map((name) => ts.SyntaxKind[name]),
);

/** The tree, the range of each operation, and the names that are left at run time. */
function readByBabel(code, filename) {
  const { program, comments } = parse(code, filename, { createParenthesizedExpressions: true });
  const [operations, names] = [[], []];
  (function visit(node) {
    if (node.declare || /^TS(?:TypeParameter|TypeReference|TypeAnnotation)/.test(node.type)) return;
    if (BABEL_OPERATIONS.has(node.type)) operations.push(`${node.start}-${node.end}`);
    if (node.type === "Identifier" && node.name !== "undefined") names.push(node.name.replace(/\d+$/, ""));
    childrenOf(node).forEach(visit);
  })(program);
  return { shape: shapeOf(program), comments, operations: operations.sort().join(), names: names.sort().join() };
}

/** The range of each operation, or the first error. */
function readByTypeScript(code, filename) {
  const file = ts.createSourceFile(filename, code, ts.ScriptTarget.Latest);
  if (file.parseDiagnostics[0]) return ts.flattenDiagnosticMessageText(file.parseDiagnostics[0].messageText, " ");
  const operations = [];
  (function visit(node) {
    const isComma = node.operatorToken?.kind === ts.SyntaxKind.CommaToken;
    if (TS_OPERATIONS.has(node.kind) && !isComma) operations.push(`${node.getStart(file)}-${node.end}`);
    ts.forEachChild(node, visit);
  })(file);
  return operations.sort().join();
}

/** esbuild shows no tree. But what it takes for a type is missing from its output. */
async function readByEsbuild(code, filename) {
  const options = { loader: filename.split(".").at(-1), jsx: "preserve", target: "esnext", logLevel: "silent" };
  try {
    return readByBabel((await esbuild.transform(code, options)).code, "a.js").names;
  } catch (error) {
    return error.errors?.[0].text ?? error.message;
  }
}

module.exports = { readByBabel, readByEsbuild, readByTypeScript, shapeOf };
