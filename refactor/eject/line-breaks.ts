// The compiler pastes each step into a hole on the line where that stands, which for a long thread gives one very long
// line. So lines are first broken around the holes, as a person would break the nested code.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { reaches, stepsOf, type Model, type Step, type Thread, type Value } from "../../compiler/view.js";
import type { TextEdit } from "../../text/edits.js";
import { Lines } from "../../text/lines.js";
import { Style } from "../../text/style.js";
import { walk } from "../walk.js";

const WIDTH = 100;

/** What is between two steps: a separator, a comment on its line, and comments on lines of their own. */
const REMARKS = /^([,;])([ \t]*\/\/.*)?((?:\r?\n[ \t]*\/\/.*)*)\r?\n[ \t]*$/;

const isOnOneLine = ({ loc }: t.Node) => loc!.start.line === loc!.end.line;
const lengthOf = ({ start, end }: t.Node) => end! - start!;

/** Edits of white space, and of brackets that change nothing. */
export function breakLines(source: string, model: Model): TextEdit[] {
  const breaker = new Breaker(source, model);
  for (const form of model.pipelines) {
    if (form.kind === "thread" && (form.fn || !isOnOneLine(form.node))) breaker.thread(form);
  }
  return breaker.edits;
}

class Breaker {
  readonly edits: TextEdit[] = [];
  readonly lines: Lines;
  readonly style: Style;

  constructor(
    readonly source: string,
    readonly model: Model,
  ) {
    this.lines = new Lines(source);
    this.style = new Style(source);
  }

