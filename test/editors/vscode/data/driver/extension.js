// Works VS Code's debugger as `record.js` says, with the project's launch.json, and writes what it saw to `seen.json`.
const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");
const { Record } = require(process.env.RECORD);

async function onStop(session, record, panes, { threadId, reason, hitBreakpointIds }) {
  const { stackFrames } = await session.customRequest("stackTrace", { threadId });
  const [{ id: frameId, line }] = stackFrames;
  const { scopes } = await session.customRequest("scopes", { frameId });
  const variables = [];
  for (const { variablesReference } of scopes.filter(({ expensive }) => !expensive)) {
    variables.push(...(await session.customRequest("variables", { variablesReference })).variables);
  }
  const values = reason === "breakpoint" && hitBreakpointIds?.length ? [] : undefined;
  for (const name of values ? record.expressionsAt(line - 1) : []) {
    const ask = (expression, context) => session.customRequest("evaluate", { frameId, expression, context });
    const { result } = await ask(`encodeURIComponent(JSON.stringify(${name}))`, "watch");
    values.push(decodeURIComponent(result.slice(1, -1)));
    panes.push({ hover: (await ask(name, "hover")).result, pane: variables.find((it) => it.name === name)?.value });
  }
  const returns = variables.some(({ name }) => name === "Return value");
  const steps = record.pause({ line: line - 1, depth: stackFrames.length, returns, values });
  await session.customRequest(steps ? "next" : "continue", { threadId });
}

exports.activate = async () => {
  const [folder] = vscode.workspace.workspaceFolders;
  const at = (name) => path.join(folder.uri.fsPath, name);
  const finish = (outcome) => {
    fs.writeFileSync(at("seen.tmp"), JSON.stringify(outcome));
    fs.renameSync(at("seen.tmp"), at("seen.json"));
  };
  const file = at(fs.readdirSync(at(".")).find((name) => name.startsWith("program.")));
  const record = new Record(fs.readFileSync(file, "utf8"));
  const panes = [];
  await vscode.window.showTextDocument(vscode.Uri.file(file));
  const places = record.breakLines.map((line) => new vscode.Location(vscode.Uri.file(file), new vscode.Position(line, 0)));
  // A place with a column would be an inline breakpoint, but column 0 stands for the line.
  vscode.debug.addBreakpoints(places.map((place) => new vscode.SourceBreakpoint(place)));
  vscode.debug.registerDebugAdapterTrackerFactory("*", {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage({ event, body }) {
        if (event === "stopped") onStop(session, record, panes, body).catch((error) => finish({ error: error.stack }));
      },
    }),
  });
  vscode.debug.onDidTerminateDebugSession(({ parentSession }) => parentSession || finish({ seen: record.seen, panes }));
  const { configurations } = JSON.parse(fs.readFileSync(at(".vscode/launch.json"), "utf8"));
  await vscode.debug.startDebugging(folder, configurations[0].name);
};
