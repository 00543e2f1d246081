// Makes a statement of the top level fit to stand once more, in a block at the end of its file.
import type * as t from "@babel/types";
import { childrenOf, lightTypes as types, namesOf, slots, targetsOf, withoutTypes } from "../../compiler/tree/index.js";
import type { TextEdit } from "../../text/edits.js";
import { generatedName } from "../marker.js";

/** Takes the place of `exports.a =`, and its JSDoc comment. */
const HOLDER = `const ${generatedName("value", 0)} = `;

/**
 * The edits that keep its names inside that block. Gives nothing if a copy could change a type outside it: a `let` is
 * narrowed in a closure only after its last assignment. The copy starts at `from`, before the statement's comments.
 */
export function confine(program: t.Program, statement: t.Node, from: number): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  const put = (start: number, end: number, text: string): unknown => edits.push({ start, end, text });
  const assigned = new Set<string>();
  const wrap = (node: t.Node): void => {
    const start = node === statement || node === slots(statement).declaration ? from : node.start!;
    edits.unshift({ start, end: start, text: ";(" });
    put(node.end!, node.end!, ");");
  };
  (function visit(node: t.Node): void {
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") {
      const inner = node.declaration;
      if (inner && inner.start! > node.start!) put(node.start!, inner.start!, "");
      if (inner && (types.isExpression(inner) || ("id" in inner && !inner.id && !slots(inner).abstract))) wrap(inner);
    } else if (node.type === "TSExportAssignment") {
      put(node.start!, node.expression.start!, HOLDER);
    } else if (node.type === "TSModuleDeclaration" && node.body) {
      put(node.start!, node.body.start!, "");
    } else if (node.type === "TSImportEqualsDeclaration" || types.isVariableDeclaration(node, { declare: true })) {
      // A namespace's `import A = B` or `declare var a` would leave the block, and belong to the file.
      return void put(node.start!, node.end!, "");
    } else if (node.type === "VariableDeclaration" && node.kind === "var") {
      put(node.start!, node.start! + "var".length, "let");
    } else if (node.type === "FunctionDeclaration" && program.sourceType !== "module") {
      // In sloppy code it would leave its block.
      wrap(node);
    } else if (
      node.type === "ExpressionStatement" &&
      types.isAssignmentExpression(node.expression, { operator: "=" })
    ) {
      const { left, right } = node.expression;
      if (node === statement && types.isExpression(left)) {
        put(node.start!, right.start!, HOLDER);
        return visit(right);
      }
    } else if (types.isAssignmentExpression(node, { operator: "=" }) && node.left.type === "MemberExpression") {
      // Even in a block, `f.a = 1` declares a property of the function `f`. `f.a ||= 1` does not.
      put(node.left.end!, node.right.start!, " ||= ");
    }
    const target = "left" in node && /^(?:Assignment|For)/.test(node.type) ? node.left : undefined;
    const targets = targetsOf(node.type === "UpdateExpression" ? node.argument : (target ?? null));
    for (const it of targets.map(withoutTypes)) {
      if (it.type === "Identifier") assigned.add(it.name);
    }
    if (!types.isFunction(node)) for (const [holder, key] of childrenOf(types, node)) visit(holder[key]!);
  })(statement);
  const lets = program.body.flatMap((it) => (types.isVariableDeclaration(it, { kind: "let" }) ? it.declarations : []));
  return lets.some(({ id }) => namesOf(id).some(({ name }) => assigned.has(name))) ? undefined : edits;
}
