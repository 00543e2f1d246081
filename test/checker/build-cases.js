// `above-below build` as a replacement for `tsc`: what must hold on every version of TypeScript.
const fs = require("node:fs");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { startNode } = require("../support/processes.js");
const { headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const HEAD = 'import { thread, above, below, define, tap } from "above-below";\n';
const config = (options, rest) =>
  tsconfig({ lib: ["es5"], rootDir: "src", outDir: "dist", ...options }, { include: ["src"], ...rest });
const size = (text) => `${HEAD}export const size = thread(${text}, above.length);\n`;

const SOURCES = {
  "src/plain.ts": `/** Kept. */\nexport const enum Size { Big = 7 }\nexport class Store {}\nexport const text = "é";\n`,
  "src/data.json": '{ "word": "a bc", "extends": ["/^a\\\\.b/", "//c/../d"] }\n',
  "src/script.js": `${HEAD}export const doubled = thread([1, 2].map((n) => below), n * 2);\n`,
  "src/view.tsx": `${HEAD}declare global { namespace JSX { interface IntrinsicElements { b: {} } } }
const h = (tag: string, _: unknown, child: string) => tag + child;
export const view = thread(" x ", above.trim(), <b>{above}</b>);\n`,
  "src/inner/main.ts": `${HEAD}import data from "../data.json" with { type: "json" };
import { Size, Store } from "../plain.ts";
import { doubled } from "../script.js";
import { view } from "../view.tsx";
declare const console: { log(text: string): void };
const order: string[] = [];
const note = <T>(name: string, value: T) => (order.push(name), value);
const kept = <T>(value: T, _: unknown) => value;
@kept
class Shop { size = thread(Size.Big, above + 1); }
function fail(text: string): never { throw new Error(text); }
const version = "1";
define.version = Number(version);
export { version };
/** @ts-ignore */
export const sizes = thread(data.word.split(" "), above.map((word) => below), word.length);
thread(note("first", 1), note("second", 2) + above);
console.log(JSON.stringify([sizes, version, doubled, view, new Shop().size, order, typeof Store]));
thread(
  " a ",
  above.trim(),
  fail(above),
  String(above),
);
`,
};
const OPTIONS = {
  ...{ allowJs: true, resolveJsonModule: true, jsx: "react", jsxFactory: "h", rewriteRelativeImportExtensions: true },
  ...{ declaration: true, declarationMap: true, sourceMap: true, lib: ["es5", "decorators"] },
};
const PRINTED = '[[1,2],1,[2,4],"bx",8,["first","second"],"function"]\n';

function treeOf(project, folder = "dist") {
  if (!fs.existsSync(project.path(folder))) return {};
  const names = fs.readdirSync(project.path(folder), { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(project.path(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll("\\", "/"), project.read(`${folder}/${name}`)]));
}

function buildProject(dependency, files) {
  const project = typedProject(dependency, files);
  const words = (line) => line.split(" ").filter(Boolean);
  const timeless = (result) => ({ ...result, stdout: result.stdout.replace(/\d+:\d+:\d+\s[AP]M/g, "TIME") });
  return {
    ...project,
    build: (line = "") => timeless(project.cli(["build", ...words(line)])),
    tsc: (line = "") => timeless(project.tsc(words(line))),
    clear: (...folders) => folders.forEach((it) => fs.rmSync(project.path(it), { recursive: true, force: true })),
  };
}

const PASSES = { status: 0, stdout: "", stderr: "" };

/** `dependency` is the name or the folder of a TypeScript. */
function buildCases(dependency) {
  describe("one project", () => {
    let project;
    beforeAll(() => (project = buildProject(dependency, { "tsconfig.json": config(OPTIONS), ...SOURCES })));
    beforeEach(() => project.clear("dist"));
    const run = () => project.node(["--enable-source-maps", "dist/inner/main.js"]);

    test("runs as the macros mean, with exact declarations and maps to the author's lines", () => {
      expect(project.build()).toMatchObject(PASSES);
      const { stdout, stderr } = run();
      expect([stdout, stderr.match(/(?<=at .*)main\.ts:\d+/g)]).toEqual([PRINTED, ["main.ts:12", "main.ts:23"]]);
      const tree = treeOf(project);
      expect(Object.values(tree).join()).not.toMatch(/above-below|\$\$ab|_ts-/);
      expect(tree["inner/main.d.ts"]).toContain("/** @ts-ignore */\nexport declare const sizes: number[]");
      expect(tree["script.d.ts"]).toContain("doubled: number[]");
      const lines = tree["inner/main.d.ts"].split("\n");
      const line = lines.findIndex((it) => it.includes("sizes"));
      const place = { line: line + 1, column: lines[line].indexOf("sizes") };
      expect(originalPositionFor(new TraceMap(tree["inner/main.d.ts.map"]), place)).toMatchObject({
        line: 17,
        column: 13,
      });
    });

    test.each([
      "--listEmittedFiles --emitBOM --newLine crlf --sourceRoot /s --mapRoot m --declarationDir dist/types",
      "--noCheck --sourceMap false --inlineSourceMap --inlineSources",
    ])("gives the output tree of tsc on the expanded project with `%s`", (line) => {
      const result = project.build(line);
      const built = treeOf(project);
      expect(run().stdout).toBe(PRINTED);
      const map =
        built["inner/main.js.map"] ?? Buffer.from(built["inner/main.js"].split("base64,")[1], "base64").toString();
      const code = built["inner/main.js"].split("\n");
      const row = code.findLastIndex((it) => it.includes("fail("));
      expect(
        originalPositionFor(new TraceMap(map), { line: row + 1, column: code[row].indexOf("fail(") }),
      ).toMatchObject({ line: 23, column: 2 });
      expect(JSON.parse(map).sourcesContent).toEqual(
        line.includes("inline") ? [SOURCES["src/inner/main.ts"]] : undefined,
      );

      const { transform } = require("../../dist/compiler/index.js");
      const withMacros = Object.keys(SOURCES).filter((name) => SOURCES[name].startsWith(HEAD));
      project.clear("dist");
      project.write(
        Object.fromEntries(withMacros.map((filename) => [filename, transform(SOURCES[filename], { filename }).code])),
      );
      try {
        const sorted = (it) => ({ ...it, stdout: it.stdout.split("\n").sort() });
        expect(sorted(result)).toEqual(sorted(project.tsc(line)));
      } finally {
        project.write(SOURCES);
      }
      const comparable = (tree) =>
        Object.entries(tree).map(([name, text]) => {
          if (/plain|data/.test(name)) return [name, text];
          if (name.endsWith(".map")) return [name, { ...JSON.parse(text), mappings: "" }];
          return [
            name,
            name.endsWith(".js") ? text.replace(/base64,.*/, "") : [text[0] === "\ufeff", text.includes("\r")],
          ];
        });
      expect(comparable(built)).toEqual(comparable(treeOf(project)));
    });
  });

  describe("errors", () => {
    let project;
    beforeAll(() => (project = buildProject(dependency, { "tsconfig.json": config(), "src/b.ts": "export {};" })));
    beforeEach(() => project.clear("dist"));

    test("a type error is that of check, and stops the output only with noEmitOnError", () => {
      project.write({ "src/a.ts": `${HEAD}thread(\n  1,\n  above.nope,\n);\n` });
      const stdout = "src/a.ts(4,9): error TS2339: Property 'nope' does not exist on type '1'.\n";
      expect([project.build("--noEmitOnError"), treeOf(project)]).toMatchObject([{ status: 1, stdout }, {}]);
      expect(treeOf(project)).toEqual({});
      // The second run reads the error from the build information.
      for (let n = 0; n < 2; n++) expect(project.build("-i --tsBuildInfoFile dist/info").stdout).toBe(stdout);
      expect(project.read("dist/a.js")).toContain(".nope");
    });

    test.each([
      ["", "thread(1, 2);", "src/a.ts(2,8): error TS990001"],
      ["--noCheck -i --tsBuildInfoFile info", "thread(1, 2);", "src/a.ts(2,8): error TS990001"],
      ["", "// @ts-ignore\nlet a = thread(1, above), a;", expect.stringMatching(/^src\/a\.ts\(3,27\): error TS99000/)],
    ])("what cannot be expanded writes nothing: `%s` %j", (line, source, head) => {
      project.write({ "src/a.ts": HEAD + source });
      const { status, stdout } = project.build(line);
      expect([status, headsOf(stdout), treeOf(project)]).toEqual([1, [head], {}]);
    });

    test("a warning fails nothing, and a file with only a pipe is compiled too", () => {
      project.write({
        "src/a.ts": `${HEAD}thread(1, tap(String), above + 1);`,
        "src/b.ts": 'import { pipe } from "above-below";\nexport const b = pipe(1, String);',
      });
      const stdout = expect.stringMatching(/^src\/a\.ts\(2,\d+\): warning TS990003[^]*\n$/);
      expect(project.build("--noEmitOnError")).toMatchObject({ status: 0, stdout });
      expect(project.read("dist/b.js")).toContain("String(1)");
    });

    test.each(["--nonsense", "-p missing", "-v", "--showConfig", "-b --noEmitOnError"])(
      "`%s` is answered as by tsc",
      (line) => {
        expect([project.build(line), treeOf(project)]).toEqual([project.tsc(line), {}]);
      },
    );

    test("an output that cannot be written is an error", () => {
      project.write({ "src/a.ts": size('"a"'), dist: "a file" });
      expect(project.build()).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(/TS5033: Could not write file '.*a\.js'/),
      });
    });
  });

  test("keeps the metadata of decorators, and imports helpers", () => {
    const project = buildProject(dependency, {
      "tsconfig.json": config({ experimentalDecorators: true, emitDecoratorMetadata: true, importHelpers: true }),
      "node_modules/tslib/package.json": { name: "tslib", type: "module", exports: "./index.js" },
      "node_modules/tslib/index.d.ts": ["decorate", "metadata", "param"]
        .map((it) => `export function __${it}(...all: any[]): any;`)
        .join(""),
      "node_modules/tslib/index.js": `export const __decorate = (_, it) => it, __param = () => {};
        export const __metadata = (key, types) => console.log(key, types.map((it) => it.name).join());`,
      "src/store.ts": "export class Store {}\nexport interface Shape {}",
      "src/a.ts": `${HEAD}import { Store, Shape } from "./store.js";\nconst mark = (..._: unknown[]) => {};
        @mark export class Shop { size = thread(1, above + 1); constructor(@mark a: Store, b: Shape) {} }`,
    });
    expect(project.build()).toMatchObject(PASSES);
    expect(project.node(["dist/a.js"]).stdout).toBe("design:paramtypes Store,Object\n");
  });

  test("declares nothing twice for a statement that has a warning", () => {
    const project = buildProject(dependency, {
      "tsconfig.json": config({ declaration: true }),
      "src/a.ts": `${HEAD}export function f() {}\nif (f.length) { f.a = thread(f(), String(above)); }`,
    });
    expect(project.build()).toMatchObject({ status: 0, stdout: expect.stringContaining("[void-step]") });
    expect(project.read("dist/a.d.ts").match(/\ba: \w+/g)).toEqual(["a: string"]);
  });

  test("takes file arguments, lists files, and answers an empty project as tsc does", () => {
    const project = buildProject(dependency, {
      "tsconfig.json": { files: [], references: [] },
      "src/deep/a.ts": `import "../b.js";\n${size('"abc"')}`,
      "src/b.ts": "export {};",
    });
    expect(project.build()).toEqual(project.tsc());
    project.clear("tsconfig.json");
    const line = "src/deep/a.ts --outDir dist --module nodenext --lib es5 --skipLibCheck --listFiles";
    expect(project.build(line)).toMatchObject({ status: 0, stdout: expect.stringMatching(/b\.ts\n[^]*a\.ts\n$/) });
    expect(treeOf(project)).toEqual({ "b.js": "export {};\n", "deep/a.js": expect.stringContaining('"abc".length') });
  });

  describe("references", () => {
    let project;
    const files = {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/tsconfig.json": config({ composite: true }),
      "lib/src/a.ts": size('"abc"'),
      "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
      "app/src/main.ts":
        'import { size } from "../../lib/dist/a.js";\ndeclare const console: any;\nconsole.log(size.toFixed(1));\n',
    };
    beforeAll(() => (project = buildProject(dependency, files)));
    const clear = () => project.clear("lib/dist", "app/dist", "lib/tsconfig.tsbuildinfo", "app/tsconfig.tsbuildinfo");
    beforeEach(() => (clear(), project.write(files)));
    const run = () => project.node(["app/dist/main.js"]).stdout;
    const built = (line) =>
      [...project.build(`-b -v ${line ?? ""}`).stdout.matchAll(/Building project '.*?(\w+)\/tsconfig/g)].map(
        (it) => it[1],
      );

    test("builds again only what changed, and cleans", () => {
      expect([built(), run(), built()]).toEqual([["lib", "app"], "3.0\n", []]);
      project.write({ "lib/src/a.ts": size('"abcd"') });
      expect([built()[0], run()]).toEqual(["lib", "4.0\n"]);
      project.write({ "app/src/main.ts": files["app/src/main.ts"].replace("(1)", "(2)") });
      expect([built(), run()]).toEqual([["app"], "4.00\n"]);
      expect([project.build("-b --clean"), treeOf(project, "lib/dist")]).toEqual([expect.objectContaining(PASSES), {}]);
    });

    test("never takes what plain tsc left as up to date", () => {
      project.write({ "app/src/own.ts": size('"ab"') });
      project.tsc("-b");
      project.write({ "app/src/wrong.ts": 'import { size } from "../../lib/dist/a.js";\nsize.nope;' });
      expect(headsOf(project.build("-p app").stdout)).toEqual(["app/src/wrong.ts(2,6): error TS2339"]);
      project.clear("app/src/wrong.ts");
      expect([project.build("-b").status, run()]).toEqual([0, "3.0\n"]);
      project.tsc("-p app");
      expect([built(), project.read("app/dist/own.js")]).toEqual([["app"], expect.stringContaining('"ab".length')]);
      project.clear("app/src/own.ts");
      // This leaves the build information as it is.
      project.tsc("-p lib --composite false");
      expect([run(), project.build("-p lib").status, run()]).toEqual(["", 0, "3.0\n"]);
    });

    test("sees a new type in a reference, though plain tsc declares it as before", () => {
      const line = "-p app -i --tsBuildInfoFile app/dist/info";
      project.tsc("-p lib");
      expect(project.build(line)).toMatchObject(PASSES);
      project.write({ "lib/src/a.ts": `${HEAD}export const size = thread(1, String(above));` });
      project.tsc("-p lib");
      expect(headsOf(project.build(line).stdout)).toEqual([expect.stringContaining("app/src/main.ts(3,18): error")]);
    });

    test("tells what it does in the words of tsc", () => {
      const story = (command) => {
        clear();
        project.write({ "lib/src/a.ts": "export const size = 3;" });
        const told = ["-b --dry", "-b -v", "-b --dry", "-b -f -v"].map(command);
        project.write({ "lib/src/a.ts": "export const size: number = '';" });
        return [...told, command("-b -v --stopBuildOnErrors")];
      };
      expect(story(project.build)).toEqual(story(project.tsc));
    });

    test.each(["-b", "-p lib"])("watches with `%s`", async (line) => {
      const command = startNode([project.bin, "build", ...line.split(" "), "--watch"], { cwd: project.folder });
      // tsc starts to watch a moment after it says so.
      const edit = async (files, pattern) => {
        const timer = setInterval(() => project.write(files), 2000);
        project.write(files);
        await command.next(pattern).finally(() => clearInterval(timer));
      };
      try {
        await command.next(/Found 0 errors\. Watching/);
        await edit(
          { "lib/src/a.ts": `${HEAD}export const size = thread(1, 2);` },
          /a\.ts\(2,28\): error TS990001[^]*Found 1 error\./,
        );
        await edit({ "lib/src/new.ts": "export const fresh = 1;" }, /Found 1 error\./);
        expect(project.read("lib/dist/a.js")).toContain('"abc".length');
        await edit({ "lib/src/a.ts": size('"xy"') }, /Found 0 errors\. Watching/);
        expect(treeOf(project, "lib/dist")).toMatchObject({
          "a.js": expect.stringContaining('"xy".length'),
          "new.js": expect.any(String),
        });
      } finally {
        await command.stop();
        project.clear("lib/src/new.ts");
      }
    });
  });
}

module.exports = { HEAD, buildCases, buildProject, config, treeOf };
