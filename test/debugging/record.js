// What each debugger of the tests does with a program. A line that ends in `// break: a, b` gets a breakpoint, where
// `a` and `b` are evaluated. After a `debugger;` it steps over, to the end of that function.
const { decodedMappings } = require("@jridgewell/trace-mapping");

class Record {
  /** Each entry starts with the text of its line. */
  seen = { breaks: [], steps: [] };
  #steppingAt;

  /** Lines count from 0. */
  constructor(source) {
    this.lines = source.split("\n").map((text) => text.split("// break").map((it) => it.trim()));
    this.breakLines = this.lines.flatMap((parts, line) => (parts.length > 1 ? line : []));
  }

  expressionsAt(line) {
    return this.lines[line]?.[1]?.match(/[^:,\s][^,]*/g) ?? [];
  }

  /** `values` are those of `expressionsAt(line)` as JSON, if a breakpoint was hit. Returns whether to step. */
  pause({ line, depth, returns, values }) {
    const [code] = this.lines[line] ?? [];
    if (values) {
      const shown = this.expressionsAt(line).map((expression, index) => `${expression} = ${values[index]}`);
      this.seen.breaks.push([code, ...shown].join("  "));
    }
    if (code === "debugger;") this.#steppingAt = depth;
    else if (this.#steppingAt === depth && returns) this.#steppingAt = undefined;
    else if (this.#steppingAt === depth) this.seen.steps.push(code);
    return this.#steppingAt !== undefined;
  }

  /** Where Chromium sets them: at the start of every stretch of the output that leads to the first word of the line. */
  breakPlaces(map) {
    const segments = decodedMappings(map).flatMap((row, lineNumber) => row.map((it) => ({ lineNumber, it })));
    return this.breakLines.flatMap((line) => {
      const first = Math.min(...segments.filter(({ it }) => it[2] === line).map(({ it }) => it[3]));
      const leads = (segment) => segment?.it[2] === line && segment.it[3] === first;
      const starts = segments.filter((segment, index) => leads(segment) && !leads(segments[index - 1]));
      return starts.map(({ lineNumber, it }) => ({ lineNumber, columnNumber: it[0] }));
    });
  }
}

module.exports = { Record };
