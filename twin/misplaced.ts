// A step must parse where it is written. TypeScript sees it at its hole, where a `break` may have found a loop.
import { threadsOf, type Reading } from "../compiler/backend.js";
import { MACRO_ERROR, UNREADABLE, type Fault } from "./file.js";

const AT_ITS_PLACE = "A step must be valid where it is written, and not only where `below` puts it.";
const MAKE_ASYNC = "Make the function that it is written in `async` too.";

/** By the parser's reason: the errors that depend on the code around. */
const FIXES: Record<string, string | undefined> = {
  ArgumentsInClass: AT_ITS_PLACE,
  AwaitNotInAsyncContext: MAKE_ASYNC,
  AwaitUsingNotInAsyncContext: MAKE_ASYNC,
  IllegalBreakContinue: "For `continue`, write the step `if (wanted) below;`. For `break`, `return` from the thread.",
  InvalidLhs: "Assign in the last step.",
  InvalidPrivateFieldResolution: AT_ITS_PLACE,
  SuperNotAllowed: AT_ITS_PLACE,
  UnexpectedNewTarget: AT_ITS_PLACE,
  UnexpectedSuper: AT_ITS_PLACE,
  VarRedeclaration: "Give it another name, or use `define`.",
  YieldNotInGeneratorFunction: AT_ITS_PLACE,
};

/** The parser's message, without its full stop and its place. */
export function reasonIn(message: string): string {
  return message.replace(/\.?(?: \(\d+:\d+\))?$/, "");
}

/** An `await` is only a warning: such a thread has its twin's types, and `check` has always accepted it. */
export function findMisplaced({ model, errors }: Reading, source: string): { faults: Fault[]; warnings: Fault[] } {
  const found = { faults: [] as Fault[], warnings: [] as Fault[] };
  for (const { reasonCode = "", message, pos: start = 0 } of errors) {
    const fix = FIXES[reasonCode];
    if (!fix || model.problems.some(({ node }) => node.start === start)) continue;
    if (!threadsOf(model).some(({ node }) => node.start! <= start && start < node.end!)) continue;
    const isWarning = reasonCode === "AwaitNotInAsyncContext";
    found[isWarning ? "warnings" : "faults"].push({
      code: isWarning ? UNREADABLE : MACRO_ERROR,
      message: `The build cannot parse this. ${reasonIn(message)}.`,
      fix,
      start,
      end: start + /^[\w$#]*/.exec(source.slice(start))![0].length,
    });
  }
  return found;
}
