// Looks for small patches with which a text parses. At each likely point, it adds whichever tokens the parser accepts,
// closing brackets first, and keeps the attempt with which the parser gets furthest.
import { parse, parserOptions } from "../../compiler/index.js";
import { MISSING, patch, type Patch } from "./patches.js";
import { pointsNear } from "./points.js";
import { unclosedTags } from "./tags.js";

const MOST_PATCHES = 8;
const MOST_TOKENS = 24;
/** How many characters all attempts may parse, so that hopeless text does not hold the editor up. */
const BUDGET = 3_000_000;

/** Without its space, the end of a tag would make a comment of a division. */
const TOKENS = [")", "]", "}", " />", MISSING, ":", "=>", "(", "{", ";", ">", "=", '""'];
const TERMINATORS: Record<string, string> = {
  UnterminatedTemplate: "`",
  UnterminatedRegExp: "/",
  UnterminatedComment: "*/",
};
/** Errors that the parser gets over, but with a tree that has gaps or has swallowed what follows. */
const GAPS = new Set(["UnexpectedToken", "MissingClosingTagElement", "MissingClosingTagFragment"]);
const DECLARATION = /^(?:export|import|function|async|class|const|let|interface|type)\b/gm;

interface Failure {
  pos: number;
  reasonCode: string;
}

interface Attempt {
  patch: Patch;
  /** How far the parser got, in the text without the patch. */
  reach: number;
}

export function findPatches(source: string, filename: string): Patch[] | undefined {
  const search = new Search(filename);
  const patches: Patch[] = [];
  for (let text = source, failure; (failure = search.parse(text));) {
    const next = patches.length < MOST_PATCHES && search.improve(text, failure);
    if (!next) return undefined;
    patches.push(next);
    text = patch(text, next);
  }
  // An empty step is left out, so that the step after it still reads the one before.
  return [...patches, ...search.strayCommas.map((at) => ({ at }))];
}

class Search {
  readonly #hasJsx: boolean;
  #budget = BUDGET;
  /** Those of the last text that parsed. They hide no other error, so they are left for the end. */
  strayCommas: number[] = [];

  constructor(readonly filename: string) {
    this.#hasJsx = !!parserOptions(filename).plugins?.includes("jsx");
  }

  parse(text: string, start = 0): Failure | undefined {
    let failure: Failure | undefined;
    // Nearly every attempt fails, and the trace of a deep stack costs more than the parse.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    try {
      const tree = parse(text.slice(start), this.filename, { sourceType: "module", errorRecovery: true });
      const gaps = (Reflect.get(tree, "errors") as Failure[]).filter(({ reasonCode }) => GAPS.has(reasonCode));
      // The parser names the end of such a comma.
      const isComma = ({ pos, reasonCode }: Failure) =>
        reasonCode === "UnexpectedToken" && text[start + pos - 1] === ",";
      this.strayCommas = gaps.filter(isComma).map(({ pos }) => start + pos - 1);
      failure = gaps.find((gap) => !isComma(gap));
    } catch (error) {
      failure = error as Failure;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
    this.#budget -= failure?.pos ?? text.length - start;
    return failure && { pos: start + (failure.pos ?? 0), reasonCode: failure.reasonCode };
  }

  improve(text: string, failure: Failure): Patch | undefined {
    const points = pointsNear(text, failure.pos, this.#hasJsx);
    // The declarations before need not be parsed each time, and an attempt that gets past the next is good enough.
    const declarations = Array.from(text.matchAll(DECLARATION), ({ index }) => index);
    const last = declarations.findLast((index) => index <= Math.min(...points)) ?? 0;
    const start = this.parse(text, last)?.pos === failure.pos ? last : 0;
    const goal = declarations.find((index) => index > Math.max(failure.pos, ...points)) ?? text.length;

    let best: Attempt | undefined;
    for (const attempt of this.#attempts(text, failure, points, start)) {
      if (attempt.reach > (best?.reach ?? failure.pos)) best = attempt;
      if (attempt.reach > goal || this.#budget < 0) break;
    }
    return best?.patch;
  }

  *#attempts(text: string, failure: Failure, points: number[], start: number): Generator<Attempt> {
    const reachWith = (change: Patch): number => this.parse(patch(text, change), start)?.pos ?? Infinity;
    const lineEnd = failure.pos + /^.*/.exec(text.slice(failure.pos))![0].length;
    if (terminatorOf(text, failure)) yield* this.#complete(text, lineEnd, failure, start);
    // A step may lack its comma.
    const end = text.slice(0, failure.pos).trimEnd().length;
    if (text.slice(end, failure.pos).includes("\n") && /[\w$]/.test(text[failure.pos] ?? "")) {
      const comma = { at: end, text: "," };
      yield { patch: comma, reach: reachWith(comma) - 1 };
    }
    for (const at of points) yield* this.#complete(text, at, failure, start);
    const stray = { at: failure.pos };
    if (/[)\]},]/.test(text[failure.pos] ?? "")) yield { patch: stray, reach: reachWith(stray) };
  }

  *#complete(source: string, at: number, first: Failure, start: number): Generator<Attempt> {
    const attempt = (text: string): Attempt & { failure: Failure | undefined; isAccepted: boolean } => {
      const failure = this.parse(patch(source, { at, text }), start);
      const reach = (failure?.pos ?? Infinity) - text.length;
      return { patch: { at, text }, reach, failure, isAccepted: reach >= at };
    };
    let [text, failure, previous] = ["", first as Failure | undefined, ""];
    for (let count = 0; failure && count < MOST_TOKENS; count++) {
      const terminator = terminatorOf(patch(source, { at, text }), failure);
      const before = source.slice(start, at) + text;
      const tag = this.#hasJsx ? unclosedTags(before).at(-1) : undefined;
      const closing = tag && `</${tag.name}>`;
      // Only JSX text gets over the first of these signs. It would swallow any token but a closing tag.
      const isInText = closing && attempt(`${text}§{§`).reach === at - 1;
      const tokens = isInText ? [closing] : [terminator ?? [], restOfForm(before, closing) ?? [], TOKENS].flat();
      const spaced = (token: string) => (token === MISSING && !/[.<]$/.test(before.slice(-1)) ? ` ${token}` : token);
      let accepted;
      for (const token of tokens) {
        // Where a statement can start, any number of names would do.
        if (token === previous && token === MISSING) continue;
        const next = attempt(text + spaced(token) + (token === MISSING ? " " : ""));
        if (!next.isAccepted && !(token === terminator && next.failure?.pos !== failure.pos)) continue;
        [accepted, previous] = [next, token];
        break;
      }
      if (accepted) yield accepted;
      // The comma after a step is often typed last.
      if (previous === ")" && count < 3) yield attempt(`${text},`);
      if (!accepted || previous === ";") return;
      [text, failure] = [accepted.patch.text!, accepted.failure];
    }
  }
}

/** What no single token would complete: the head of a loop, or a closing tag that has been begun. */
function restOfForm(before: string, closing: string | undefined): string | undefined {
  if (/\bfor\s*\($/.test(before.slice(-10))) return ";;);";
  const begun = before.slice(before.lastIndexOf("<"));
  const isElement = begun === "<" && /=>\s*<$/.test(before.slice(-10));
  return closing?.startsWith(begun) && !isElement ? closing.slice(begun.length) : undefined;
}

function terminatorOf(text: string, { pos, reasonCode }: Failure): string | undefined {
  return reasonCode === "UnterminatedString" ? text[pos] : TERMINATORS[reasonCode];
}
