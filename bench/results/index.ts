// Steps that can fail: a thread of `andThen` or `flatMap`, against `safeTry` and `Effect.gen`.
import type { Entry } from "../race/protocol.js";
import { race, type Schedule } from "../race/race.js";
import { median, pairedRatio } from "../statistics.js";
import { type Cell, type Table, withSpread } from "../table.js";
import { transformer } from "../transform.js";
import { writeWorkFile } from "../workspace.js";
import { LIBRARIES, WORK } from "./cases.js";
import { REQUESTS_IN_A_CALL } from "./task.js";

const SCHEDULE: Schedule = { isolated: true, heats: 3, rounds: 9, warmUp: 300, turn: 10, sameResult: true };

export async function measure(): Promise<Table[]> {
  const compile = transformer("macros");
  const rows: Cell[][] = [];
  for (const library of LIBRARIES) {
    for (const [index, { name, isAsync, steps }] of WORK.entries()) {
      const entry = (variant: string, joined: string): Entry => {
        const code = `import { thread, below } from "above-below";\n${library.prelude}\n${steps}
          const joined = ${joined};
          export default (text) => ${isAsync ? "outcomeLater" : "outcome"}(joined(text));`;
        const file = writeWorkFile(`results/${library.name}-${index}-${variant}.mjs`, compile(code));
        return { module: require.resolve("./task.js"), args: [file, isAsync ? "async" : "sync"] };
      };
      const { thread, generator } = await race(
        { thread: entry("thread", library.thread), generator: entry("generator", library.generated(isAsync)) },
        SCHEDULE,
      );
      const each = (samples: number[]) =>
        `${Math.round((median(samples) / REQUESTS_IN_A_CALL) * 1e6).toLocaleString("en")} ns`;
      rows.push([
        `\`${library.generator}\``,
        name,
        each(thread),
        each(generator),
        withSpread(pairedRatio(generator, thread)),
      ]);
    }
  }
  const caption = "Time for one request of three steps, with a thread and with the library's generator. No target.";
  return [
    {
      title: "Results and effects",
      caption,
      columns: ["Against", "The steps do", "Thread", "Generator", "Ratio"],
      rows,
    },
  ];
}
