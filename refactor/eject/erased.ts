// Whether two texts are one program once their types are gone.
import type * as t from "@babel/types";
import { childrenOf, lightTypes as types, withoutTypes } from "../../compiler/tree/index.js";
import { isSameProgram } from "../same-program.js";
import { SourceFile, type Options } from "../source-file.js";

export function differsOnlyInTypes(before: string, after: string, options: Options): boolean {
  if (before === after) return true;
  const [old, fresh] = [before, after].map((text) => SourceFile.ifSound(text, options));
  if (!old || !fresh) return false;
  const { model } = old;
  return isSameProgram(erased(old.program), erased(fresh.program), model, new Set());
}

function erased(program: t.Program): t.Program {
  types.traverseFast(program, (node) => {
    if (node.type === "Identifier") node.typeAnnotation = null;
    for (const [holder, key] of childrenOf(types, node)) holder[key] = withoutTypes(holder[key]!);
  });
  return program;
}
