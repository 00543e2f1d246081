// Drives a real tsserver process, as an editor does.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createInterface } = require("node:readline");

/** tsserver looks for plugins beside its real folder, so a linked one must be told of the project. */
function startServer(project, { sdk = "node_modules/typescript/lib", isLinked = true } = {}) {
  const args = ["--disableAutomaticTypingAcquisition", ...(isLinked ? ["--pluginProbeLocations", project.folder] : [])];
  const child = spawn(process.execPath, [project.path(sdk, "tsserver.js"), ...args], {
    cwd: project.folder,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const waiting = new Map();
  let seq = 0;
  createInterface({ input: child.stdout }).on("line", (line) => {
    const message = line.startsWith("{") ? JSON.parse(line) : {};
    if (message.type === "response") waiting.get(message.request_seq)(message);
  });

  /** Gives the body of the response, which is missing if the server has no answer. */
  async function request(command, args) {
    const response = new Promise((resolve) => waiting.set(++seq, resolve));
    child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await response;
    if (!success && message !== "No content available.") throw new Error(message);
    return body;
  }

  /** Puts unsaved text in a file. A `|` with no space beside it is the cursor. */
  async function open(name, marked = project.read(name)) {
    const file = project.path(name);
    const cursor = marked.search(/(?<![ |])\|(?!\|)|(?<!\|)\|(?![ |])/);
    const text = cursor < 0 ? marked : marked.slice(0, cursor) + marked.slice(cursor + 1);
    const lines = marked.slice(0, Math.max(cursor, 0)).split("\n");
    const at = { file, line: lines.length, offset: lines.at(-1).length + 1 };
    await request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    return { file, text, ask: (command, args) => request(command, { ...at, ...args }) };
  }

  async function stop() {
    child.kill();
    await once(child, "exit");
  }

  return { request, open, stop };
}

function offsetOf(text, { line, offset }) {
  const before = text.split("\n").slice(0, line - 1);
  return before.reduce((sum, { length }) => sum + length + 1, 0) + offset - 1;
}

/** The text that a span of the protocol covers. */
function textOf(text, { start, end }) {
  return text.slice(offsetOf(text, start), offsetOf(text, end));
}

function applyEdits(text, edits) {
  const ranges = edits.map(({ start, end, newText }) => [offsetOf(text, start), offsetOf(text, end), newText]);
  for (const [start, end, newText] of ranges.reverse().sort((a, b) => b[0] - a[0])) {
    text = text.slice(0, start) + newText + text.slice(end);
  }
  return text;
}

module.exports = { startServer, textOf, applyEdits };
