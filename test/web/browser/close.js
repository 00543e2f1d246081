const { once } = require("node:events");

module.exports = async () => {
  const running = globalThis.browsers.filter((child) => child.exitCode === null && child.signalCode === null);
  await Promise.all(running.map((child) => child.kill() && once(child, "exit")));
};
