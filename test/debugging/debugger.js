// A small debugger, which is loaded into the program that it debugs and speaks the inspector's protocol to it.
// A line that ends in `// break: a, b` gets a breakpoint, and `a` and `b` are evaluated there. After a `debugger;`, it
// steps over to the end of the function. At the end it prints both as JSON, with the text of each line.
const fs = require("node:fs");
const { Session } = require("node:inspector");
const { fileURLToPath } = require("node:url");
const { TraceMap, decodedMappings, originalPositionFor } = require("@jridgewell/trace-mapping");

const session = new Session();
const scripts = new Map();
const seen = { breaks: [], steps: [] };
const ours = new Set();
let steppingAt;

/** In its own thread the inspector answers at once. */
function send(method, params) {
  let answer;
  session.post(method, params, (error, result) => (answer = error ?? result));
  return answer;
}

/** As Chromium does: at the start of every stretch of the output that leads to the first word of the line. */
function placesOf(map, line) {
  const segments = decodedMappings(map).flatMap((row, lineNumber) => row.map((it) => ({ lineNumber, it })));
  const first = Math.min(...segments.filter(({ it }) => it[2] === line).map(({ it }) => it[3]));
  const leads = (segment) => segment?.it[2] === line && segment.it[3] === first;
  const starts = segments.filter((segment, index) => leads(segment) && !leads(segments[index - 1]));
  return starts.map(({ lineNumber, it }) => ({ lineNumber, columnNumber: it[0] }));
}

function noteScript({ params: { scriptId, url, sourceMapURL } }) {
  if (!/program\.\w+$/.test(url) || !sourceMapURL?.startsWith("data:")) return;
  const map = new TraceMap(Buffer.from(sourceMapURL.split(",")[1], "base64").toString());
  const lines = fs.readFileSync(url.startsWith("file:") ? fileURLToPath(url) : url, "utf8").split("\n");
  scripts.set(scriptId, { map, lines });
  lines.forEach((text, line) => {
    for (const place of text.includes("// break") ? placesOf(map, line) : []) {
      ours.add(send("Debugger.setBreakpoint", { location: { scriptId, ...place } }).breakpointId);
    }
  });
}

function evaluate({ callFrameId }, expression) {
  const { result, exceptionDetails } = send("Debugger.evaluateOnCallFrame", {
    callFrameId,
    expression,
    returnByValue: true,
  });
  return `${expression} = ${exceptionDetails ? result.className : JSON.stringify(result.value)}`;
}

function onPause({ params: { callFrames, hitBreakpoints } }) {
  const [frame] = callFrames;
  const { scriptId, lineNumber, columnNumber } = frame.location;
  const script = scripts.get(scriptId);
  const place = script && originalPositionFor(script.map, { line: lineNumber + 1, column: columnNumber });
  const [code, comment] = (script?.lines[place.line - 1] ?? "").split("// break").map((it) => it.trim());
  if (hitBreakpoints.some((id) => ours.has(id))) {
    const values = (comment?.match(/[^:,\s][^,]*/g) ?? []).map((expression) => evaluate(frame, expression));
    seen.breaks.push([code, ...values].join("  "));
  }
  if (code === "debugger;") steppingAt = callFrames.length;
  else if (steppingAt === callFrames.length && !frame.returnValue) seen.steps.push(code);
  if (steppingAt === callFrames.length && frame.returnValue) steppingAt = undefined;
  send(steppingAt ? "Debugger.stepOver" : "Debugger.resume");
}

session.connect();
session.on("Debugger.scriptParsed", noteScript);
session.on("Debugger.paused", onPause);
send("Debugger.enable");
process.on("exit", () => console.log(JSON.stringify(seen)));
