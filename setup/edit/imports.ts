// Brings one of our entry points into a configuration script, and takes it out.
import * as t from "@babel/types";
import { layoutOf, printString } from "./layout.js";
import { deletion, insertion, textOf, type Edit, type Source } from "./source.js";

/** A comment that speaks of the whole file, and stays at its top. */
const HEADER = /@ts-(?:no)?check|^\/ *<reference|eslint-(?:disable|env)(?!-)|@flow|@format|copyright|licen[cs]e/i;
const ABOUT_NEXT_LINE = /@ts-(?:ignore|expect-error)|-next-line|-ignore\b/;

/** The module that this statement imports or requires. */
export function importedBy(statement: t.Node): string | undefined {
  if (t.isImportDeclaration(statement)) return statement.source.value;
  const call = t.isVariableDeclaration(statement) ? statement.declarations[0]!.init : undefined;
  const isRequire = t.isCallExpression(call) && t.isIdentifier(call.callee, { name: "require" });
  return isRequire && t.isStringLiteral(call.arguments[0]) ? call.arguments[0].value : undefined;
}

function namesIn({ nodes }: Source): string[] {
  return nodes.flatMap((node) => (t.isIdentifier(node) ? [node.name] : []));
}

/** The name under which the file has the entry point already. */
export function boundName({ root }: Source, entry: string): string | undefined {
  const statement = (root as t.Program).body.find((node) => importedBy(node) === entry);
  return statement && Object.keys(t.getBindingIdentifiers(statement))[0];
}

/** An import that nothing reads does not count. */
export function usesEntry(source: Source, entry: string): boolean {
  const name = boundName(source, entry);
  if (name) return namesIn(source).filter((it) => it === name).length > 1;
  return source.nodes.some((node) => t.isStringLiteral(node, { value: entry }));
}

export function addImport(
  source: Source,
  entry: string,
  wanted: string,
  isJson = false,
): { name: string; edits: Edit[] } {
  const bound = boundName(source, entry);
  if (bound) return { name: bound, edits: [] };
  const taken = new Set(namesIn(source));
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = wanted + count;

  const layout = layoutOf(source);
  const { body } = source.root as t.Program;
  const from = printString(entry, layout);
  const attributes = isJson ? ` with { type: ${printString("json", layout)} }` : "";
  const line =
    (isModule(source) ? `import ${name} from ${from}${attributes}` : `const ${name} = require(${from})`) +
    layout.semicolon;

  // Tools that sort imports put Node's modules and scoped packages before ours, and the project's files after it.
  const count = body.findIndex((node) => importedBy(node) === undefined);
  const imports = body.slice(0, count);
  const previous = imports.findLast((node) => /^(?:node:|bun:|@\w)/.test(importedBy(node)!));
  const rest = previous && /^[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(source.text.slice(previous.end!));
  if (rest) return { name, edits: [insertion(previous.end! + rest[0].length, layout.lineEnd + line)] };
  // A statement that starts with a bracket would continue a line that has no semicolon.
  const guard = !layout.semicolon && /^[([`]/.test(textOf(source, body[0]!)) ? ";" : "";
  const gap = layout.lineEnd.repeat(imports.length > 0 ? 1 : 2);
  return { name, edits: [insertion(startWithComments(source, body[0]!), line + guard + gap)] };
}

/** Where the statement starts, counting the comments that belong to it, such as its `@type`. */
function startWithComments({ text, comments }: Source, statement: t.Node): number {
  let start = statement.start!;
  for (const comment of comments.filter(({ end }) => end! <= statement.start!).reverse()) {
    const belongs = importedBy(statement) ? ABOUT_NEXT_LINE.test(comment.value) : !HEADER.test(comment.value);
    if (!belongs || /\n\s*\n/.test(text.slice(comment.end!, start))) break;
    start = comment.start!;
  }
  return start;
}

/** Undoes `addImport`, once nothing reads the name. */
export function removeImport(source: Source, entry: string): Edit[] {
  const body = source.isJson ? [] : (source.root as t.Program).body;
  const statement = body.find((node) => importedBy(node) === entry);
  if (!statement || usesEntry(source, entry) || Object.keys(t.getBindingIdentifiers(statement)).length !== 1) return [];
  // The blank line after a file's only import came with it.
  const isOnly = !body.some((node, index) => importedBy(node) && Math.abs(index - body.indexOf(statement)) === 1);
  const [gap] = (isOnly ? /^[ \t]*(?:\r?\n){0,2}/ : /^[ \t]*(?:\r?\n)?/).exec(source.text.slice(statement.end!))!;
  return [deletion({ start: statement.start, end: statement.end! + gap.length })];
}

/** Whether a script has `import` and `export`, and not `require` and `module.exports`. */
export function isModule(source: Source): boolean {
  const names = namesIn(source);
  return (source.root as t.Program).sourceType === "module" || !(names.includes("require") || names.includes("module"));
}
