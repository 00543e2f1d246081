import { format } from "node-inspect-extracted";

const FRAME = /\n +at (?:.*\.js:\d+:\d+\)?|.* \((?:<anonymous>|index \d+)\))(?=(?: \{|,)?$)/gm;

/** Only Firefox has this accessor. */
const STACK = Object.getOwnPropertyDescriptor(Error.prototype, "stack");

/** The formatter takes an error's words from the start of its stack, where Firefox has none. */
function withWordsInStacks(action: () => string): string {
  if (!STACK?.get) return action();
  Reflect.defineProperty(Error.prototype, "stack", {
    get() {
      return `${Error.prototype.toString.call(this)}\n    at frame (<anonymous>)`;
    },
  });
  try {
    return action();
  } finally {
    Reflect.defineProperty(Error.prototype, "stack", STACK);
  }
}

/** As Node's console would, but without stack frames: their positions are in code that the visitor never sees. */
export function formatValues(...values: unknown[]): string {
  if (values.every((value) => typeof value !== "object")) return format(...values);
  const text = withWordsInStacks(() => format(...values));
  // A script cannot see a promise's state, and the formatter calls them all pending.
  return text.replace(FRAME, "").replaceAll("Promise { <pending> }", "Promise { … }");
}
