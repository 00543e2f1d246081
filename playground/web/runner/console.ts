import { LIMITS, type Level, type RunEvent } from "../model.js";
import { formatValues } from "./format.js";

/** `thread.debug` writes `"playground.js:3: step =>"` and a value to the error stream, but reports no error. */
function isFromDebug(values: unknown[]): boolean {
  const label = values.at(-2);
  return typeof label === "string" && label.startsWith("playground.") && label.endsWith(" =>");
}

/** A console that sends text to the page, until there has been too much. */
export function createConsole(send: (event: RunEvent) => void): Partial<Console> {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  let indent = "";
  let lines = LIMITS.lines;
  let characters = LIMITS.characters;

  function print(level: Level, ...values: unknown[]): void {
    if (lines < 0 || characters < 0) return;
    const whole = formatValues(...values);
    const parts = whole.slice(0, characters).split("\n", lines);
    if (parts.length > 0) send({ type: "print", level, text: parts.map((part) => indent + part).join("\n") });
    const isCut = parts.join("\n").length < whole.length || parts.length === 0;
    lines -= parts.length;
    characters -= whole.length + indent.length * parts.length;
    if (!isCut && characters >= 0) return;
    lines = -1;
    send({ type: "flood" });
  }
  const log = print.bind(undefined, "log");
  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += "  ";
  }
  function timeLog(label = "default"): void {
    const start = starts.get(label);
    if (start !== undefined) log(`${label}: ${(performance.now() - start).toFixed(1)}ms`);
  }

  return {
    log,
    info: log,
    debug: log,
    trace: log,
    dir: (value: unknown) => log("%O", value),
    table: (value: unknown) => log(value),
    warn: print.bind(undefined, "warn"),
    error: (...values: unknown[]) => print(isFromDebug(values) ? "log" : "error", ...values),
    assert(holds?: unknown, ...values: unknown[]) {
      if (!holds)
        print("error", values.length > 0 ? `Assertion failed: ${formatValues(...values)}` : "Assertion failed");
    },
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = "default") => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = "default") => void starts.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      starts.delete(label);
    },
  };
}
