// The top-level `define`s of a component's script. To a framework they look like assignments, and declare nothing.
import { readSource } from "../../compiler/index.js";
import type { Range } from "../../text/range.js";

export interface TopLevelDefine {
  /** The `x` of `define.x`. */
  name: Range;
  /** Where `define.x` starts, if it is all that its statement assigns. */
  alone: number | undefined;
  /** Whether it can have its name without hiding or repeating another. */
  isFree: boolean;
}

export function findTopLevelDefines(script: string, language: string): TopLevelDefine[] {
  let reading;
  try {
    reading = readSource(script, `script.${language}`, { errorRecovery: true });
  } catch {
    // The check itself reports that.
    return [];
  }
  const { program, model } = reading;
  const clauses = program.body.flatMap((statement) => {
    const form = model.forms.get(statement);
    return form?.kind === "define" ? form.clauses.map((clause) => ({ ...clause, statement, form })) : [];
  });
  return clauses.flatMap(({ node, targets, statement, form }) =>
    [...targets].map(([target, { name, clashes }]) => ({
      name: { start: target.end! - name.length, end: target.end! },
      alone:
        form.clauses.length === 1 && node.left === target && target.start === statement.start
          ? target.start!
          : undefined,
      isFree: !clashes,
    })),
  );
}