  thread(thread: Thread): void {
    const steps = stepsOf(thread);
    const column = thread.node.start! - this.lines.lineStart(thread.node.start!);
    const first = steps[0]!.node;
    const isBare = !this.lines.startsLine(thread.node.start!) && !/[({]/.test(this.source[thread.node.start! - 1]!);
    if (first.type === "JSXElement" && steps[0]!.below && isBare && !thread.fn) this.enclose(thread.node, "(", ")");
    steps.forEach((step, index) => step.below && this.wrapper(step, steps.slice(index + 1), index === 0 ? column : 0));
    if (thread.variant !== "plain") return;
    this.values(steps, column);
    if (!thread.fn && !steps.some(({ below }) => below)) this.lastRemark(steps.at(-1)!.node, thread.node);
  }

  /** A comment after the last step goes after the thread, if that ends its line. */
  lastRemark(step: t.Node, thread: t.Node): void {
    const end = this.lines.lineEnd(thread.end!);
    const [, comma, remark] = /^(,?)([ \t]*\/\/.*)\s*\)[;,]?$/.exec(this.source.slice(step.end!, end)) ?? [];
    if (remark) this.edits.push({ start: end, end, text: this.takeRemark(step.end! + comma!.length) });
  }

  wrapper(step: Step, rest: Step[], column: number): void {
    const hole = step.below!.node;
    const isShort = rest.every(({ node }) => isOnOneLine(node));
    const width = [step, ...rest].reduce((sum, { node }) => sum + lengthOf(node) - "below".length, column);
    const fits = isShort && width + this.lines.indentAt(hole.start!).length <= WIDTH;
    walk(step.node, (node) => {
      if (node.start! > hole.start! || node.end! < hole.end!) return false;
      if (node.type === "BlockStatement" && isOnOneLine(node)) {
        if (node.body.at(-1)!.start! <= hole.start!) this.block(node, step);
        return false;
      }
      const body = types.isLoop(node) ? node.body : node.type === "IfStatement" && node.consequent;
      if (body === hole && !this.lines.startsLine(hole.start!)) {
        const remark = node.end === hole.end ? this.takeRemark(hole.end!) : "";
        if (remark || !fits || rest.length > 1) this.enclose(hole, `{${remark}`, "}");
      } else if (node.type === "JSXElement" && isOnOneLine(node) && node.children.length === 1) {
        const child = node.children[0]!;
        if (child.type === "JSXExpressionContainer" && child.expression === hole)
          this.spread([child], child.start!, child.end!, "");
      } else if (node.type === "CallExpression" && isOnOneLine(node) && !fits) {
        const last = node.arguments.at(-1);
        const getsBraces = step.below!.rest.steps.some(({ kind }) => kind !== "value" && kind !== "wrapper");
        if (last?.type !== "ArrowFunctionExpression" || last.body !== hole || getsBraces) return true;
        const arrow = this.source.lastIndexOf("=>", hole.start!) + "=>".length;
        this.spread([hole], arrow, node.end! - 1, "", this.style.lastComma);
      }
      return true;
    });
  }

  /** A comment after the wrapper is about its call, so it stays on that line. */
  block(node: t.BlockStatement, step: Step): void {
    const start = (step.statement ?? step.node).end!;
    const end = this.lines.lineEnd(node.end!);
    const remark = /^,?([ \t]*\/\/.*)$/.exec(this.source.slice(start, end))?.[1] ?? "";
    const count = this.edits.length;
    this.spread(node.body, node.start! + 1, node.end! - 1, "");
    if (!remark || this.edits.length === count) return;
    this.edits[count]!.text = remark + this.edits[count]!.text;
    this.edits.push({ start: end - remark.length, end, text: "" });
  }

  /** Removes the comment that ends the line at `start`, and gives it. */
  takeRemark(start: number): string {
    const end = this.lines.lineEnd(start);
    const remark = /^[ \t]*\/\/.*$/.exec(this.source.slice(start, end))?.[0] ?? "";
    if (remark) this.edits.push({ start, end, text: "" });
    return remark;
  }

  /**
   * Breaks a chain of methods before each dot, and a call around its arguments, once they grow too wide. A comment
   * between two steps breaks them too, and goes to the hole, where it is again between those steps' code.
   */
  values(steps: Step[], column: number): void {
    let width = 0;
    let dots: t.Node[] = [];
    let previous: Value | undefined;
    let hasRemarks = false;
    for (const [index, step] of steps.entries()) {
      const hole = previous?.uses.length === 1 ? previous.uses[0]!.node : undefined;
      const nests = hole && step.kind === "value" && reaches(this.model, step.node, hole);
      const before = nests ? width - lengthOf(hole) : 0;
      width = before + lengthOf(step.node);
      previous = step.kind === "value" ? step.value : undefined;
      const isMethod =
        nests && hole.start === step.node.start && this.source[hole.end!] === "." && isOnOneLine(step.node);
      if (isMethod) dots.push(hole);
      else [dots, hasRemarks] = [[], false];
      if (!nests || !isOnOneLine(step.node)) continue;
      const gap = { start: steps[index - 1]!.node.end!, end: step.node.start! };
      const [, separator, trailing = "", leading = ""] = REMARKS.exec(this.source.slice(gap.start, gap.end)) ?? [];
      const line = this.style.lineEnd + this.lines.indentAt(step.node.start!);
      const indent = line + this.style.indent;
      const withoutRemarks = { ...gap, text: separator + line };
      if (isMethod) {
        hasRemarks ||= !!(trailing || leading);
        if (!hasRemarks && column + width <= WIDTH) continue;
        const remarks = trailing + leading.replace(/\s*\n[ \t]*/g, indent);
        if (remarks) this.edits.push(withoutRemarks);
        for (const dot of dots.splice(0)) {
          this.edits.push({ start: dot.end!, end: dot.end!, text: (dot === hole ? remarks : "") + indent });
        }
      } else if (trailing && !leading) {
        if (this.call(step.node, hole, trailing)) this.edits.push(withoutRemarks);
      } else if (column + width > WIDTH && before > WIDTH / 4) this.call(step.node, hole);
    }
  }

  /** Puts `remark` after the argument or element with the hole. Tells whether it could. */
  call(step: t.Node, hole: t.Node, remark = ""): boolean {
    const count = this.edits.length;
    walk(step, (node) => {
      const isCall = node.type === "CallExpression" || node.type === "NewExpression";
      const isArray = node.type === "ArrayExpression" && !node.elements.includes(null);
      const parts = isCall ? node.arguments : isArray ? (node.elements as t.Node[]) : [];
      const index = parts.findIndex((it) => (it.type === "SpreadElement" ? it.argument : it) === hole);
      if (index < 0) return true;
      const opening = this.source.lastIndexOf(isCall ? "(" : "[", parts[0]!.start! - 1) + 1;
      this.spread(parts, opening, node.end! - 1, ",", this.style.lastComma);
      const after = this.edits[count + index + 1];
      if (after) after.text = after.text.replace(/^,?/, (comma) => comma + remark);
      return false;
    });
    return this.edits.length > count;
  }

  /** Gives each of the nodes between `start` and `end` a line, unless a comment stands among them. */
  spread(nodes: t.Node[], start: number, end: number, separator: string, last = separator): void {
    const line = this.style.lineEnd + this.lines.indentAt(start);
    const gaps = [...nodes, undefined].map((node, index) => ({
      start: index === 0 ? start : nodes[index - 1]!.end!,
      end: node ? node.start! : end,
      text: node ? (index === 0 ? "" : separator) + line + this.style.indent : last + line,
    }));
    if (gaps.every((gap) => /^[\s,]*$/.test(this.source.slice(gap.start, gap.end)))) this.edits.push(...gaps);
  }

  enclose({ start, end }: t.Node, opening: string, closing: string): void {
    const line = this.style.lineEnd + this.lines.indentAt(start!);
    this.edits.push({ start: start!, end: start!, text: opening + line + this.style.indent });
    this.edits.push({ start: end!, end: end!, text: line + closing });
  }
}
