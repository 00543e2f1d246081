// npm run fuzz:types -- [--runs N] [--seed S]
// Each program has a seed of its own, so `--seed S --runs 1` repeats a failure.
const { parseArgs } = require("node:util");
const { generateMany } = require("./generate/index.js");
const { describeFailure, judge } = require("./judge.js");

const BATCH = 500;

async function main() {
  const defaults = { runs: 20000, seed: Date.now() % 1e9 };
  const options = Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: String(value) }]);
  const { values } = parseArgs({ options: Object.fromEntries(options) });
  const [runs, seed] = Object.keys(defaults).map((name) => {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} must be a whole number.`);
    return Number(values[name]);
  });
  const totals = { seed };
  for (let done = 0; done < runs; done += BATCH) {
    const { failures, counts } = await judge(generateMany(seed + done, Math.min(BATCH, runs - done)));
    for (const failure of failures) console.log(describeFailure(failure));
    for (const [name, count] of Object.entries({ ...counts, failed: failures.length })) {
      totals[name] = (totals[name] ?? 0) + count;
    }
    console.log(JSON.stringify(totals));
  }
  process.exitCode = totals.failed > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 2;
});
