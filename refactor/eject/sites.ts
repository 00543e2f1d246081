// The places in ejected code where TypeScript can be told what `check` knew. Nothing that is written there runs.
import type * as t from "@babel/types";
import { childrenOf, isLeaf, isPropertyName, lightTypes as types } from "../../compiler/tree/index.js";
import type { TextEdit } from "../../text/edits.js";
import { isTypeScript } from "../../text/file-kinds.js";
import { rangeOf, type Range } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { groupedBy } from "../types/comparison.js";

export interface Site {
  /**
   * A `variable` or a `parameter` can get a type, and a `reference` or what gives a `function` an assertion. The others
   * are for complaints about the shape of code: an `object` as an argument may have no property too many, a function's
   * `ending` needs a value, and what stands before a comma must not be `idle`.
   */
  kind: "variable" | "parameter" | "reference" | "function" | "object" | "ending" | "idle";
  node: t.Node;
  /** The token to ask the type of. */
  asked: Range;
  /** What a variable is given. */
  value?: t.Node | undefined;
  /** Where a variable is used. */
  mentions?: Range[];
  /** For a reference: the declaration of its variable, or what it is a member of. */
  base?: t.Node | undefined;
  /** `!` stands for that assertion. */
  write(type: string): TextEdit[];
}

/** Where `a as T` needs no parentheses. */
const ROOMY = new Set(["arguments", "elements", "init", "property", "value"]);

const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

/** Each is listed before those inside it. */
export function findSites(file: SourceFile): Site[] {
  const { model, text } = file;
  const isTs = isTypeScript(file.options.filename);
  const sites: Site[] = [];
  const ancestors: t.Node[] = [];
  /** Where a statement starts after one without a semicolon, which a parenthesis would call. */
  const unguarded = new Set<number>();
  const assigned = new Map<t.Node | undefined, t.Node>();

  const annotation = (id: t.Node, declaration?: t.Node) => (type: string) =>
    isTs ? [insert(id.end!, `: ${type}`)] : [insert((declaration ?? id).start!, `/** @type {${type}} */ `)];

  function assertion(node: t.Node, parent: t.Node, field: string): Site["write"] {
    const { start, end } = rangeOf(node);
    const key = parent.type === "ObjectProperty" && parent.shorthand ? [insert(start, `${file.textOf(node)}: `)] : [];
    const guard = unguarded.has(start) ? ";" : "";
    const isRoomy =
      (ROOMY.has(field) || parent.type === "ReturnStatement" || parent.type === "JSXExpressionContainer") &&
      !types.isFunction(node);
    return (type) => {
      if (!isTs) return [...key, insert(start, `${guard}/** @type {${type}} */ (`), insert(end, ")")];
      // `a!==b` would be another test.
      if (type === "!") return [...key, insert(end, text[end] === "=" ? "! " : "!")];
      if (types.isFunction(node)) return [insert(start, `${guard}(`), insert(end, `) as ${type}`)];
      return isRoomy ? [...key, insert(end, ` as ${type}`)] : [insert(start, `${guard}(`), insert(end, ` as ${type})`)];
    };
  }

  function addFunction(node: t.Function, parent: t.Node, field: string): void {
    if (parent.type === "SequenceExpression" && node.params.length > 0)
      sites.push({ kind: "function", node, asked: rangeOf(node), write: assertion(node, parent, field) });
    for (const id of node.params) {
      if (id.type !== "Identifier" || id.typeAnnotation) continue;
      const isBare = node.type === "ArrowFunctionExpression" && !text.slice(node.start!, id.start!).includes("(");
      const write = (type: string) =>
        isBare ? [insert(id.start!, "("), ...annotation(id)(type), insert(id.end!, ")")] : annotation(id)(type);
      sites.push({ kind: "parameter", node: id, asked: rangeOf(id), write });
    }
    // In an async generator, `return undefined` awaits.
    if (node.body.type === "BlockStatement" && !(node.async && node.generator))
      sites.push({
        kind: "ending",
        node,
        asked: rangeOf(node),
        write: () => [ending(file, node.body as t.BlockStatement)],
      });
  }

  function visit(node: t.Node, parent: t.Node, field: string): void {
    if (node.type === "VariableDeclarator" && node.id.type === "Identifier") {
      const { id, init } = node;
      const isHead = types.isForXStatement(ancestors.at(-2)) && (ancestors.at(-2) as t.ForXStatement).left === parent;
      const isSole = (parent as t.VariableDeclaration).declarations.length === 1;
      const statement = types.isExportNamedDeclaration(ancestors.at(-2)) ? ancestors.at(-2) : parent;
      if (!id.typeAnnotation && !isHead)
        sites.push({
          kind: "variable",
          node: id,
          asked: rangeOf(id),
          value: init ?? undefined,
          write: annotation(id, isSole ? statement : undefined),
        });
    } else if (node.type === "AssignmentExpression") {
      const id = model.references.get(node.left)?.variable?.id;
      if (!assigned.has(id)) assigned.set(id, node.right);
    } else if (types.isFunction(node)) addFunction(node, parent, field);
    else if (field === "callee" && (node.type === "CallExpression" || node.type === "ConditionalExpression"))
      sites.push({ kind: "function", node, asked: rangeOf(node), write: assertion(node, parent, field) });
    else if (field === "arguments" && node.type === "ObjectExpression")
      sites.push({ kind: "object", node, asked: rangeOf(node), write: assertion(node, parent, field) });
    else if (node.type === "ReturnStatement" && !node.argument) {
      const fn = ancestors.findLast((it) => types.isFunction(it));
      const write = () => [insert(node.start! + "return".length, ` ${nothing(file)}`)];
      if (fn && !(fn.async && fn.generator)) sites.push({ kind: "ending", node, asked: rangeOf(node), write });
    }
    if (parent.type === "SequenceExpression" && node !== parent.expressions.at(-1)) {
      const write = () =>
        isLeaf(node) ? [insert(node.start!, "void ")] : [insert(node.start!, "void ("), insert(node.end!, ")")];
      sites.push({ kind: "idle", node, asked: rangeOf(node), write });
    }
    if (isRead(file, node, parent, field, ancestors.at(-2))) {
      const isMember = "object" in node;
      const base = isMember ? node.object : model.references.get(node)?.variable?.id;
      const asked = isMember ? { start: node.end! - 1, end: node.end! } : rangeOf(node);
      // Parentheses would end `a?.b` before its `.c`.
      const isInChain =
        node.type === "OptionalMemberExpression" && parent.type.startsWith("Optional") && field === "object";
      const write = assertion(node, parent, field);
      sites.push({
        kind: "reference",
        node,
        asked,
        base,
        write: (type) => (isInChain && type !== "!" ? [] : write(type)),
      });
    }
    ancestors.push(node);
    for (const [holder, key, inner] of childrenOf(types, node)) {
      const before = typeof key === "number" && types.isStatement(holder[key]) ? holder[key - 1] : undefined;
      if (before && text[before.end! - 1] !== ";" && !(file.style.semicolon && text[before.end! - 1] === "}"))
        unguarded.add(holder[key]!.start!);
      if (!isPropertyName(node, inner) && !/^type[A-Z]|^returnType$/.test(inner)) visit(holder[key]!, node, inner);
    }
    ancestors.pop();
  }

  visit(file.program, file.program, "");
  const mentions = groupedBy(model.references.values(), ({ variable }) => variable?.id);
  for (const site of sites.filter(({ kind }) => kind === "variable")) {
    site.value ??= assigned.get(site.node);
    site.mentions = mentions.get(site.node)?.map(({ node }) => rangeOf(node));
  }
  return sites;
}

