import type { Program } from "../model.js";
import { createAddress } from "./address.js";
import { createAdopter } from "./adopt.js";
import { byId } from "./dom.js";
import { createSourceEditor } from "./editor.js";
import { createGallery, EXAMPLES, type Example } from "./gallery.js";
import { hideNotice, share, showFailure } from "./notice.js";
import { createSession } from "./session.js";

function main(): void {
  const live = byId<HTMLInputElement>("live");
  const editor = createSourceEditor(onEdit);
  const update = createSession(editor);
  const gallery = createGallery((example) => void address.goTo(example));
  const address = createAddress({
    onExample: (example) => load(example, example),
    onLink: (program) => load(program, undefined),
    onRefusal(message) {
      if (!isLoaded) load(EXAMPLES[0]!, EXAMPLES[0]);
      showFailure(message);
    },
  });
  let isLoaded = false;
  let prefersLive = true;

  /** Only the gallery's own code runs unasked. A link turns "Run as I type" off, so editing it is not asking. */
  function load(program: Program, example: Example | undefined): void {
    isLoaded = true;
    live.checked = !!example && prefersLive;
    hideNotice();
    gallery.show(example);
    editor.load(program);
    update(editor.program(), { run: !!example });
  }

  function onEdit(): void {
    const program = editor.program();
    hideNotice();
    gallery.markEdited();
    address.remember(program);
    update(program, { run: live.checked, typing: true });
  }

  function run(): void {
    update(editor.program(), { run: true });
  }

  live.onchange = () => {
    prefersLive = live.checked;
    if (live.checked) run();
  };
  byId("run").onclick = run;
  byId("adopt").onclick = createAdopter(editor);
  byId("share").onclick = () => share(editor.program());
  byId("dismiss").onclick = () => {
    hideNotice();
    byId("share").focus();
  };
  addEventListener("keydown", ({ key, ctrlKey, metaKey, repeat }) => {
    if (key === "Enter" && (ctrlKey || metaKey) && !repeat) run();
  });
  void address.open();
}

main();
