// Lists the values of the cursor's line, for which there may be no room beside it. One that is cut short can be opened.
import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { element } from "./dom.js";
import { countOf, labelOf, stepValues, valuesAtCursor, type StepValues } from "./values.js";

const HINT = "Put the cursor on a step to list its values.";

export function inspector(panel: HTMLElement): Extension {
  const lineOf = (state: EditorState): number => state.doc.lineAt(state.selection.main.head).number;
  function render(state: EditorState): void {
    const parts = valuesAtCursor(state).flatMap((step) => describe(step, lineOf(state)));
    panel.replaceChildren(...(parts.length > 0 ? parts : [element("p", "", HINT)]));
  }
  return ViewPlugin.define((view) => {
    render(view.state);
    const observer = keepCursorInSight(view);
    return {
      update({ state, startState }) {
        const isSame = lineOf(state) === lineOf(startState) && state.field(stepValues) === startState.field(stepValues);
        if (!isSame) render(state);
      },
      destroy: () => observer.disconnect(),
    };
  });
}

/** The panel grows at the editor's expense. If that covers the cursor's line, the editor scrolls. */
function keepCursorInSight(view: EditorView): ResizeObserver {
  const scroller = view.scrollDOM;
  let height = scroller.clientHeight;
  const observer = new ResizeObserver(() => {
    const lost = height - scroller.clientHeight;
    height = scroller.clientHeight;
    const { head } = view.state.selection.main;
    const cursor = lost > 0 && view.coordsAtPos(head);
    const { top, bottom } = scroller.getBoundingClientRect();
    if (!cursor || cursor.top > bottom + lost) return;
    // A wrapped line may be taller than the editor.
    const hidden = Math.min(view.documentTop + view.lineBlockAt(head).bottom - bottom, cursor.top - top);
    if (hidden > 0) scroller.scrollTop += Math.ceil(hidden);
  });
  observer.observe(scroller);
  return observer;
}

function describe(step: StepValues, line: number): HTMLElement[] {
  const { count, first, last } = step.trace;
  const item = (text: string, run: number): HTMLElement => {
    const number = count > 1 ? element("span", "run", `#${run.toLocaleString("en")}`) : "";
    const parts = [number, labelOf(step.site) + text];
    const whole = step.wholes?.get(run);
    return whole ? element("li", "cut", openable(parts, whole)) : element("li", "", ...parts);
  };
  const items = first.map((text, index) => item(text, index + 1));
  if (count > first.length + (last === undefined ? 0 : 1)) items.push(element("li", "gap", "…"));
  if (last !== undefined) items.push(item(last, count));
  const title = `Line ${line} ran ${count === 1 ? "once" : `${countOf(step)} times`}`;
  return [element("p", "", title), element("ol", "", ...items)];
}

function openable(summary: (Node | string)[], whole: string): HTMLElement {
  return element("details", "", element("summary", "", ...summary), element("div", "whole", whole));
}
