// The button that turns nested code into threads.
import { createCompiler } from "./compiler.js";
import type { SourceEditor } from "./editor.js";
import { revealOutput } from "./layout.js";
import { revealNotice, showNotice } from "./notice.js";
import { actionButtons, placeButton } from "./problems.js";

const ASSUMED =
  "Converted as if the names that this code does not declare were imports. " +
  "Until they are, the expansion keeps the steps in variables.";
const NO_NEST = "Nothing here is nested. Try nested calls, such as `f(g(h(x)))`, or nested callbacks.";

export function createAdopter(editor: SourceEditor): () => Promise<void> {
  // A worker of its own, as typing replaces whatever is waiting for the other.
  const ask = createCompiler();
  return async () => {
    const program = editor.program();
    const outcome = await ask({ task: "adopt", program });
    if (!outcome || editor.program().source !== program.source) return;
    const { adopted, assumesImports, whyNotAdopted, problems } = outcome;
    const [problem] = problems;
    if (adopted) {
      editor.replace({ ...program, source: adopted });
      if (assumesImports) showNotice("success", ASSUMED);
      revealOutput();
      // Where the screen has no room for both, the assumption matters more.
      if (assumesImports) revealNotice();
    } else if (problem) {
      const buttons = [placeButton(problem, editor), ...actionButtons(problem, program, editor)];
      showNotice("failure", `The code cannot be converted: ${problem.message}`, ...buttons);
    } else if (whyNotAdopted) {
      showNotice("failure", `This cannot become a thread. ${whyNotAdopted.reason}`, placeButton(whyNotAdopted, editor));
    } else showNotice("failure", NO_NEST);
  };
}
