// Runs the property on many programs, and counts what became of them.
const fc = require("fast-check");
const { programs } = require("./generate");
const { MODES, judge } = require("./run/judge");

/** Unless one is asked for, each mode gets one program in 40, and TypeScript gets three more. */
const SCHEDULE = Object.assign(Array.from({ length: 40 }), [...MODES, "typescript", "typescript", "typescript"]);

function count(table, key) {
  table[key] = (table[key] ?? 0) + 1;
}

/** Each program is compared, failed, or in one of the tables `invalid`, `refused` and `skipped`. */
function tally(statistics, program, verdict, mode) {
  statistics.programs++;
  if (verdict.fault) return statistics.failed++;
  const table = ["invalid", "refused", "skipped"].find((name) => verdict[name]);
  if (table) return count(statistics[table], verdict[table]);
  statistics.compared++;
  statistics.effects += verdict.record.events.length;
  if (verdict.isLaidOut) statistics.laidOut++;
  if (mode === "typescript") statistics.typed++;
  if (verdict.nested) statistics.nested++;
  if (verdict.record.threwAfter !== undefined) statistics.threw++;
  if (verdict.record.threwAfter === 0 || verdict.record.events.length === 0) statistics.trivial++;
  if (verdict.es5) count(statistics.es5, verdict.es5);
  for (const construct of program.used) count(statistics.constructs, construct);
}

/** Goes on until there have been `runs` programs or one has a fault, and gives the smallest found that has it. */
async function findFault(statistics, { plugin, runs, seed, mode, way, debugging, whole, onProgress }) {
  let failure;
  const isRight = async (program) => {
    // Node holds on to rejected promises until the event loop turns.
    await new Promise(setImmediate);
    const options = {
      plugin,
      way,
      debugging,
      mode: failure ? failure.mode : (mode ?? SCHEDULE[statistics.programs % SCHEDULE.length]),
    };
    const verdict = judge(program, options);
    if (!failure) {
      tally(statistics, program, verdict, options.mode);
      onProgress(statistics);
    }
    // Shrinking keeps to one kind of fault.
    if (!verdict.fault || (failure && verdict.fault !== failure.fault)) return true;
    const { fault, detail, source, output } = verdict;
    failure = { fault, detail, source, output, mode: options.mode };
    return false;
  };
  const result = await fc.check(fc.asyncProperty(programs, isRight), {
    seed,
    endOnFailure: !!whole,
    numRuns: runs - statistics.programs,
  });
  if (result.failed && !failure) throw result.errorInstance;
  return failure;
}

function noStatistics() {
  const totals = { programs: 0, compared: 0, failed: 0, invalid: {}, refused: {}, skipped: {} };
  return { ...totals, effects: 0, laidOut: 0, typed: 0, nested: 0, threw: 0, trivial: 0, es5: {}, constructs: {} };
}

/** Tests `runs` programs, or stops after `faults` faults. It counts them in `statistics` as it goes. */
async function campaign(statistics, { faults, onFailure, ...options }) {
  while (statistics.programs < options.runs && statistics.failed < faults) {
    // fast-check stops at a fault, so the run goes on from a seed that no nearby one leads to.
    const failure = await findFault(statistics, { ...options, seed: options.seed + statistics.failed * 1_000_003 });
    if (failure) onFailure(failure);
  }
}

module.exports = { campaign, noStatistics };
