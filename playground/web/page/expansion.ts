import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Compilation, Language, Problem } from "../model.js";
import { byId, element, linkButton, prose } from "./dom.js";
import type { SourceEditor } from "./editor.js";
import { codeLook, languageSupport } from "./look.js";

const MAX_LISTED = 20;

/** Gives a function that shows a compilation. */
export function createExpansionPane(editor: SourceEditor): (compilation: Compilation, language: Language) => void {
  const parent = byId("expansion");
  const status = byId("compile-status");
  const view = new EditorView({ parent });
  parent.hidden = true;
  status.textContent = "Loading the compiler…";

  return ({ expansion, problems }, language) => {
    byId("problems").replaceChildren(...problems.slice(0, MAX_LISTED).map((problem) => describe(problem, editor)));
    parent.hidden = expansion === undefined;
    status.dataset.state = parent.hidden ? "failed" : "idle";
    const count = problems.length === 1 ? "1 error" : `${problems.length} errors`;
    status.textContent = parent.hidden ? count : "What the plugin emits";

    const { scrollTop } = view.scrollDOM;
    const extensions = [codeLook("Expansion"), languageSupport(language), EditorState.readOnly.of(true)];
    // Without a keyboard popping up on a phone, but with a cursor for moving and selecting.
    extensions.push(EditorView.contentAttributes.of({ inputmode: "none" }));
    view.setState(EditorState.create({ doc: expansion, extensions }));
    view.scrollDOM.scrollTop = scrollTop;
  };
}

function describe(problem: Problem, editor: SourceEditor): HTMLElement {
  const { severity, code, message, fix } = problem;
  const place = linkButton(`Line ${editor.lineNumberAt(problem.from)}`, () => editor.select(problem));
  return element(
    "li",
    severity,
    element("p", "place", place, code ? element("code", "", code) : ""),
    element("p", "message", ...prose(message)),
    fix ? element("p", "", element("strong", "", "Fix: "), ...prose(fix)) : "",
  );
}
