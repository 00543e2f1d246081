import type * as t from "@babel/types";

export const MAX_STEPS = 5000;
export const MAX_LEVELS = 200;

type Table = Record<string, (...details: string[]) => [message: string, fix: string]>;

/** Every compile error. A code is never removed or reused. `what` is the offending name or circumstance. */
const ERRORS = {
  "hole-outside-thread": (what: string) => [
    `\`${what}\` is not inside a thread.`,
    "Move it into a step of `thread(...)`.",
  ],
  "nothing-above": (what: string) => [
    `There are too few values before ${what}.`,
    "Start the thread with a value. Wrappers, `tap` and `define` steps do not give one.",
  ],
  "nothing-below": () => [
    "`below` is in the last step, so there is nothing to paste.",
    "Add a step after this one, or remove `below`.",
  ],
  "second-below": () => [
    "This step already has a `below`.",
    "Keep one. To run the rest from two places, name it in one step of the block form: `{ const rest = () => below; ... }`.",
  ],
  "unused-step": (next: string) => [
    "No later step reads this value.",
    next
      ? `A function is not called for you: write \`${next}(above)\` as the next step, or use \`pipe\`.`
      : "Pass it on, as in `f(above)`, or wrap the step in `tap(...)` if only its effect matters.",
  ],
  "hole-assigned": (what: string) => [
    `\`${what}\` cannot be assigned, updated or deleted.`,
    "Write the new value as a step of its own, or bind a variable with `define.x = above`.",
  ],
  "bad-step": (what: string, fix: string) => [what, fix],
  "await-in-sync": () => [
    "This `await` would land where it is not allowed.",
    "Put the `below` above it in the body of an `async` function.",
  ],
  "yield-outside-generator": () => [
    "This `yield` would land outside a generator.",
    "Put the `below` above it in a generator's body; a `for...of` loop in the block form can replace a callback.",
  ],
  "cannot-suspend": (what: string) => [
    `The statements after this \`below\` await or yield, which they cannot do from inside ${what}.`,
    "Give the hole a statement of its own, `{ const rest = below; ... }`, and use `rest` here.",
  ],
  "lost-context": (what: string) => [
    `\`${what}\` would land where it is not allowed.`,
    "Put the `below` above it in an arrow function, or read what you need into a variable before the thread.",
  ],
  "declared-below": (what: string) => [
    `\`${what}\` is declared after a \`below\`, so it exists only in the pasted part.`,
    "Move its declaration before the step that holds `below`.",
  ],
  "bad-define": (what: string, fix: string) => [what, fix],
  redeclared: (what: string) => [
    `\`${what}\` is declared again after \`define.${what}\`.`,
    `Write \`define.${what} = ...\` here too, or choose another name.`,
  ],
  "dynamic-scope": (what: string, name: string) => [
    `${what} could see \`${name}\`, which has another name in the output.`,
    "Copy the value into a `const` with a name of its own, or move this code to a function outside its scope.",
  ],
  "macro-as-value": (what: string) => [
    `${what} exists only at compile time, so it cannot be passed, stored or re-exported.`,
    'Use each macro directly, and import it from "above-below" in every file that needs it.',
  ],
  "too-large": (what: string) => [`This thread ${what}.`, "Split it, moving some of the steps into a function."],
} satisfies Table;

/** Errors that depend on the tool which runs the compiler. */
const HOST_ERRORS = {
  "flow-types": (tool: string) => [
    `This file has Flow's types, which ${tool} cannot run.`,
    "Compile it with Babel, using `above-below/babel` and `@babel/preset-flow`.",
  ],
  "already-commonjs": () => [
    "This file was turned into CommonJS before its macros were expanded.",
    "Run above-below first. In Jest, wrap the other transformer with `above-below/jest`.",
  ],
} satisfies Table;

/** Code that compiles, but can hardly be what was meant. A warning never fails a build. */
const WARNINGS = {
  "idle-tap": (call: string) => [
    `This \`tap\` ${call ? "only names something" : "only makes a function"}, so it does nothing.`,
    call ? `Write the call: \`tap(${call})\`.` : "Write the effect itself, as in `tap(console.log(above))`.",
  ],
  "called-before-define": (callee: string, name: string) => [
    `\`${callee}\` reads the \`${name}\` of a \`define.${name}\` that has not run at this call.`,
    `Move the function above the define to read the old \`${name}\`, or the call below it to read the new one.`,
  ],
  "idle-directive": (text: string) => [
    `In a thread, \`"${text}"\` is a value that nothing reads, and no directive.`,
    "Move it to the top of a function around the thread.",
  ],
  "unused-define": (name: string) => [
    `Nothing reads this \`${name}\`. A define makes a new variable, which ends with its block.`,
    `Remove it, put the condition in the value (\`define.${name} = c ? a : ${name}\`), or assign a \`let\` instead.`,
  ],
  "not-imported": (name: string) => [
    `\`${name}\` is not imported, so it is a global variable here and not the macro.`,
    `Add \`${name}\` to this file's import of above-below.`,
  ],
} satisfies Table;

const ALL = { ...ERRORS, ...HOST_ERRORS, ...WARNINGS };

export type ErrorCode = keyof typeof ALL;
export type Details<Code extends ErrorCode> = Parameters<(typeof ALL)[Code]>;

export const ERROR_CODES = Object.keys(ERRORS) as ErrorCode[];
export const HOST_ERROR_CODES = Object.keys(HOST_ERRORS) as ErrorCode[];
export const WARNING_CODES = Object.keys(WARNINGS) as ErrorCode[];

export interface Problem {
  code: ErrorCode;
  message: string;
  fix: string;
  /** The offending piece. */
  node: t.Node;
}

export function describe<Code extends ErrorCode>(code: Code, node: t.Node, ...details: Details<Code>): Problem {
  const explain: (...details: string[]) => [string, string] = ALL[code];
  const [message, fix] = explain(...details);
  return { code, message, fix, node };
}

/** What to do about a syntax error at `position`, or `""`. The parser has many messages for an `await` that it refuses. */
export function fixForSyntax(source: string, position: number | undefined): string {
  if (position === undefined || !/^await\b/.test(source.slice(position, position + "await ".length))) return "";
  return "Make the function that this `await` is written in `async`, even if `below` moves it into another.";
}
