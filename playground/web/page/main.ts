import type { Program } from "../model.js";
import { createAddress, latestOf, type Work } from "./address.js";
import { createAdopter } from "./adopt.js";
import { byId } from "./dom.js";
import { createSourceEditor } from "./editor.js";
import { createGallery, EXAMPLES, isEdit } from "./gallery.js";
import { arrangePanes, revealOutput } from "./layout.js";
import { hideNotice, share, showNotice } from "./notice.js";
import { createSession } from "./session.js";
import { drafts } from "./store.js";

function main(): void {
  const live = byId<HTMLInputElement>("live");
  const editor = createSourceEditor(onEdit);
  const update = createSession(editor);
  const gallery = createGallery({
    onChoose: (example) => void (example ? address.goToExample(example) : address.goToLinked(linked!)),
    onReset: (example) => editor.replace(example),
  });
  const address = createAddress({
    onOpen: load,
    onRefusal(message) {
      if (!current) load(latestOf(EXAMPLES[0]!));
      showNotice("failure", message);
    },
  });
  let current: Work | undefined;
  /** The latest program from a link, which stays in the gallery's list. */
  let linked: Program | undefined;
  let prefersLive = true;

  /**
   * A link turns "Run as I type" off, so editing it is not asking to run it. An edited example does not run when the
   * page loads, or one that crashes its tab would do so for ever.
   */
  function load(work: Work): void {
    const { program, example } = work;
    live.checked = !!example && prefersLive;
    const run = !!example && (!isEdit(program, example) || (prefersLive && !!current));
    hideNotice();
    editor.load(program);
    // Back may lead to an older edit than the example's latest.
    keep(work, !!example && !drafts.get(example.name));
    gallery.show(example);
    update(editor.program(), { run });
  }

  function keep(work: Work, isLatest: boolean): void {
    const { program, example } = (current = work);
    if (!example) linked = program;
    else if (isLatest) drafts.set(example.name, isEdit(program, example) ? program : undefined);
    gallery.markEdited(example, !!example && isEdit(program, example));
  }

  function onEdit(): void {
    const work = { program: editor.program(), example: current?.example };
    hideNotice();
    keep(work, true);
    address.remember(work);
    update(work.program, { run: live.checked, typing: true });
  }

  function run(): void {
    update(editor.program(), { run: true });
  }

  live.onchange = () => {
    prefersLive = live.checked;
    if (live.checked) run();
  };
  byId("run").onclick = () => {
    run();
    revealOutput();
  };
  byId("adopt").onclick = createAdopter(editor);
  byId("share").onclick = () => share(editor.program());
  addEventListener("keydown", ({ key, ctrlKey, metaKey, repeat }) => {
    if (key === "Enter" && (ctrlKey || metaKey) && !repeat) run();
  });
  arrangePanes();
  void address.open();
}

main();
