// The button that turns nested code into threads.
import { createCompiler } from "./compiler.js";
import type { SourceEditor } from "./editor.js";
import { showFailure } from "./notice.js";

export function createAdopter(editor: SourceEditor): () => Promise<void> {
  // A worker of its own, as typing replaces whatever is waiting for the other.
  const ask = createCompiler("adopt");
  return async () => {
    const program = editor.program();
    const outcome = await ask(program);
    if (!outcome || editor.program().source !== program.source) return;
    const [problem] = outcome.problems;
    if (outcome.adopted) editor.replace(outcome.adopted);
    else if (problem) showFailure(`The code cannot be converted: ${problem.message}`);
    else if (outcome.whyNotAdopted) showFailure(`This cannot become a thread. ${outcome.whyNotAdopted}`);
    else showFailure("Nothing here is nested. Try nested calls, such as String(Number(text)), or nested callbacks.");
  };
}
