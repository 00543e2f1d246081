// npm run fuzz -- [--runs N] [--seed S] [--faults N] [--mode M] [--way babel|text] [--plugin FILE]
//   [--debugging] [--whole] [--json]
const { constants } = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const v8 = require("node:v8");
const { campaign, noStatistics } = require("./campaign");
const { MODES } = require("./run/judge");

function readOptions() {
  const { values } = parseArgs({
    options: {
      runs: { type: "string", default: "10000" },
      seed: { type: "string", default: String(Date.now() % 1e9) },
      faults: { type: "string", default: "1" },
      mode: { type: "string" },
      way: { type: "string" },
      plugin: { type: "string" },
      debugging: { type: "boolean" },
      whole: { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  if (values.mode && !MODES.includes(values.mode)) throw new Error(`--mode must be one of ${MODES.join(", ")}.`);
  if (values.way && !["babel", "text"].includes(values.way)) throw new Error("--way must be babel or text.");
  const [runs, seed, faults] = ["runs", "seed", "faults"].map((name) => {
    if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} must be a whole number from 1.`);
    return Number(values[name]);
  });
  const plugin = require(values.plugin ? path.resolve(values.plugin) : "above-below/babel");
  return { ...values, runs, seed, faults, plugin: values.debugging ? [plugin, { debugging: true }] : plugin };
}

function printFailure({ fault, mode, source, output, detail }) {
  console.log(`\nFault: ${fault}${mode ? ` (mode ${mode})` : ""}\n\n${source}\n`);
  if (output !== undefined) console.log(`It compiles to:\n\n${output}\n`);
  console.log(`${detail}\n`);
}

async function main({ json, ...options }) {
  const failures = [];
  if (!json) console.log(`Seed ${options.seed}`);
  const statistics = noStatistics();
  function finish(stoppedBy) {
    const constructs = Object.keys(statistics.constructs).length;
    if (json) console.log(JSON.stringify({ statistics, failures, stoppedBy }));
    else console.log({ ...statistics, constructs, ...(stoppedBy && { stoppedBy }), seconds: seconds() });
    process.exitCode = statistics.failed > 0 ? 1 : stoppedBy ? 128 + constants.signals[stoppedBy] : 0;
  }
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      finish(signal);
      process.stdout.write("", () => process.exit());
    });
  }
  await campaign(statistics, {
    ...options,
    onFailure: json ? (failure) => failures.push(failure) : printFailure,
    onProgress({ programs, compared, failed }) {
      if (programs % 5000 === 0)
        console.error(`${programs} programs, ${compared} compared, ${failed} failed, ${seconds()} s`);
    },
  });
  finish();
}

/** Of the processor, so that other work on the machine does not count. */
function seconds() {
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1e6);
}

// Generated programs draw warnings, which the Babel plugin prints.
console.warn = () => {};

// V8 would keep the code of every program, and a long run would get slower and slower.
v8.setFlagsFromString("--no-compilation-cache");

// Generated programs may leave promises rejected. Those come from another realm.
process.on("unhandledRejection", (reason, promise) => {
  if (promise instanceof Promise) throw reason;
});

try {
  main(readOptions());
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
