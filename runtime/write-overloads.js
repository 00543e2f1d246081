// Writes overloads.ts, the types of `pipe` and `flow`. Each length has its own signature, because TypeScript infers from
// left to right across parameters but not within a tuple: with a recursive type, the `n` of `(n) => n + 1` has no type.
const fs = require("node:fs");
const path = require("node:path");

/** The type of the value before each step, and after the last. */
const VALUES = [..."ABCDEFGHIJKLMNOPQRSTU"];
const REST = "...rest: [...Step<Unchecked, unknown>[], Step<Unchecked, Result>]";
const PAST = `/** Past ${VALUES.length - 1} steps, a step's parameter is \`any\` unless annotated. The result is still the last step's. */`;

/** `write` is given the types after `A`, the parameters after `step1`, and the result. */
function signatures(write) {
  const steps = VALUES.slice(2).map((out, at) => `step${at + 2}: Step<In<${VALUES[at + 1]}, Blames>, ${out}>`);
  const types = VALUES.slice(1);
  const join = (items) => items.map((item) => `, ${item}`).join("");
  const listed = types.map((last, at) => write(join(types.slice(0, at + 1)), join(steps.slice(0, at)), last));
  return [...listed, PAST, write(join([...types, "Result"]), join([...steps, REST]), "Result")].join("\n  ");
}

// When no overload fits, TypeScript reports the error of the last one that takes so many arguments; before version 7,
// only if more than three do. So each length comes once more at the end, where it says which step is wrong.
const overloads = (name, empty, write, spread) => `
export interface ${name} extends Listed${name}<false>, Spread${name}, Spread${name}, Listed${name}<true> {}

interface Listed${name}<Blames> {
  ${empty}
  ${signatures(write)}
}

interface Spread${name} {
  /** A list of steps of unknown length must keep the type. */
  ${spread}
}
`;

const pipe = overloads(
  "Pipe",
  "<A>(value: A): A;",
  (types, steps, result) => `<A${types}>(value: A, step1: Step<A, B>${steps}): ${result};`,
  "<A>(value: A, ...steps: Step<A, A>[]): A;",
);
const flow = overloads(
  "Flow",
  "(): <A>(value: A) => A;",
  (types, steps, result) =>
    `<A extends unknown[]${types}>(step1: (...args: A) => B${steps}): (...args: A) => ${result};`,
  "<A>(...steps: Step<A, A>[]): (value: A) => A;",
);

fs.writeFileSync(
  path.join(__dirname, "overloads.ts"),
  `// Written by write-overloads.js.
import type { Unchecked } from "./unchecked.js";

export type Step<In, Out> = (value: In) => Out;

/** If a step's parameter took part in inference, the step before would be blamed for not giving it. */
type In<Value, Blames> = Blames extends true ? NoInfer<Value> : Value;
${pipe}${flow}`,
);
