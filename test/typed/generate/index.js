// Typed programs, each with macros and without. Other tests may use them: write `WORLD` to `world.ts` beside them.
const fs = require("node:fs");
const path = require("node:path");
const { cutter } = require("./cut.js");
const { nestedWriter } = require("./nested.js");
const { print, withConstants, withMacros } = require("./print.js");
const { Random } = require("./random.js");
const { pickSubjects } = require("./subjects.js");

const WORLD = fs.readFileSync(path.join(__dirname, "../world.ts"), "utf8");
const EXPORTS = [...WORLD.matchAll(/^export (?:declare )?(\w+) (\w+)/gm)];
const MACROS = ["thread", "above", "below", "back", "tap", "define"];

/**
 * Gives three texts of one module, which exports `main`. Some have type errors, on purpose.
 * - `source` has macros. It was cut from `nested`, and means the same if `isExact`.
 * - `constants` has a `const` for each step. It is for checking, not for running.
 * - `used` names the kinds of subject, thread and step in it.
 */
function generate(seed) {
  const random = new Random(seed);
  const subjects = pickSubjects(random);
  const used = new Set(subjects.map(({ name }) => name));
  const [isExact, mayAwait] = [random.chance(40), random.chance(15)];
  const tree = nestedWriter(random, subjects).body({ depth: 2 + random.below(2), known: [], numbers: [], mayAwait });

  const moduleOf = (code, hasMacros) => {
    // The steps await in a function of their own, which the subjects are declared around.
    const inner = mayAwait ? `return (async () => {\n${code}\n})();` : `\n${code}\n`;
    const around = (text, it) => ((!hasMacros && it.nestedAround) || it.around).replace("…", () => text);
    const body = `const on = pick(true, false); let total = 0;\n${subjects.reduceRight(around, inner)}`;
    const isUsed = (name) => new RegExp(`\\b${name}\\b`).test(body);
    const names = EXPORTS.flatMap(([, kind, name]) => (!isUsed(name) ? [] : kind === "type" ? `type ${name}` : name));
    const macros = hasMacros ? `import { ${MACROS.filter(isUsed).join(", ")} } from "above-below";\n` : "";
    return `${macros}import { ${names.join(", ")} } from "./world.js";\nexport function main() {\n${body}\n}\n`;
  };

  const nested = moduleOf(print(tree), false);
  const cut = cutter(random, isExact, used)(tree);
  const [source, constants] = [moduleOf(print(cut, withMacros), true), moduleOf(print(cut, withConstants), false)];
  return { seed, source, nested, constants, isExact, used };
}

/** The programs of the seeds from `first` on. */
function generateMany(first, count) {
  return Array.from({ length: count }, (_, index) => generate(first + index));
}

module.exports = { WORLD, generate, generateMany };
