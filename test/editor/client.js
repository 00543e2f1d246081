// Drives a real language server, as an editor does.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { pathToFileURL } = require("node:url");
const { createMessageConnection } = require("vscode-jsonrpc/node");

const CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: { configuration: true },
  window: { showDocument: { support: true } },
  textDocument: {
    diagnostic: { relatedInformation: true },
    codeAction: { disabledSupport: true },
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    semanticTokens: {
      requests: { full: true },
      formats: ["relative"],
      tokenTypes: ["class", "variable", "function", "method", "parameter"],
      tokenModifiers: [],
    },
  },
};
const SETTINGS = {
  referencesCodeLens: { enabled: true },
  inlayHints: { variableTypes: { enabled: true }, parameterNames: { enabled: "all" } },
};

function offsetOf(text, { line, character }) {
  return text.split(/(?<=\n)/, line).join("").length + character;
}

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

const textOf = (text, { start, end }) => text.slice(offsetOf(text, start), offsetOf(text, end));

function applyEdits(text, edits) {
  const ranges = edits.map(({ range, newText }) => [offsetOf(text, range.start), offsetOf(text, range.end), newText]);
  for (const [start, end, newText] of ranges.reverse().sort((a, b) => b[0] - a[0])) {
    text = text.slice(0, start) + newText + text.slice(end);
  }
  return text;
}

/** `heard` collects the server's own requests and notifications. */
function startClient(
  project,
  { args = [project.bin, "lsp", "--stdio"], capabilities = CAPABILITIES, initializationOptions, env } = {},
) {
  const child = spawn(process.execPath, args, { cwd: project.folder, env, stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const connection = createMessageConnection(child.stdout, child.stdin);
  const heard = [];
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === "workspace/configuration" ? params.items.map(() => SETTINGS) : null;
  });
  connection.onNotification((method, params) => heard.push({ method, params }));
  connection.onUnhandledProgress((params) => heard.push({ method: "$/progress", params }));
  connection.listen();

  const uriOf = (name) => pathToFileURL(project.path(name)).href;
  const [request, notify] = [connection.sendRequest, connection.sendNotification];
  const ready = request("initialize", {
    processId: process.pid,
    rootUri: uriOf("."),
    capabilities,
    initializationOptions,
  });
  const initialized = ready.then(() => notify("initialized", {}));
  initialized.catch(() => {});
  const opened = new Set();
  let version = 0;

  /** Puts unsaved text in a file. A `|` with no space on one side is the cursor. */
  async function open(name, marked = project.read(name)) {
    await initialized;
    const cursor = marked.search(/(?<![ |])\|(?!\|)|(?<!\|)\|(?![ |])/);
    const text = cursor < 0 ? marked : marked.slice(0, cursor) + marked.slice(cursor + 1);
    const [uri, position] = [uriOf(name), positionOf(text, Math.max(cursor, 0))];
    const textDocument = { uri, version: ++version };
    const script = (/\.tsx?$/.test(name) ? "typescript" : "javascript") + (name.endsWith("x") ? "react" : "");
    const languageId = /\.(vue|svelte|astro)$/.exec(name)?.[1] ?? script;
    if (opened.has(uri)) await notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else await notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId, text } });
    opened.add(uri);
    const ask = (method, params, ...token) =>
      request(`textDocument/${method}`, { textDocument: { uri }, position, ...params }, ...token);
    const whole = { start: positionOf(text, 0), end: positionOf(text, text.length) };
    return { uri, text, position, whole, ask };
  }

  async function close(name) {
    opened.delete(uriOf(name));
    await notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
  }

  /** Gives the exit code. */
  async function stop() {
    await request("shutdown");
    await notify("exit");
    return (await exited)[0];
  }

  return {
    pid: child.pid,
    ready,
    exited,
    heard,
    request,
    notify,
    listen: connection.onNotification,
    uriOf,
    open,
    close,
    stop,
  };
}

module.exports = { CAPABILITIES, startClient, applyEdits, offsetOf, positionOf, textOf };