/** Whether it is a variable, `this` or a property, of which only the value is taken. */
function isRead(
  { model }: SourceFile,
  node: t.Node,
  parent: t.Node,
  field: string,
  outer: t.Node | undefined,
): boolean {
  if (parent.type === "ExportSpecifier" || parent.type === "ExportDefaultDeclaration") return false;
  if (node.type === "ThisExpression") return true;
  if (node.type === "Identifier") {
    const reference = model.references.get(node);
    return (
      reference?.position === "expression" && !reference.writes && !/^(?:eval|undefined|__proto__)$/.test(node.name)
    );
  }
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return false;
  if (parent.type === "ObjectProperty") return outer?.type !== "ObjectPattern";
  if (parent.type === "UnaryExpression") return parent.operator !== "delete";
  if (field === "left") return types.isBinary(parent);
  return field !== "callee" && field !== "tag" && !/^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
}

function nothing({ model }: SourceFile): string {
  return model.declared.has("undefined") ? "void 0" : "undefined";
}

function ending(file: SourceFile, body: t.BlockStatement): TextEdit {
  const { lines, style, text } = file;
  const [last, brace] = [body.body.at(-1), body.end! - 1];
  const statement = `return ${nothing(file)}${style.semicolon}`;
  if (!lines.startsLine(brace))
    return insert(brace, `${last && !/[;}]/.test(text[last.end! - 1]!) ? ";" : ""}${statement} `);
  const indent = last ? lines.indentAt(last.start!) : lines.indentAt(brace) + style.indent;
  return insert(lines.lineStart(brace), indent + statement + style.lineEnd);
}
