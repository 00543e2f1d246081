// Expands a script that a framework compiles next. Svelte runs the `a` of `$derived(a)` again, so none of it may move out.
import type * as t from "@babel/types";
import { expandSource, type Expansion, type Options } from "../compiler/index.js";
import { lightTypes as types, pathTo, withoutTypes } from "../compiler/tree/index.js";
import type { Model, Reading } from "../compiler/view.js";
import type { Framework } from "../text/file-kinds.js";
import { rangeOf } from "../text/range.js";
import { errorIn } from "./reports.js";
import { findSpecialCode, type SpecialCode } from "./special-code.js";

/** As `expandSource`. `usedOutside` are the names that the rest of the component mentions. */
export function expandForFramework(
  framework: Framework,
  source: string,
  options: Options,
  usedOutside = new Set<string>(),
): Expansion | undefined {
  let found: SpecialCode | undefined;
  const findIn = ({ program }: Reading): SpecialCode => (found ??= findSpecialCode(program, source, framework));
  const expansion = expandSource(source, {
    ...options,
    // The compiler trusts a variable that the script never assigns to, but a template or the framework may change it.
    mayChange({ scope, name, id }, reading) {
      const { changing, props } = findIn(reading);
      return changing.has(id) || (!scope.parent && (usedOutside.has(name) || props.has(name)));
    },
    inspect(reading) {
      findIn(reading);
      options.inspect?.(reading);
    },
    isolates: (node) => found!.isolated.has(node) || !!options.isolates?.(node),
  });
  const leak = expansion && found!.withoutTemporaries.find((node) => usesTemporary(expansion.model, node));
  if (!leak) return expansion;
  const message = "A thread or `pipe` here needs a variable, and beside an `await` there is no safe place for one.";
  const fix = "Move it into an `async` function, and await a call of that here.";
  throw errorIn(source, { code: "await-in-component", message, fix, ...rangeOf(leak) }, options.filename);
}

/** Whether `node` has become `(value = await a, …)`, with its `let value` outside. Without an `await` it gets a function. */
function usesTemporary(model: Model, node: t.Node): boolean {
  const setsTemporary = (part: t.Node): boolean => {
    const target = part.type === "AssignmentExpression" && withoutTypes(part.left);
    return target && target.type !== "MemberExpression" && !model.references.has(target);
  };
  return !!pathTo(types, node, setsTemporary, types.isFunction);
}
