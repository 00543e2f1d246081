import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import type { Language, Position, Problem, Program, Range } from "../model.js";
import { byId, element, prose } from "./dom.js";
import { inspector } from "./inspector.js";
import { codeLook, languageSupport, macroColours } from "./look.js";
import { setValues, stepValues, type StepValues } from "./values.js";

export interface SourceEditor {
  /** Forgets the undo history too, or undoing could bring a link's code back where code runs unasked. */
  load(program: Program): void;
  /** An edit, which can be undone. */
  replace(source: string): void;
  program(): Program;
  showProblems(problems: Problem[]): void;
  showValues(values: StepValues[]): void;
  select(range: Range): void;
  lineNumberAt(offset: number): number;
  wordAt(position: Position): Range;
}

export function createSourceEditor(onEdit: () => void): SourceEditor {
  const view = new EditorView({ parent: byId("source") });
  const select = byId<HTMLSelectElement>("language");
  const syntax = new Compartment();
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
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ];
  const clamp = (offset: number): number => Math.min(offset, view.state.doc.length);

  select.onchange = () => {
    view.dispatch({ effects: syntax.reconfigure(languageSupport(select.value as Language)) });
    onEdit();
  };

  return {
    load({ language, source }) {
      select.value = language;
      view.setState(
        EditorState.create({ doc: source, extensions: [extensions, syntax.of(languageSupport(language))] }),
      );
    },
    replace(source) {
      const changes = { from: 0, to: view.state.doc.length, insert: source };
      view.dispatch({ changes, annotations: isolateHistory.of("full") });
      view.focus();
    },
    program: () => ({ language: select.value as Language, source: view.state.doc.toString() }),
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
      return { from, to: Math.max(view.state.wordAt(from)?.to ?? 0, clamp(from + 1)) };
    },
  };
}

function toDiagnostic({ from, to, severity, code, message, fix }: Problem): Diagnostic {
  const text = fix ? `${message} ${fix}` : message;
  return { from, to, severity, source: code, message: text, renderMessage: () => element("span", "", ...prose(text)) };
}
