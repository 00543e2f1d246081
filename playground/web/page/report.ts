// Shows one run: its output, its values and how it ended.
import { decode } from "@jridgewell/sourcemap-codec";
import { LIMITS, type Level, type Position, type Runnable, type Trace, type Uncaught } from "../model.js";
import { button } from "./dom.js";
import type { SourceEditor } from "./editor.js";
import type { OutputPane } from "./output.js";
import type { Ending, RunListener } from "./run.js";

const PAINT_DELAY = 100;

const STOPPED = {
  timeout: `Stopped after ${LIMITS.seconds} seconds. Is there an endless loop, or a wait that never ends?`,
  flood: "Stopped: the program printed too much. Is there an endless loop?",
  cancelled: "Stopped at your request.",
};

export function createReport(
  { sites, mappings }: Runnable,
  editor: SourceEditor,
  output: OutputPane,
  signal: AbortSignal,
): RunListener {
  const traces = new Map<number, Trace>();
  const wholes = new Map<number, Map<number, string>>();
  const unpainted: [Level, string][] = [];
  let isFresh = true;
  let isComplete = false;
  let timer: number | undefined;

  function paint(): void {
    clearTimeout(timer);
    timer = undefined;
    if (signal.aborted) return;
    if (isFresh) output.clear();
    isFresh = false;
    output.print(unpainted.splice(0));
    editor.showValues(
      Array.from(traces.values(), (trace) => ({
        site: sites[trace.site]!,
        trace,
        wholes: wholes.get(trace.site),
        isComplete,
      })),
    );
  }
  function paintSoon(): void {
    timer ??= window.setTimeout(paint, PAINT_DELAY);
  }

  function showUncaught({ text, stack, thrownAt }: Uncaught): void {
    const position = sourcePosition(mappings, stack);
    const range = position ? editor.wordAt(position) : thrownAt;
    if (!range) return output.note("uncaught", text);
    editor.showProblems([{ ...range, severity: "error", message: text }]);
    const link = button("jump", `line ${editor.lineNumberAt(range.from)}`, () => editor.select(range));
    output.note("uncaught", text, " ", link);
  }

  function showEnding(ending: Ending): void {
    isComplete = ending.type === "idle" || ending.type === "uncaught";
    paint();
    if (ending.type === "idle") return output.setStatus("finished", "Finished");
    if (ending.type === "uncaught") {
      showUncaught(ending);
      return output.setStatus("failed", "Threw an exception");
    }
    output.note("stopped", STOPPED[ending.type]);
    output.setStatus("stopped", "Stopped");
  }

  paintSoon();
  return (event) => {
    if (event.type === "print") unpainted.push([event.level, event.text]);
    else if (event.type === "trace") traces.set(event.trace.site, event.trace);
    else if (event.type === "whole")
      wholes.set(event.site, (wholes.get(event.site) ?? new Map()).set(event.run, event.text));
    else return showEnding(event);
    paintSoon();
  };
}

/** The innermost frame that has a place in the source. */
function sourcePosition(mappings: string, stack: Position[]): Position | undefined {
  const lines = decode(mappings);
  for (const { line, column } of stack) {
    const segment = lines[line]?.findLast(([start]) => start <= column);
    if (segment && segment.length !== 1) return { line: segment[2], column: segment[3] };
  }
  return undefined;
}
