// Turns a report about a twin into one about the user's text.
import type { Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import { segmentAt, spellingAt, toSource, withoutMarkers, type Segment, type Twin } from "../../twin/index.js";
import type { Node, Tree } from "../estree.js";
import { createCarrier, WORD } from "../fixes/carry.js";
import { Lines, type Message } from "../places.js";
import { ABOUT_VALUES, nameOf } from "./rules.js";
import { AWAITED, type LintedText } from "./texts.js";

export interface Placed extends Range {
  message: Message;
  /** Whether the rule had a fix for the twin, even one that cannot be made in the user's text. */
  offersFix: boolean;
}

/** Leaves out what is said of generated code. `lines` are the source's. */
export function carryReports(messages: Message[], twin: LintedText, lines: Lines): Placed[] {
  const { file } = twin;
  const twinLines = new Lines(twin.text);
  const carry = createCarrier(file);
  let variables: Set<string> | undefined;
  const isVariable = (word: string): boolean =>
    (variables ??= new Set(
      file.segments.flatMap(({ kind, from, to }) => (kind === "name" ? file.text.slice(from, to) : [])),
    )).has(word);
  const agreed = agreedOn(messages, file, twinLines);
  return agreed.flatMap((report) => {
    const range = twinLines.rangeOf(report);
    if (!report.ruleId || range.start >= file.text.length || isArtefact(nameOf(report), range, twin)) return [];
    const { start, end } = toSource(file, range.start, range.end);
    const spell = spellingAt(file, range.start);
    // `no-shadow` names a second place.
    const text = spell(report.message).replace(/(?<=on line )(\d+) column (\d+)/, (_, line, column) => {
      const offset = twinLines.offsetOf(Number(line), Number(column));
      const place = lines.placeOf(toSource(file, offset, offset).start);
      return `${place.line} column ${place.column}`;
    });

    const message: Message = { ...report, ...lines.placeOf(start), message: text };
    const last = lines.placeOf(end);
    if (report.endLine !== undefined) Object.assign(message, { endLine: last.line, endColumn: last.column });
    delete message.suppressions;
    delete message.suggestions;
    delete message.fix;
    const fix = report.fix && carry(report.fix, range);
    if (fix) message.fix = fix;
    const suggestions = report.suggestions?.flatMap((suggestion) => {
      // It may bring in a variable that the report names, as a missing dependency.
      const named = suggestion.fix.text.replace(WORD, (word) => (isVariable(word) ? withoutMarkers(word) : word));
      const carried = carry({ ...suggestion.fix, text: named }, range);
      return carried ? { ...suggestion, desc: spell(suggestion.desc), fix: carried } : [];
    });
    if (suggestions?.length) message.suggestions = suggestions;
    return { message, start, end, offersFix: !!report.fix };
  });
}

/** A `!` in a step is needless only if it is so in every copy. */
function agreedOn(messages: Message[], file: Twin, lines: Lines): Message[] {
  const isAssertion = (message: Message): boolean => nameOf(message) === "no-unnecessary-type-assertion";
  const ends = new Set(messages.filter(isAssertion).map((message) => lines.rangeOf(message).end));
  return messages.filter((message) => {
    if (!isAssertion(message)) return true;
    const { end } = lines.rangeOf(message);
    const offset = toSource(file, end - 1, end).start;
    return copiesOf(file, offset).every(({ from, start }) => ends.has(from + offset - start + 1));
  });
}

/** The segments that hold a copy of an offset of the source. */
function copiesOf({ segments }: Twin, offset: number): Segment[] {
  return segments.filter(({ kind, start, end }) => kind === "copy" && start <= offset && offset < end);
}

function isUsers({ kind }: Segment): boolean {
  return kind === "copy" || kind === "name" || kind === "hole";
}

function isArtefact(rule: string, range: Range, { file, sourceCode }: LintedText): boolean {
  const { kind } = segmentAt(file, range.start);
  if (kind === "aside" || kind === "probe" || isAboutLaterCopy(rule, range, file)) return true;
  if (sourceCode && isAboutGeneratedParent(rule, range, file, sourceCode)) return true;
  if (rule === "require-await" && sourceCode && functionText(range, sourceCode).includes(AWAITED)) return true;
  if (rule === "consistent-return" && isInReturningHead(range, file)) return true;
  if (!ABOUT_VALUES.has(rule)) return !hasUsersEnds(file, range);
  const first = firstWhere(file.segments, ({ to }) => to > range.start);
  const after = firstWhere(file.segments, ({ from }) => from >= Math.max(range.end, range.start + 1));
  return !file.segments.slice(first, after).some(isUsers);
}

/** Steps that run to their end give `undefined` by design. */
function isInReturningHead(range: Range, file: Twin): boolean {
  const { start } = toSource(file, range.start, range.end);
  return file.returning.some((head) => head.start <= start && start < head.end);
}

/** A report about a function is at its head, which for a method starts at the key. */
function functionText({ start }: Range, sourceCode: Tree): string {
  let node = sourceCode.getNodeByRangeIndex(start);
  while (node?.parent && !/Function|^(?:MethodDefinition|Property|PropertyDefinition)$/.test(node.type))
    node = node.parent;
  return node ? sourceCode.text.slice(...node.range) : "";
}

/** A `?.` or `!` that a step needs is neither needless nor unsafe in a later copy of it, which a test has narrowed. */
function isAboutLaterCopy(rule: string, { start, end }: Range, file: Twin): boolean {
  const isChain = rule === "no-unnecessary-condition" && file.text.slice(start, end) === "?.";
  if (!isChain && rule !== "no-unnecessary-type-assertion" && rule !== "no-unsafe-optional-chaining") return false;
  const last = segmentAt(file, end - 1);
  return last.kind === "copy" && copiesOf(file, last.start + end - 1 - last.from)[0] !== last;
}

/** Generated parentheses and semicolons do not count. */
function hasUsersEnds(file: Twin, { start, end }: Range): boolean {
  const isUsersAt = (offset: number): boolean => isUsers(segmentAt(file, offset));
  const isFiller = (offset: number): boolean => /[\s();]/.test(file.text[offset]!) && !isUsersAt(offset);
  let last = Math.max(start, end - 1);
  while (start < last && isFiller(start)) start++;
  while (start < last && isFiller(last)) last--;
  return isUsersAt(start) && isUsersAt(last);
}

/** Two rules report a value for the place that it is in, and the user did not write that place. */
function isAboutGeneratedParent(rule: string, range: Range, file: Twin, sourceCode: Tree): boolean {
  if (rule !== "no-confusing-void-expression" && rule !== "no-unsafe-return") return false;
  let node = sourceCode.getNodeByRangeIndex(range.start);
  while (node?.parent && node.range[1] < range.end) node = node.parent;
  if (!node?.parent) return false;
  const isGenerated = ({ range: [start, end] }: Node): boolean => !hasUsersEnds(file, { start, end });
  if (rule === "no-confusing-void-expression") {
    return /^(?:Return|VariableDeclarator|Sequence|Conditional)/.test(node.parent.type) && isGenerated(node.parent);
  }
  // A thread's result is judged where it is used, not where a function that stands for the thread returns it.
  let fn = node.parent;
  while (fn.parent && !fn.type.includes("Function")) fn = fn.parent;
  return fn.parent?.callee === fn && !isUsers(segmentAt(file, fn.parent.range[1] - 1));
}
