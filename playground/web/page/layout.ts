// In one column, what a run has to say comes right under the source. The elements move, so that Tab follows the eye.
import { byId } from "./dom.js";

/** As in layout.css. */
const WIDE = matchMedia("(min-width: 56rem)");

export function arrangePanes(): void {
  function arrange(): void {
    const [expansion, output] = [byId("expansion"), byId("output")];
    (WIDE.matches ? expansion : output).before(byId("problems"));
    output.parentElement![WIDE.matches ? "before" : "after"](expansion.parentElement!);
  }
  WIDE.onchange = arrange;
  arrange();
}

/** Scrolls no further than it must, so that the source's buttons stay in sight. */
export function revealOutput(): void {
  byId("output").parentElement!.scrollIntoView({ block: "nearest" });
}

/** On a touch screen, the focus in the editor brings up a keyboard that covers the output. */
export function hasScreenKeyboard(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}
