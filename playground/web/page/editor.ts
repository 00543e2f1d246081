import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import type { Action, Language, Position, Problem, Program, Range } from "../model.js";
import { byId, element, prose } from "./dom.js";
import { inspector } from "./inspector.js";
import { hasScreenKeyboard } from "./layout.js";
import { codeLook, languageSupport, macroColours } from "./look.js";
import { setValues, stepValues, type StepValues } from "./values.js";

export interface SourceEditor {
  /** Forgets the undo history too, or undoing could bring a link's code back where code runs unasked. */
  load(program: Program): void;
  /** These two are edits, which can be undone. */
  replace(program: Program): void;
  apply(action: Omit<Action, "title">): void;
  program(): Program;
  showProblems(problems: Problem[]): void;
  showValues(values: StepValues[]): void;
  select(range: Range): void;
  lineNumberAt(offset: number): number;
  wordAt(position: Position): Range;
}

const setLanguage = StateEffect.define<Language>();
const syntax = new Compartment();

/** The language is part of the editor's state, so that undo brings it back together with the text. */
const chosenLanguage = StateField.define<Language>({
  create: () => "js",
  update: (language, { effects }) => effects.findLast((effect) => effect.is(setLanguage))?.value ?? language,
  provide: (field) => [
    invertedEffects.of(({ effects, startState }) =>
      effects.some((effect) => effect.is(setLanguage)) ? [setLanguage.of(startState.field(field))] : [],
    ),
    EditorState.transactionExtender.of(({ effects }) => {
      const effect = effects.findLast((effect) => effect.is(setLanguage));
      return effect ? { effects: syntax.reconfigure(languageSupport(effect.value)) } : null;
    }),
  ],
});

export function createSourceEditor(onEdit: () => void): SourceEditor {
  const view = new EditorView({ parent: byId("source") });
  const select = byId<HTMLSelectElement>("language");
  const extensions = [
    codeLook("Source"),
    lineNumbers(),
    macroColours(),
    stepValues,
    inspector(byId("inspector")),
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    highlightActiveLineGutter(),
    // Tab is not bound, so it moves the focus. Mod-Enter is the page's key for running.
    keymap.of([{ key: "Mod-Enter", run: () => true }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
    EditorView.updateListener.of(({ docChanged, state, startState }) => {
      if (!docChanged && state.field(chosenLanguage) === startState.field(chosenLanguage)) return;
      updateControls();
      onEdit();
    }),
  ];
  const clamp = (offset: number): number => Math.min(offset, view.state.doc.length);

  function updateControls(): void {
    select.value = view.state.field(chosenLanguage);
    byId("undo").ariaDisabled = String(undoDepth(view.state) === 0);
    byId("redo").ariaDisabled = String(redoDepth(view.state) === 0);
  }

  function edit({ edits = [], language }: Omit<Action, "title">): void {
    view.dispatch({
      changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
      effects: language && language !== view.state.field(chosenLanguage) ? setLanguage.of(language) : [],
      annotations: isolateHistory.of("full"),
    });
  }

  function apply(action: Omit<Action, "title">): void {
    edit(action);
    if (!hasScreenKeyboard()) view.focus();
  }

  select.onchange = () => edit({ language: select.value as Language });
  byId("undo").onclick = () => undo(view);
  byId("redo").onclick = () => redo(view);

  return {
    load({ language, source }) {
      const own = [chosenLanguage.init(() => language), syntax.of(languageSupport(language))];
      view.setState(EditorState.create({ doc: source, extensions: [extensions, own] }));
      updateControls();
    },
    replace: ({ language, source }) =>
      apply({ language, edits: [{ start: 0, end: view.state.doc.length, text: source }] }),
    apply,
    program: () => ({ language: view.state.field(chosenLanguage), source: view.state.doc.toString() }),
    showProblems: (problems) => view.dispatch(setDiagnostics(view.state, problems.map(toDiagnostic))),
    showValues: (values) => view.dispatch({ effects: setValues.of(values) }),
    select({ from, to }) {
      view.dispatch({ selection: { anchor: clamp(from), head: clamp(to) }, scrollIntoView: true });
      view.focus();
    },
    lineNumberAt: (offset) => view.state.doc.lineAt(clamp(offset)).number,
    wordAt({ line, column }) {
      const { doc } = view.state;
      const from = clamp(doc.line(Math.min(line + 1, doc.lines)).from + column);
      // Firefox points at a call's parenthesis, and Chromium at its name.
      const name = doc.sliceString(from, from + 1) === "(" && view.state.wordAt(from);
      if (name) return { from: name.from, to: name.to };
      return { from, to: Math.max(view.state.wordAt(from)?.to ?? 0, clamp(from + 1)) };
    },
  };
}

function toDiagnostic({ from, to, severity, code, message, fix }: Problem): Diagnostic {
  const text = fix ? `${message} ${fix}` : message;
  return { from, to, severity, source: code, message: text, renderMessage: () => element("span", "", ...prose(text)) };
}
