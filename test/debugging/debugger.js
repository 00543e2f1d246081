// Debugs the process that it is loaded into, and writes what it saw to `seen.json`. `PROGRAM` names the source.
const fs = require("node:fs");
const { Session } = require("node:inspector");
const { isMainThread } = require("node:worker_threads");
const { createDebugger } = require("./protocol.js");

if (isMainThread) {
  const { seen, handlers } = createDebugger(fs.readFileSync(process.env.PROGRAM, "utf8"));
  const session = new Session();
  session.connect();
  for (const [event, handler] of Object.entries(handlers)) {
    session.on(event, ({ params }) => {
      const requests = handler(params);
      // In its own thread the inspector answers at once.
      for (let next = requests.next(), answer; !next.done; next = requests.next(answer)) {
        session.post(next.value[0], next.value[1], (error, result) => (answer = error ?? result));
      }
    });
  }
  session.post("Debugger.enable");
  process.on("exit", () => fs.writeFileSync("seen.json", JSON.stringify(seen)));
}
