// An assignment keeps its variable's type, and lends it to the right side. A `define` takes the type of the right side.
// So in typed code a refinement becomes a `define` only where the text shows that the two are the same.
import type * as t from "@babel/types";
import { isPrimitiveLiteral, lightTypes as types } from "../../compiler/tree/index.js";
import type { Variable } from "../../compiler/view.js";
import { ownFunction } from "../own-function.js";
import type { SourceFile } from "../source-file.js";

/** Methods that give a string for a string, and those that give an array for one that may be changed. */
const STRING_METHOD =
  /^(?:trim(?:Start|End)?|to(?:Locale)?(?:Lower|Upper)Case|replace(?:All)?|pad(?:Start|End)|repeat|normalize|substring)$/;
const LIST_METHOD = /^(?:slice|concat|sort|reverse|toSorted|toReversed)$/;

/** Any other name may stand for a readonly array, a typed array or an interface whose methods give a subtype. */
const ARRAY = /^(?:[\w$.]+(?:<.*>)?(?:\[\])+|\{.*\}\[\]|Array<.*>)$/;

const CONVERSION = /^(?:String|Number|Boolean|BigInt|parse(?:Int|Float)|(?:en|de)codeURI(?:Component)?|Math\.\w+)$/;

const PRIMITIVE = /^(?:string|number|bigint|boolean)(?: \| (?:undefined|null))*$/;

/** `declarer` is the variable's parameter or declarator. */
export function keepsType(file: SourceFile, variable: Variable, declarer: t.Node, value: t.Node): boolean {
  const declared = declaredType(file, variable, declarer);
  const isString = !declared || PRIMITIVE.test(declared);
  const isList = !!declared && (isString || ARRAY.test(declared));
  if (declared && PRIMITIVE.test(declared)) return isPrimitive(value);
  if (declared && /\b(?:any|unknown)\b|\||^readonly\b/i.test(declared)) return false;
  return isChain(value) || (!!declared && declared === resultType(file, value));

  /** Given that it may be assigned to the variable: not `any`, a brand, a literal type or inferred from there. */
  function isPrimitive(node: t.Node): boolean {
    switch (node.type) {
      case "ConditionalExpression":
        return areAlike(node.consequent, node.alternate);
      case "LogicalExpression":
        return areAlike(node.left, node.right);
      case "BinaryExpression":
        // A number plus `any` is `any`.
        return node.operator !== "+" || declared!.startsWith("string") || areAlike(node.left, node.right);
      case "TemplateLiteral":
        return node.expressions.length > 0;
      case "CallExpression":
        return isChain(node) || CONVERSION.test(file.textOf(node.callee)) || resultType(file, node) === declared;
      case "UnaryExpression":
        return /^[-+!~]$/.test(node.operator) && isPrimitive(node.argument);
      default:
        return isRead(node);
    }
  }

  function areAlike(...nodes: t.Node[]): boolean {
    return nodes.some(isPrimitive) && nodes.every((node) => isPrimitive(node) || isPrimitiveLiteral(node));
  }

  function isRead(node: t.Node): boolean {
    return file.model.references.get(node)?.variable === variable || isChain(node);
  }

  function isChain(node: t.Node): boolean {
    if (node.type !== "CallExpression" || !types.isMemberExpression(node.callee, { computed: false })) return false;
    const method = file.textOf(node.callee.property);
    const keepsList = method === "filter" ? cannotNarrow(node.arguments[0]) : LIST_METHOD.test(method);
    const keeps = keepsList ? isList : isString && STRING_METHOD.test(method);
    return keeps && isRead(node.callee.object);
  }
}

/** TypeScript takes a test of equality, of truth or by a call for a type guard. */
function cannotNarrow(test: t.Node | undefined): boolean {
  const body = test?.type === "ArrowFunctionExpression" && !test.returnType ? test.body : undefined;
  return (
    types.isIdentifier(test, { name: "Boolean" }) || (body?.type === "BinaryExpression" && /^[<>]/.test(body.operator))
  );
}

function declaredType(file: SourceFile, { id }: Variable, declarer: t.Node): string | undefined {
  const annotation = types.isIdentifier(id) ? id.typeAnnotation : undefined;
  if (annotation) return textOfType(file, annotation);
  const [target, init] = types.isVariableDeclarator(declarer)
    ? [declarer.id, declarer.init]
    : types.isAssignmentPattern(declarer)
      ? [declarer.left, declarer.right]
      : [];
  if (target !== id || !init) return undefined;
  if (init.type === "StringLiteral" || init.type === "TemplateLiteral") return "string";
  const method =
    init.type === "CallExpression" && types.isMemberExpression(init.callee) && file.textOf(init.callee.property);
  if (method === "split") return "string[]";
  return init.type === "NumericLiteral" ? "number" : resultType(file, init);
}

/** The written result type of a call of one of the file's own functions. */
function resultType(file: SourceFile, node: t.Node): string | undefined {
  const callee = node.type === "CallExpression" ? ownFunction(file, node.callee) : undefined;
  return callee?.returnType && !callee.typeParameters ? textOfType(file, callee.returnType) : undefined;
}

function textOfType(file: SourceFile, annotation: t.Node): string {
  return file.textOf(annotation).replace(/^:\s*/, "");
}
