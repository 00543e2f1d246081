// Runs a generated module on all its inputs.
const { transform } = require("above-below/compiler");
const { transformSync } = require("esbuild");
const { WORLD } = require("./generate/index.js");

function load(source, imported) {
  const expanded = transform(source, { filename: "a.ts" })?.code ?? source;
  const { code } = transformSync(expanded, { loader: "ts", format: "cjs" });
  const module = {};
  new Function("module", "require", `"use strict";${code}`)(module, () => imported);
  return module.exports;
}

let world;

/** Gives a map from each input, such as `0,1`, to the result or to the name of the error. */
async function outcomesOf(source) {
  const { main } = load(source, (world ??= load(WORLD)));
  const outcomes = new Map();
  const waiting = [[]];
  for (const start of waiting) {
    const choices = [];
    world.inputs.turns = 0;
    world.inputs.choose = (count) => {
      if (choices.length >= start.length) for (let other = 1; other < count; other++) waiting.push([...choices, other]);
      choices.push(start[choices.length] ?? 0);
      return choices.at(-1);
    };
    const outcome = await (async () => main())().catch((error) => error.name);
    outcomes.set(choices.join(), outcome);
  }
  return outcomes;
}

module.exports = { outcomesOf };
