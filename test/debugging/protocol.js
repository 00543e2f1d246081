// A small debugger on the inspector's protocol. Its two handlers yield each request, and are given its answer.
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { Record } = require("./record.js");

/** It debugs the one script that is called `program`, whose text is `source`. */
function createDebugger(source) {
  const record = new Record(source);
  const ours = new Set();
  const maps = new Map();

  function* onScript({ scriptId, url, sourceMapURL }) {
    if (!/program\.\w+$/.test(url) || !sourceMapURL?.startsWith("data:")) return;
    const map = new TraceMap(Buffer.from(sourceMapURL.split(",")[1], "base64").toString());
    maps.set(scriptId, map);
    for (const place of record.breakPlaces(map)) {
      ours.add((yield ["Debugger.setBreakpoint", { location: { scriptId, ...place } }]).breakpointId);
    }
  }

  function* onPause({ callFrames, hitBreakpoints = [] }) {
    const [{ location, callFrameId, returnValue }] = callFrames;
    const map = maps.get(location.scriptId);
    const line =
      map && originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber }).line - 1;
    const values = hitBreakpoints.some((id) => ours.has(id)) ? [] : undefined;
    for (const expression of values ? record.expressionsAt(line) : []) {
      const { result } = yield ["Debugger.evaluateOnCallFrame", { callFrameId, expression, returnByValue: true }];
      values.push(result.subtype === "error" ? result.className : JSON.stringify(result.value));
    }
    const steps = record.pause({ line, depth: callFrames.length, returns: !!returnValue, values });
    yield [steps ? "Debugger.stepOver" : "Debugger.resume"];
  }

  return { seen: record.seen, handlers: { "Debugger.scriptParsed": onScript, "Debugger.paused": onPause } };
}

module.exports = { createDebugger };
