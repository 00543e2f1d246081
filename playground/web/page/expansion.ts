import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Compilation, Program } from "../model.js";
import { byId } from "./dom.js";
import type { SourceEditor } from "./editor.js";
import { codeLook, languageSupport } from "./look.js";
import { describeProblem } from "./problems.js";

const MAX_LISTED = 20;

/** Gives a function that shows a compilation. */
export function createExpansionPane(editor: SourceEditor): (compilation: Compilation, program: Program) => void {
  const parent = byId("expansion");
  const status = byId("compile-status");
  const view = new EditorView({ parent });
  parent.hidden = true;
  status.textContent = "Loading the compiler…";

  return ({ expansion, problems }, program) => {
    byId("problems").replaceChildren(
      ...problems.slice(0, MAX_LISTED).map((problem) => describeProblem(problem, program, editor)),
    );
    parent.hidden = expansion === undefined;
    status.dataset.state = parent.hidden ? "failed" : "idle";
    const errors = problems.filter(({ severity }) => severity === "error").length;
    const count = errors === 1 ? "1 error" : `${errors} errors`;
    status.textContent = parent.hidden ? count : "What the plugin emits";

    const { scrollTop } = view.scrollDOM;
    const extensions = [codeLook("Expansion"), languageSupport(program.language), EditorState.readOnly.of(true)];
    // Without a keyboard popping up on a phone, but with a cursor for moving and selecting.
    extensions.push(EditorView.contentAttributes.of({ inputmode: "none" }));
    view.setState(EditorState.create({ doc: expansion, extensions }));
    view.scrollDOM.scrollTop = scrollTop;
  };
}
