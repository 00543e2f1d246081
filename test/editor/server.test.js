// `above-below lsp` on TypeScript 5.9, 6 and 7.1. The hosts' suite has the same cases on 7.0.
const fs = require("node:fs");
const { eventually } = require("../support/processes.js");
const { makeProject } = require("../support/project.js");
const { VERSIONS, tsconfig, typedProject } = require("../support/typescript.js");
const { HEAD } = require("./cases.js");
const { startClient } = require("./client.js");
const { lifeCases } = require("./life-cases.js");
const { serverCases } = require("./server-cases.js");

test("says that a project lacks TypeScript", async () => {
  const message = /TypeScript is not installed .*`npm install/;
  const client = startClient(makeProject({}, { packages: [] }));
  try {
    await expect(client.ready).rejects.toThrow(message);
    expect(client.heard).toEqual([
      { method: "window/showMessage", params: { type: 1, message: expect.stringMatching(message) } },
    ]);
  } finally {
    await client.stop();
  }
});

describe.each(VERSIONS)("on TypeScript %s", (_, dependency) => {
  describe("features", () => serverCases(dependency));
  describe("life", () => lifeCases(dependency));
});

test("loads the plugins of a tsconfig.json but its own, and asks about the written text if one fails on a twin", async () => {
  const project = typedProject("typescript", {
    "tsconfig.json": tsconfig({ plugins: [{ name: "above-below/typescript" }, { name: "fussy" }] }),
    "node_modules/fussy/index.js": `module.exports = () => ({ create: ({ languageService: service }) => ({ ...service,
      getQuickInfoAtPosition(file, at) {
        if (!service.getProgram().getSourceFile(file).text.includes("thread(")) throw new Error("A failure for the test.");
        return service.getQuickInfoAtPosition(file, at);
      } }) });`,
    "main.ts": `${HEAD}const |n = thread("a", above.length);\nexport const s: string = n;`,
  });
  const client = startClient(project);
  try {
    const { ask } = await client.open("main.ts");
    expect((await ask("hover")).contents.value).toMatch(/const n: (?:any|unknown)/);
    const { items } = await ask("diagnostic");
    expect(items.flatMap(({ severity, code }) => (severity === 1 ? code : []))).toEqual([2322]);
  } finally {
    await client.stop();
  }
});

// The real server reports progress only if a project is slow to load, so a stand-in does it here.
test("passes progress on, and ends what a server that died had begun", async () => {
  const native = `node_modules/@typescript/typescript-${process.platform}-${process.arch}`;
  const project = makeProject({
    "node_modules/typescript/package.json": { name: "typescript", version: "7.1.0" },
    [`${native}/package.json`]: {},
    [`${native}/lib/tsc`]: `#!/usr/bin/env node
      const rpc = require(${JSON.stringify(require.resolve("vscode-jsonrpc/node"))});
      const connection = rpc.createMessageConnection(process.stdin, process.stdout);
      connection.onRequest("initialize", () => ({ capabilities: {} }));
      connection.onNotification("die", () => process.exit());
      connection.onRequest("work", async ({ token, kinds }) => {
        await connection.sendRequest("window/workDoneProgress/create", { token });
        for (const kind of kinds) await connection.sendNotification("$/progress", { token, value: { kind } });
      });
      connection.listen();`,
  });
  fs.chmodSync(project.path(`${native}/lib/tsc`), 0o755);
  const client = startClient(project);
  const progress = () =>
    client.heard.flatMap(({ method, params }) =>
      method === "$/progress" ? `${params.token} ${params.value.kind}` : [],
    );
  try {
    await client.ready;
    await client.request("work", { token: "first", kinds: ["begin", "end"] });
    await client.request("work", { token: "second", kinds: ["begin"] });
    await client.notify("die", {});
    await eventually(() => progress().includes("second end"), progress);
    expect(progress()).toEqual(["first begin", "first end", "second begin", "second end"]);
  } finally {
    await client.stop();
  }
});
