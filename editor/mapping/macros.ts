// Holes, threads and steps are no names in the twin. Each has an expression there, whose type is its own.
import type { Range } from "../../text/range.js";
import { toTwin, withoutMarkers, type Typed, type Twin } from "../../twin/index.js";
import { covers, unique, wordAround } from "./positions.js";

const LONGEST_HINT = 80;

/** A macro as it is written. Its range is that of a hole, or of a thread's head. */
export interface Macro extends Range {
  typed: Typed;
  /** What a hover puts before its type. */
  label: string;
}

export function macroAt(file: Twin, position: number): Macro | undefined {
  for (const typed of file.typed) {
    if (typed.kind === "step" || !covers(typed, position)) continue;
    const text = file.source.slice(typed.start, typed.end);
    const name = typed.kind === "thread" ? /^[^(<]*/.exec(text)![0].trimEnd() : text.replace(/\s*;$/, "");
    const label = { hole: `const ${name}`, below: name, thread: `${name}(...)` }[typed.kind];
    const macro = { start: typed.start, end: typed.start + name.length, typed, label };
    if (covers(macro, position)) return macro;
  }
  return undefined;
}

/** Where the source imports the macro that is named at a position. */
export function importOf(file: Twin, position: number): Range | undefined {
  const textOf = ({ start, end }: Range): string => file.source.slice(start, end);
  const name = textOf(wordAround(file.source, macroAt(file, position)?.start ?? position));
  return file.imports.find((range) => textOf(range) === name);
}

/** The same in the twin. */
export function importAt(file: Twin, position: number): number | undefined {
  const found = importOf(file, position);
  return found && toTwin(file, found.start, "after");
}

/** The step that the hole at a position reads, and all the holes that read it. */
export function valueAt(file: Twin, position: number): { step: Range; holes: Range[] } | undefined {
  const { kind, step } = macroAt(file, position)?.typed ?? {};
  if (kind !== "hole" || !step) return undefined;
  const holes = file.typed.filter((it) => it.kind === "hole" && it.step?.start === step.start);
  return { step, holes: unique(holes.map(({ start, end }) => ({ start, end }))).sort((a, b) => a.start - b.start) };
}

/** The value steps within a range that end their line, and those ends. A line that ends several has the outermost. */
export function stepsToHint(file: Twin, range: Range): { step: Typed; position: number }[] {
  const lineEnd = /[ \t]*[,;]?[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?$/my;
  const steps = file.typed.filter(({ kind, start, end }) => kind === "step" && start < end);
  const hinted = steps
    .sort((a, b) => b.start - a.start)
    .flatMap((step) => {
      lineEnd.lastIndex = step.end;
      return lineEnd.test(file.source) && covers(range, lineEnd.lastIndex) ? { step, position: lineEnd.lastIndex } : [];
    });
  return unique(hinted, ({ position }) => position).sort((a, b) => a.position - b.position);
}

/** Gives nothing for a literal, which is its own type. */
export function hintText(file: Twin, step: Range, type: string): string | undefined {
  if (file.source.slice(step.start, step.end).replace(/^['`]|['`]$/g, '"') === type) return undefined;
  const text = withoutMarkers(type);
  return text.length > LONGEST_HINT ? `${text.slice(0, LONGEST_HINT - 1)}…` : text;
}

/** A node of either TypeScript's tree. */
interface TreeNode<Node> {
  pos: number;
  end: number;
  forEachChild<Found>(visit: (child: Node) => Found | undefined): Found | undefined;
}

export function nodeOf<Node extends TreeNode<Node>>(root: Node, { from, to }: Typed): Node {
  const childOf = (node: Node) => node.forEachChild((it) => (it.pos <= from && to <= it.end ? it : undefined));
  let node = root;
  for (let child; (child = childOf(node));) node = child;
  return node;
}
