// For tests of programs that keep running.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { setTimeout: sleep } = require("node:timers/promises");

/** Resolves to the first truthy answer of `probe`. `explain` tells what was seen if none comes within a minute. */
async function eventually(probe, explain = () => "") {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(50)) {
    const answer = await probe();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting. ${explain()}`);
}

/** Starts Node. `next(pattern)` waits for a match in both streams' output, after the last match. */
function startNode(args, options) {
  const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1", ...options.env };
  const child = spawn(process.execPath, args, { ...options, env });
  const ended = once(child, "exit");
  let output = "";
  let offset = 0;
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (output += text));

  return {
    output: () => output,
    async next(pattern) {
      const match = await eventually(
        () => pattern.exec(output.slice(offset)),
        () => `Expected ${pattern} in:\n${output.slice(offset)}`,
      );
      offset += match.index + match[0].length;
      return match;
    },
    /** Repeats `act` until `pattern` comes, since a watcher may miss what happens just after its last output. */
    async until(pattern, act) {
      act();
      const timer = setInterval(act, 5000);
      return this.next(pattern).finally(() => clearInterval(timer));
    },
    stop() {
      child.kill();
      return ended;
    },
  };
}

module.exports = { eventually, startNode };
