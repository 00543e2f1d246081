// `x = f(x)` becomes `define.x = f(x)`, where nothing could tell a new variable from a new value.
import type * as t from "@babel/types";
import { exported, lightTypes as types } from "../../compiler/tree/index.js";
import type { Variable } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";
import { contains, rangeOf } from "../../text/range.js";
import { hasTypes, type SourceFile } from "../source-file.js";
import type { Candidate, Found, Search, Skipped, Spell } from "./candidate.js";
import { findOtherMacros } from "./other-macros.js";
import { objectToDefine } from "./taste/defines.js";

type Refinement = t.ExpressionStatement & { expression: t.AssignmentExpression & { left: t.Identifier } };
type Block = t.BlockStatement | t.Program;

/** One candidate for each variable that the block's own statements refine. */
export function findDefines(search: Search, block: Block, parent: t.Node | undefined): (Candidate | Skipped)[] {
  const { file } = search;
  const byName = new Map<string, Refinement[]>();
  for (const statement of block.body) {
    if (!mayRefine(file, statement)) continue;
    const { name } = statement.expression.left;
    byName.set(name, [...(byName.get(name) ?? []), statement]);
  }
  return [...byName.values()].flatMap((refinements) => candidateFor(search, refinements, block, parent) ?? []);
}

/** Tells from the text, so that most files need no scopes. */
function mayRefine(file: SourceFile, node: t.Statement): node is Refinement {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") return false;
  const { operator, left, right } = node.expression;
  if (operator !== "=" || left.type !== "Identifier" || left.start !== node.start) return false;
  return file
    .textOf(right)
    .split(/[^\p{ID_Continue}$]+/u)
    .includes(left.name);
}

function candidateFor(
  { file, mode, checksTypes }: Search,
  refinements: Refinement[],
  block: Block,
  parent?: t.Node,
): Found {
  const first = refinements[0]!;
  const nest = { kind: "define" as const, ...rangeOf(first.expression) };
  const skip = (reason: string): Skipped => ({ ...nest, reason });
  const variable = file.model.references.get(first.expression.left)?.variable;
  if (!variable || !isOnlyRefined(file, variable, refinements, block)) return undefined;

  const owner = variable.kind === "parameter" && types.isFunction(parent) ? parent : undefined;
  const holdsId = (node: t.Node) => contains(rangeOf(node), rangeOf(variable.id));
  const declaration = block.body.find(holdsId);
  const isLet = types.isVariableDeclaration(declaration, { kind: "let" }) && declaration.end! <= first.start!;
  const declarer = owner ? owner.params.find(holdsId) : isLet ? declaration.declarations.find(holdsId) : undefined;
  if (!declarer || (owner && showsParameters(file, owner))) return undefined;

  const values = refinements.map(({ expression }) => expression.right);
  const objection = mode === "choosy" && objectToDefine(file, variable, values, isLet);
  if (objection) return skip(objection);
  if (file.options.component && (!variable.scope.parent || /=\s*\$/.test(file.textOf(declarer))))
    return skip("In a component, this assignment may update the page.");
  const macros = findOtherMacros(file);
  if (variable.references.some(({ node }) => macros.some((range) => contains(range, rangeOf(node)))))
    return skip("Another package's macro reads the variable's name, which a `define` would change.");

  const isTyped = hasTypes(file.text, file.options);
  // An assignment keeps its variable's type, and lends it to the right side. A `define` takes that of the right side.
  if (isTyped && !checksTypes)
    return skip("As a new variable it might have another type, and TypeScript was not asked.");

  // As a `const`, a literal would get a narrower type.
  const init = types.isVariableDeclarator(declarer) ? declarer.init : undefined;
  const isSole = isLet && declaration.declarations.length === 1 && declarer.type === "VariableDeclarator";
  const keepsAnnotation = isSole && "typeAnnotation" in declarer.id && !!declarer.id.typeAnnotation;
  const mayNarrow = isTyped && !keepsAnnotation && (types.isLiteral(init) || types.isConditionalExpression(init));
  const constant = isSole && declarer.id === variable.id && init && !mayNarrow ? [declaration] : [];
  const write = (spell: Spell): TextEdit[] => [
    ...constant.map(({ start }) => ({ start: start!, end: start! + "let".length, text: "const" })),
    ...refinements.map(({ start }) => ({ start: start!, end: start!, text: `${spell("define")}.` })),
  ];
  return { ...nest, changed: [...constant, ...refinements], write };
}

/**
 * The statements stand in the block that declares the variable, so each runs at most once in its life, and in order.
 * Code after the last sees the final value. Any other code sees the right one unless it can run at another time.
 */
function isOnlyRefined(file: SourceFile, variable: Variable, refinements: Refinement[], block: Block): boolean {
  const { references } = variable;
  if (file.model.globals.has("eval") || references.some(({ dynamic }) => dynamic)) return false;
  if (references.filter(({ writes }) => writes).length !== refinements.length) return false;
  const isReadIn = (node: t.Node) => references.some((it) => contains(rangeOf(node), rangeOf(it.node)));
  if (!refinements.every(({ expression }) => isReadIn(expression.right))) return false;

  const end = refinements.at(-1)!.end!;
  // A `define` that nothing reads would be reported as unused.
  if (!references.some(({ node }) => node.start! >= end)) return false;
  if (references.some(({ node, scope }) => node.start! < end && scope.frame !== variable.scope.frame)) return false;
  return !block.body.some((statement) => isHoisted(statement) && isReadIn(statement));
}

function isHoisted(node: t.Node): boolean {
  if (node.type === "LabeledStatement") return isHoisted(node.body);
  return exported(node).type === "FunctionDeclaration" || (node.type === "ExportNamedDeclaration" && !node.declaration);
}

/** Through `arguments`, or in a type such as `x is string`. */
function showsParameters(file: SourceFile, owner: t.Function): boolean {
  const result = owner.returnType?.type === "TSTypeAnnotation" ? owner.returnType.typeAnnotation : undefined;
  return result?.type === "TSTypePredicate" || /\barguments\b/.test(file.textOf(owner));
}
