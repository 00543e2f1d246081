// Syntax errors that stop a build, and that TypeScript may not report.
import { threadsOf, type Reading } from "../../compiler/backend.js";
import { fixForSyntax, parse } from "../../compiler/index.js";
import { MACRO_ERROR, UNREADABLE, type Fault } from "../file.js";

const AT_ITS_PLACE = "A step must be valid where it is written, and not only where `below` puts it.";
const ANY_SYNTAX = "Write this in a way that Babel's parser accepts.";

/** By the parser's reason: the errors that depend on the code around. */
const FIXES: Record<string, string | undefined> = {
  ArgumentsInClass: AT_ITS_PLACE,
  IllegalBreakContinue: "For `continue`, write the step `if (wanted) below;`. For `break`, `return` from the thread.",
  InvalidLhs: "Assign in the last step.",
  InvalidPrivateFieldResolution: AT_ITS_PLACE,
  SuperNotAllowed: AT_ITS_PLACE,
  UnexpectedNewTarget: AT_ITS_PLACE,
  UnexpectedSuper: AT_ITS_PLACE,
  VarRedeclaration: "Give it another name, or use `define`.",
  YieldNotInGeneratorFunction: AT_ITS_PLACE,
};

/** A step must parse where it is written. TypeScript sees it at its hole, where a `break` may have found a loop. */
export function findMisplaced({ model, errors }: Reading, source: string): Fault[] {
  return errors.flatMap((error) => {
    const { reasonCode = "", pos = 0 } = error;
    const fix = FIXES[reasonCode] ?? fixForSyntax(source, pos);
    if (!fix) return [];
    if (!threadsOf(model).some(({ node }) => node.start! <= pos && pos < node.end!)) return [];
    return { ...syntaxFault("The build cannot parse this.", error, source), code: MACRO_ERROR, fix };
  });
}

/** Parses the file as a build does. `const a = 1, a = 2` stops that even in a file that TypeScript does not check. */
export function findBuildError({ errors }: Reading, source: string, filename: string): Fault | undefined {
  try {
    if (errors.length > 0) parse(source, filename);
  } catch (error) {
    return syntaxFault("The build cannot parse this.", error, source);
  }
  return undefined;
}

export function syntaxFault(opening: string, error: unknown, source: string): Fault {
  const { message, pos: start = 0 } = error as Error & { pos?: number };
  return {
    code: UNREADABLE,
    message: `${opening} ${message.replace(/\.?(?: \(\d+:\d+\))?$/, "")}.`,
    fix: fixForSyntax(source, start) || ANY_SYNTAX,
    start,
    end: start + /^[\w$#]*/.exec(source.slice(start))![0].length,
  };
}
