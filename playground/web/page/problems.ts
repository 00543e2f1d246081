import type { Problem, Program, Range } from "../model.js";
import { button, element, prose } from "./dom.js";
import type { SourceEditor } from "./editor.js";

export function placeButton(range: Range, editor: SourceEditor): HTMLElement {
  return button("jump", `Line ${editor.lineNumberAt(range.from)}`, () => editor.select(range));
}

/** `program` is the one that has the problem. Its buttons do nothing once the editor has another. */
export function actionButtons({ actions = [] }: Problem, program: Program, editor: SourceEditor): HTMLElement[] {
  return actions.map((action) =>
    button("", action.title, () => editor.program().source === program.source && editor.apply(action)),
  );
}

export function describeProblem(problem: Problem, program: Program, editor: SourceEditor): HTMLElement {
  const { severity, code, message, fix } = problem;
  const actions = actionButtons(problem, program, editor);
  return element(
    "li",
    severity,
    element("p", "place", placeButton(problem, editor), code ? element("code", "", code) : ""),
    element("p", "message", ...prose(message)),
    actions.length > 0 ? element("p", "choices", ...actions) : "",
    fix ? element("p", "", element("strong", "", "Fix: "), ...prose(fix)) : "",
  );
}
