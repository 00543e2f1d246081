// How `above-below lsp` starts, keeps up with changes, and ends, for any version of TypeScript.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { CancellationTokenSource } = require("vscode-jsonrpc/node");
const { eventually } = require("../support/processes.js");
const { typedProject } = require("../support/typescript.js");
const { HEAD } = require("./cases.js");
const { CAPABILITIES, applyEdits, startClient } = require("./client.js");

const typeAt = async ({ ask }) => (await ask("hover"))?.contents.value.split("\n")[1];
const childOf = ({ pid }) => Number(execFileSync("pgrep", ["-P", `${pid}`], { encoding: "utf8" }));
const value = (last) => `${HEAD}export const value = thread("a", ${last});\n`;
const USER = 'import { value } from "./value.js";\nexport const co|py = value;';

function lifeCases(dependency) {
  const hasServer = !["typescript-5", "typescript"].includes(dependency);

  describe("in a small project", () => {
    let project;
    let client;
    beforeAll(() => {
      project = typedProject(dependency, { "main.ts": "", "value.ts": value("above.length") });
      client = startClient(project);
    });
    afterAll(() => client.stop());

    test("refuses to start without `--stdio`", () => {
      expect(project.cli(["lsp"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--stdio") });
    });

    (hasServer ? test : () => {})("answers for a file without macros as the stock server does", async () => {
      const capabilities = { ...CAPABILITIES, general: {} };
      const stock = startClient(project, {
        args: ["node_modules/typescript/bin/tsc", "--lsp", "--stdio"],
        capabilities,
      });
      const text = 'class A { size = "😀" }\nconst a: { size: number } =  new A();\nparseInt(a.si|ze, nope);\n';
      const answers = async (server) => {
        const { ask, whole } = await server.open("main.ts", text);
        const params = { range: whole, newName: "z", options: { tabSize: 2, insertSpaces: true } };
        const methods = "hover diagnostic definition signatureHelp rename inlayHint documentSymbol formatting";
        const asked = `${methods} semanticTokens/full documentHighlight`.split(" ").map((it) => ask(it, params));
        const completions = (await ask("completion")).items;
        return [
          ...(await Promise.all(asked)),
          completions,
          await ask("references", { context: { includeDeclaration: true } }),
        ];
      };
      expect(await answers(client)).toEqual(await answers(stock));
      await stock.stop();
    });

    test("applies edits in UTF-16 units, one after another", async () => {
      expect((await client.ready).capabilities.positionEncoding).toBe("utf-16");
      const file = await client.open("main.ts", `${HEAD}const a = 1;\r\nconst |b = thread("😀😀", above);`);
      const edit = (line, from, to, text) => ({
        range: { start: { line, character: from }, end: { line, character: to } },
        text,
      });
      const contentChanges = [edit(2, 30, 30, ".length"), edit(2, 25, 37, "[above.length]"), edit(1, 10, 99, "2;")];
      await client.notify("textDocument/didChange", { textDocument: { uri: file.uri, version: 99 }, contentChanges });
      expect(await typeAt(file)).toBe("const b: number[]");
    });

    test("follows a file that is changed, opened, closed, deleted and made again", async () => {
      const file = await client.open("main.ts", USER);
      const becomes = (type) => eventually(async () => (await typeAt(file)) === `const copy: ${type}`);
      expect(await typeAt(file)).toBe("const copy: number");
      project.write({ "value.ts": value("[above]") });
      await becomes("string[]");
      await client.open("value.ts", value("!above"));
      expect(await typeAt(file)).toMatch(/false|boolean/);
      await client.close("value.ts");
      expect(await typeAt(file)).toBe("const copy: string[]");
      project.write({ "value.ts": "export const value = /a/;" });
      await becomes("RegExp");
      fs.rmSync(project.path("value.ts"));
      await becomes("any");
      project.write({ "value.ts": value("above.length") });
      await becomes("number");
    });

    test("gives up a cancelled request", async () => {
      const file = await client.open("main.ts", `${HEAD}import "./new.js"; const |a = thread("a", above.length);`);
      const source = new CancellationTokenSource();
      // It waits its turn behind a search, which cannot end until the cancellation has been written.
      const child = childOf(client);
      process.kill(child, "SIGSTOP");
      const search = file.ask("references", { context: { includeDeclaration: true } });
      const cancelled = file.ask("hover", {}, source.token);
      source.cancel();
      await client.notify("$/setTrace", { value: "off" }).finally(() => process.kill(child, "SIGCONT"));
      await expect(cancelled).rejects.toMatchObject({ code: -32800 });
      expect(await search).toHaveLength(1);
    });

    test("carries on, with the unsaved text, when TypeScript's server dies", async () => {
      const file = await client.open(
        "main.ts",
        `${HEAD}import { value } from "./value.js"; thread([value], ab|ove.at(0));`,
      );
      expect(await typeAt(file)).toBe("const above: number[]");
      process.kill(childOf(client), "SIGKILL");
      expect(await typeAt(file)).toBe("const above: number[]");
    });
  });

  describe("with an editor that cannot ask for errors", () => {
    let project, client;
    beforeAll(() => {
      project = typedProject(dependency, {
        "main.ts": "",
        "value.ts": value("above.length"),
        "generated/.gitkeep": "",
      });
      client = startClient(project, { capabilities: {} });
    });
    afterAll(async () => {
      await client.request("shutdown");
      await expect(client.request("workspace/symbol", { query: "" })).rejects.toMatchObject({ code: -32600 });
      await client.notify("exit");
      expect((await client.exited)[0]).toBe(0);
    });

    const errorsIn = (uri) =>
      client.heard
        .findLast(({ params }) => params?.uri === uri)
        ?.params.diagnostics.flatMap(({ severity, code }) => (severity === 1 ? code : []));

    test("publishes them", async () => {
      const { uri } = await client.open("main.ts", value("above.nope"));
      expect(await eventually(() => errorsIn(uri))).toEqual([2339]);
    });

    test("publishes them again after a change on the disk that the editor does not report", async () => {
      const { uri } = await client.open(
        "main.ts",
        'import { value } from "./value.js";\nexport const n: number = value;',
      );
      await eventually(() => errorsIn(uri)?.length === 0);
      project.write({ "value.ts": value("[above]") });
      await eventually(() => errorsIn(uri).includes(2322));
      expect(errorsIn(uri)).toEqual([2322]);
    });

    test("follows a folder that is made, deleted, restored and swapped, as by a switch of branches", async () => {
      const text = 'import { value } from "./a/b/value.js";\nexport const n: number = value;';
      const { uri } = await client.open("main.ts", text);
      const shown = () => errorsIn(uri)?.join();
      const becomes = (codes) => eventually(() => shown() === codes, shown);
      await becomes("2307");
      project.write({ "a/b/value.ts": value("above.length") });
      await becomes("");
      fs.rmSync(project.path("a"), { recursive: true });
      await becomes("2307");
      project.write({ "a/b/value.ts": value("[above]") });
      await becomes("2322");
      fs.rmSync(project.path("a"), { recursive: true });
      project.write({ "a/b/value.ts": value("above.length") });
      await becomes("");
      project.write({ "a/b/value.ts": value("[above]") });
      await becomes("2322");
    });

    test.each([
      ["./generated/index.js", "generated"],
      ["@scope/late", "node_modules/@scope/late"],
    ])("finds %s once it is there, in a folder that had nothing to read", async (specifier, folder) => {
      const { uri } = await client.open("main.ts", `import { it } from "${specifier}";\nexport const n: number = it;`);
      await eventually(() => errorsIn(uri)?.join() === "2307");
      project.write({
        [`${folder}/package.json`]: { types: "index.d.ts" },
        [`${folder}/index.d.ts`]: "export const it: string;",
      });
      await eventually(
        () => errorsIn(uri).join() === "2322",
        () => errorsIn(uri),
      );
    });
  });

  describe("in a project with too many files to show TypeScript them all", () => {
    const ROUTES = {
      named: 'import { value } from "./V.js"; const local = [value]; export function got() { return local[0]!; }',
      namespace: 'import * as all from "./V.js"; export const got = () => all.value;',
      forwarded: 'import { renamed } from "./N-more.js"; export const got = () => renamed;',
      type: 'export declare function got(): typeof import("./V.js").value;',
      alias: 'import { value } from "#V"; export default () => value; export { default as got } from "./N.js";',
      define: `${HEAD}const n = "a"; define.n = n.length; const get = () => n; export { get as got };`,
      global: "export const got = () => globalValue;",
    };
    let project;
    let client;
    beforeAll(() => {
      const files = { "main.ts": "", "package.json": { type: "module", imports: { "#*": "./*.js" } } };
      for (let n = 0; n < 40; n++) files[`other-${n}.ts`] = value("above.length");
      for (const [name, text] of Object.entries(ROUTES)) {
        files[`${name}.ts`] = text.replace(/\bV\b/g, `${name}-value`).replace(/\bN\b/g, name);
        files[`${name}-value.ts`] = value("above.length");
      }
      project = typedProject(dependency, {
        ...files,
        "forwarded-more.ts": 'export * from "./forwarded-last.js";',
        "forwarded-last.ts": 'export { value as renamed } from "./forwarded-value.js";',
        "globals.d.ts": 'declare const globalValue: typeof import("./global-value.js").value;',
        "box.ts": "export const box = { size: 1 };",
        "far.ts": `${HEAD}import { box } from "./box.js";\nthread(box, [above], above[0]!.size);`,
      });
      client = startClient(project);
    });
    afterAll(() => client.stop());

    test.each(Object.keys(ROUTES))("follows a type by the route %s", async (name) => {
      const file = await client.open("main.ts", `import { got } from "./${name}.js";\nconst |n = got();`);
      expect(await typeAt(file)).toBe("const n: number");
    });

    test("renames in a closed file that the open one does not import", async () => {
      const { ask } = await client.open("box.ts", "export const box = { si|ze: 1 };");
      const { changes } = await ask("rename", { newName: "z" });
      expect(applyEdits(project.read("far.ts"), changes[client.uriOf("far.ts")])).toContain("above[0]!.z)");
    });
  });
}

module.exports = { lifeCases };
