// In a loop, the type of a variable depends on what the round before assigned to it. A constant that is made from the
// variable, and that goes into that assignment, then depends on itself.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import type { Model, Variable } from "../../compiler/view.js";
import { contains, rangeOf } from "../../text/range.js";
import { walk } from "../walk.js";

/** What follows the name of a variable whose type is no union, so that assigning to it does not narrow it. */
const HAS_ONE_TYPE = /^\s*(?::\s*(?:number|string|bigint|[\w.]+\[\])\s*[=;,)]|=\s*(?:-?\d|["'`]))/;

/** Tells whether a value that is kept in a variable may be such a constant. */
export function circleJudge(file: { source: string; program: t.Program; model: Model }): (value: t.Node) => boolean {
  let loops: t.Node[] | undefined;
  const isAssignedAround = ({ references, id, name }: Variable, value: t.Node): boolean =>
    !HAS_ONE_TYPE.test(file.source.slice(id.start! + name.length, id.start! + name.length + 80)) &&
    (loops ??= loopsIn(file)).some(
      (loop) =>
        contains(rangeOf(loop), rangeOf(value)) &&
        references.some(({ writes, node }) => writes && contains(rangeOf(loop), rangeOf(node))),
    );
  const isCircular = (value: t.Node): boolean => {
    let found = false;
    types.traverseFast(value, (node) => {
      const form = file.model.forms.get(node);
      const variable = file.model.references.get(node)?.variable;
      if (form?.kind === "hole") found ||= form.value.plan === "nest" && isCircular(form.value.node);
      else found ||= !!variable?.reassigned && isAssignedAround(variable, value);
    });
    return found;
  };
  return isCircular;
}

/** A block thread with a loop among its steps counts as one, since the later steps may go inside that. */
function loopsIn({ program, model }: { program: t.Program; model: Model }): t.Node[] {
  const loops: t.Node[] = [];
  walk(program, (node, ancestors) => {
    if (!types.isLoop(node)) return;
    const call = ancestors.at(-3);
    loops.push(call && model.forms.has(call) ? call : node);
  });
  return loops;
}
