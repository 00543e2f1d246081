import type * as ts from "typescript";
import type { Typed } from "../../twin/index.js";
import { nodeOf } from "./macros.js";

/** The type of a step or a macro, on TypeScript 5.9 or 6. `tree` is that of the twin. */
export function typeText(program: ts.Program, tree: ts.SourceFile, typed: Typed): string {
  const checker = program.getTypeChecker();
  const node = nodeOf<ts.Node>(tree, typed);
  const type = checker.getTypeAtLocation(node);
  const result = typed.returns ? type.getCallSignatures()[0]?.getReturnType() : undefined;
  return checker.typeToString(result ?? type, node);
}
