// Shows each step's value at the end of the step's last line.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { LIMITS, type Site, type Trace } from "../model.js";
import { element } from "./dom.js";

/** How many of a step's values stand beside its line, the last included. */
const BESIDE = 4;

export interface StepValues {
  site: Site;
  trace: Trace;
  /** The whole text of each value that the trace has cut short, by its run. */
  wholes: Map<number, string> | undefined;
  /** Whether the program has ended by itself. If not, there may be values that the runner has not reported. */
  isComplete: boolean;
}

export const setValues = StateEffect.define<StepValues[]>();

export function labelOf({ kind, name }: Site): string {
  return { value: "", wrapper: "↩ ", variable: `${name} = ` }[kind];
}

export function countOf({ trace: { count }, isComplete }: StepValues): string {
  return count.toLocaleString("en") + (!isComplete && count >= LIMITS.values ? "+" : "");
}

function summarise({ count, first, last }: Trace): string[] {
  if (count === first.length && new Set(first).size === 1) return first.slice(0, 1);
  if (count <= BESIDE) return first;
  const final = first[count - 1] ?? last;
  return [...first.slice(0, BESIDE - 1), final === undefined ? "…" : `… ${final}`];
}

/** Text that the style sheet draws. Chromium can move real text out of a widget, into the source, when it edits. */
function painted(className: string, text: string): HTMLElement {
  const span = element("span", className);
  span.dataset.text = text;
  return span;
}

class Chips extends WidgetType {
  constructor(readonly steps: StepValues[]) {
    super();
  }

  override toDOM(view: EditorView): HTMLElement {
    const chips = this.steps.map((step) => {
      const values = summarise(step.trace).map((text) => painted("one", text));
      const count = step.trace.count > 1 ? painted("count", `×${countOf(step)}`) : "";
      return element("span", `chip ${step.site.kind}`, painted("label", labelOf(step.site)), ...values, count);
    });
    const group = element("span", "chips", ...chips);
    // They are no part of the text being edited. The inspector has the same values for a screen reader.
    group.ariaHidden = "true";
    // A browser puts no caret in what cannot be edited, or not for a finger. A tap ends in this event too.
    group.onmousedown = (event) => {
      event.preventDefault();
      view.dispatch({ selection: { anchor: view.state.doc.lineAt(view.posAtDOM(group)).to } });
      view.focus();
    };
    return group;
  }
}

function decorate(state: EditorState, steps: StepValues[]) {
  const lines = new Map<number, StepValues[]>();
  for (const step of steps.toSorted((a, b) => a.site.to - b.site.to || a.trace.site - b.trace.site)) {
    const end = state.doc.lineAt(step.site.to).to;
    lines.set(end, [...(lines.get(end) ?? []), step]);
  }
  const widgets = Array.from(lines, ([end, group]) =>
    Decoration.widget({ widget: new Chips(group), side: 1 }).range(end),
  );
  return Decoration.set(widgets);
}

/** When Chromium joins or splits lines by itself, it may give a widget a line of its own, which ends up in the source. */
function makeWay({ data }: InputEvent, view: EditorView): void {
  const { from, to } = view.state.selection.main;
  if (data?.includes("\n") || view.state.doc.lineAt(from).to < to) view.dispatch({ effects: setValues.of([]) });
}

export const stepValues = StateField.define({
  create: () => Decoration.none,
  update(chips, { changes, effects, state }) {
    const effect = effects.find((candidate) => candidate.is(setValues));
    return effect ? decorate(state, effect.value) : chips.map(changes);
  },
  provide: (field) => [EditorView.decorations.from(field), EditorView.domEventObservers({ beforeinput: makeWay })],
});

export function valuesAtCursor(state: EditorState): StepValues[] {
  const { from, to } = state.doc.lineAt(state.selection.main.head);
  const found: StepValues[] = [];
  state.field(stepValues).between(from, to, (_from, _to, { spec }) => void found.push(...spec.widget.steps));
  return found;
}
