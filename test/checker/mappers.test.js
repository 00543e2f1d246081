// The `contentMappers` of TypeScript 7.1, which bring files of other languages into a project.
const path = require("node:path");
const { ROOT } = require("../support/project.js");
const { HEAD, buildProject, config } = require("./build-cases.js");

// To this mapper a `.word` file is TypeScript, in which one word is forbidden.
const MAPPER = `const rpc = require(${JSON.stringify(path.join(ROOT, "node_modules/vscode-jsonrpc/lib/node/main.js"))});
const answers = {
  initialize: () => ({ positionEncoding: "utf-16", diagnosticSource: "word" }),
  openProject: () => ({}),
  closeProject: () => null,
  transform: ({ content: text }) => ({
    text,
    extension: ".ts",
    mappings: [[0, text.length, 0, text.length, 0]],
    diagnostics: text.includes("bad") ? [{ start: 0, length: 1, code: 7, messageText: "Bad." }] : [],
  }),
};
const connection = rpc.createMessageConnection(process.stdin, process.stdout);
connection.onRequest((method, params) => answers[method](params));
connection.listen();`;

const contentMappers = [{ package: "mapper", extensions: [".word"] }];
const project = buildProject("typescript-7", {
  "tsconfig.json": config({ declaration: true }, { contentMappers }),
  "heir.json": { extends: "./tsconfig.json", files: ["src/b.ts"], include: [] },
  "node_modules/mapper/package.json": {
    ...{ name: "mapper", version: "1.0.0" },
    typescript: { contentMapper: { exec: [process.execPath, "index.js"] } },
  },
  "node_modules/mapper/index.js": MAPPER,
  "src/a.word": 'export const word: string = "abc";',
  "src/b.ts": `${HEAD}import { word } from "./a.word";\nexport const size = thread(word, above.length);\n`,
});

test("build declares the types that come from a mapped file", () => {
  expect(project.build("--runExternalCode --target es2020")).toMatchObject({ status: 0, stdout: "" });
  expect(project.read("dist/b.d.ts")).toBe("export declare const size: number;\n");
  expect(project.read("dist/b.js")).toContain("size = word.length");
  expect(project.read("dist/a.d.word.ts")).toContain("word: string");
});

test.each([
  ["", "export const word = 1;", /TS18068/],
  ["-p heir.json", "export const word = 1;", /TS18068/],
  ["--runExternalCode", "export const word = 1; word.nope;", /a\.word\(1,29\): error TS2339/],
  ["--runExternalCode -p heir.json", "export const word = 'bad';", /a\.word\(1,1\): error word7/],
])("check answers `%s` on %j as tsc does", (line, text, pattern) => {
  project.write({ "src/a.word": text, "src/b.ts": 'export { word } from "./a.word";' });
  const { status, stdout } = project.check(line.split(" ").filter(Boolean));
  expect(stdout).toMatch(pattern);
  expect(project.tsc(`--noEmit ${line}`)).toMatchObject({ status, stdout });
});
