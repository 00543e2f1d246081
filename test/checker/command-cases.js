// The command as a replacement for `tsc --noEmit`: what must hold on every version of TypeScript.
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { IMPORT } = require("../support/babel.js");
const { startNode } = require("../support/processes.js");
const { headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const HEAD = `${IMPORT.trim()}\n`;
const WRONG = "export const n: number = 'é';\n";
const NESTED = "export const f: (a: { b: string }) => void = (a: {\n  b: number;\n}) => a;\nf();\n";
// Without the standard library's larger half, each run is quick.
const config = (options, rest) => tsconfig({ lib: ["es5"], ...options }, rest);

const PLAIN = {
  "tsconfig.json": config({}, { include: ["*.ts"] }),
  "a.ts": WRONG + NESTED,
  "b.ts": `\ufeff// above-below\r\n${WRONG}`,
  "clean/tsconfig.json": config(),
  "clean/a.ts": "export {};\n",
  "syntax/tsconfig.json": config(),
  "syntax/a.ts": `${WRONG}let = ;\n`,
  "options/tsconfig.json": config({ nonsense: true, moduleResolution: "bundler" }),
  "options/a.ts": WRONG,
  "broken/tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] "strict": true }',
  "broken/a.ts": WRONG,
  "lost/tsconfig.json": config({ types: ["nope"] }, { files: ["gone.ts"], references: [{ path: "../gone" }] }),
  "empty/tsconfig.json": config(),
  "scripts/tsconfig.json": config(),
  "scripts/a.ts": "let a;\nlet a;\nexport const long: number = [\n\t1,\n  2,\n  3,\n  4,\n] as string[];\n",
  "scripts/b.js": '/** @type {number} */ export const b = "x";\n',
  "args.txt": '-p "declared"\n--target es2020\n',
  "declared/tsconfig.json": config({ declaration: true }),
  "declared/a.ts": "export const a = new (class { private b = 1; })();\n",
};

/** `dependency` is the name or the folder of a TypeScript. */
function commandCases(dependency) {
  describe("without macros", () => {
    let project;
    beforeAll(() => (project = typedProject(dependency, PLAIN)));

    test.each([
      ["", /a\.ts\(1,14\): error TS2322[^]*b\.ts\(2,14\)/],
      ["--pretty", /Found 4 errors in 2 files/],
      ["-p clean", /^$/],
      ["--project syntax/tsconfig.json --pretty", /TS1109[^]*Found 1 error in/],
      ["-p options", /TS5023/],
      ["-p broken", /TS1005/],
      ["-p empty", /TS18003/],
      ["-p declared", /TS4094/],
      ["-p lost", /TS6053/],
      ["-p lost --pretty", /TS6053/],
      ["-p clean --target es2015 --lib es2015 --maxNodeModuleJsDepth 1 --declarationMap", /TS5069/],
      ["@args.txt", /TS4094/],
      ["-p missing", /TS5058/],
      ["-p a.ts/inner", /TS5058/],
      ["-p scripts --allowJs --checkJs --pretty", /TS2451[^]*b\.js/],
      ["--locale de", /kann dem Typ "number" nicht zugewiesen werden/],
      ["--nonsense", /TS5023/],
      ["--quiet", /^$|TS5023/],
      ["b.ts --lib es5", /TS2322|TS5112/],
      ["--showConfig --noEmit -p clean", /"strict": true/],
    ])("answers `%s` as tsc does", (line, pattern) => {
      const args = line.split(" ").filter(Boolean);
      const result = project.check(args);
      expect(result.stdout).toMatch(pattern);
      expect(result).toEqual(project.tsc(["--noEmit", ...args]));
    });
  });

  describe("with macros", () => {
    const source = `${HEAD}const größe = thread("😀 é",\n  "😀" + above, above.nope);\n`;
    const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");
    const encodings = {
      "bom.ts": `\ufeff${source}`,
      "crlf.ts": source.replaceAll("\n", "\r\n"),
      "le.ts": utf16,
      "shebang.ts": `#!/usr/bin/env node\n${source.replace("\n", "")}`,
      "swapped.ts": Buffer.from(utf16).swap16(),
    };
    let project;
    beforeAll(() => {
      project = typedProject(dependency, {
        "tsconfig.json": config({}, { files: ["main.ts"] }),
        "main.ts": 'import { size } from "./imported.js";\nsize.length;\n',
        "imported.ts": `${HEAD}export const size = thread("a", above.length);\nthread(\n  1,\n  2,\n);\n`,
        "encodings/tsconfig.json": config(),
        ...Object.fromEntries(Object.entries(encodings).map(([name, text]) => [`encodings/${name}`, text])),
        "pretty/tsconfig.json": config({ pretty: true }),
        "pretty/a.ts": `${HEAD}thread(\n  { a: 1 },\n  above.a,\n  ((text: string) => text)(above),\n  above.slice(1).charAt(),\n);\n`,
      });
    });

    test("types a file that only an import leads to, and reports its macro errors", () => {
      const stdout = [
        "imported.ts(4,3): error TS990001: [unused-step] No later step reads this value.",
        expect.stringMatching(/^ {2}Fix: /),
        "main.ts(2,6): error TS2339: Property 'length' does not exist on type 'number'.",
        "",
      ];
      const result = project.check();
      expect([result.status, result.stdout.split("\n")]).toEqual([/7\.0$/.test(dependency) ? 1 : 2, stdout]);
      expect(fs.readdirSync(project.folder).filter((name) => /\.js$|tsbuildinfo/.test(name))).toEqual([]);
    });

    test("gives the same position in every encoding", () => {
      const heads = Object.keys(encodings).map((name) => `encodings/${name}(3,23): error TS2339`);
      expect(headsOf(project.check(["-p", "encodings"]).stdout)).toEqual(heads);
    });

    test("words its errors in another language", () => {
      expect(project.check(["--locale", "de"]).stdout).toMatch(
        /main\.ts\(2,6\): error TS2339: Die Eigenschaft "length"/,
      );
    });

    test("shows the compiler's warnings, and passes", () => {
      project.write({ "warned/tsconfig.json": config(), "warned/a.ts": `${HEAD}thread(1, tap(String), above + 1);` });
      const stdout = expect.stringMatching(/^warned\/a\.ts\(2,\d+\): warning TS990003: \[idle-tap\]/);
      expect(project.check(["-p", "warned"])).toMatchObject({ status: 0, stdout });
    });

    test("warns of a macro's type arguments, which nothing is checked against", () => {
      const source = `${HEAD}thread<string>(1, tap<1>(String(above)), above + 1);`;
      project.write({ "typed/tsconfig.json": config(), "typed/a.ts": source });
      const { status, stdout } = project.check(["-p", "typed"]);
      const heads = ["typed/a.ts(2,7): warning TS990003", "typed/a.ts(2,22): warning TS990003"];
      expect([status, stdout.match(/^\S+ \w+ TS\d+/gm)]).toEqual([0, heads]);
    });

    test("refuses a step that parses only at its hole, as the build does", () => {
      // Each with the word that is out of place.
      const steps = [
        ["thread(() => { for (const a in {}) below; if (a) break; });", "break"],
        ["thread(() => { outer: for (;;) below; for (;;) continue outer; });", "continue"],
        ["for (;;) { thread(() => { if (Date()) break; }); }", "break"],
        ["thread({ f() { return below; } }, super.toString());", "super"],
        ["thread(class { #a = 1; f(o: this) { return below; } }, o.#a);", "#a)"],
        ["thread(() => { const a = 1; if (a) below; const a = 2; String(a); });", "a = 2"],
        ["export class A { f = thread(function () { return below; }, arguments.length); }", "arguments"],
        ["thread({ a: 1 }, above.a) = 2;", "thread"],
      ];
      const files = Object.fromEntries(steps.map(([text], n) => [`misplaced/${n}.ts`, HEAD + text]));
      project.write({ "misplaced/tsconfig.json": config(), ...files });
      expect(headsOf(project.check(["-p", "misplaced"]).stdout)).toEqual(
        steps.map(([text, word], n) => `misplaced/${n}.ts(2,${text.indexOf(word) + 1}): error TS990001`),
      );
    });

    test("fails on an await that only its hole allows", () => {
      const source = (step) => `${HEAD}export const f = () => thread([1].map(async (n) => below), ${step});`;
      const files = { "awaiting/a.ts": source("await n"), "awaiting/b.ts": source("await (n)") };
      project.write({ "awaiting/tsconfig.json": config(), ...files });
      const { status, stdout } = project.check(["-p", "awaiting"]);
      expect(status).not.toBe(0);
      expect(stdout.match(/\(2,60\): error TS990001: .*\n +Fix: .*`async`/g)).toHaveLength(2);
    });

    test("fails on any other syntax error that stops a build, where TypeScript is silent", () => {
      const source = `${HEAD}// @ts-ignore\nexport const f = () => await thread(1, above);`;
      project.write({ "silenced/tsconfig.json": config(), "silenced/a.ts": source });
      expect(headsOf(project.check(["-p", "silenced"]).stdout)).toEqual(["silenced/a.ts(3,24): error TS990002"]);
    });

    test("takes file arguments", () => {
      const options = ["--module", "nodenext", "--target", "es2022", "--lib", "es5", "--skipLibCheck"];
      const args = [...(dependency === "typescript-5" ? [] : ["--ignoreConfig"]), ...options, "encodings/crlf.ts"];
      expect(headsOf(project.check(args).stdout)).toEqual(["encodings/crlf.ts(3,23): error TS2339"]);
    });

    test("shows the user's own lines when pretty", () => {
      // eslint-disable-next-line no-control-regex -- colours
      const text = project.check(["-p", "pretty"]).stdout.replace(/\x1b\[\d+m/g, "");
      expect(text).toContain("pretty/a.ts:5:28 - error TS2345");
      expect(text).toContain(`5   ((text: string) => text)(above),\n${" ".repeat(29)}~~~~~\n`);
      expect(text).toContain("Found 2 errors in the same file, starting at: pretty/a.ts:5");
    });

    test("watches for changed and new files, for packages and for package.json", async () => {
      project.write({ "watched/tsconfig.json": config(), "watched/a.ts": `${HEAD}thread("a", above.length);` });
      const command = startNode([project.bin, "check", "-p", "watched", "--watch"], { cwd: project.folder });
      try {
        await command.next(/Found 0 errors\. Watching/);
        project.write({ "watched/a.ts": `${HEAD}thread(1, above.length);` });
        await command.next(/a\.ts\(2,17\): error TS2339[^]*Found 1 error\./);
        project.write({ "watched/inner/b.ts": WRONG });
        await command.next(/b\.ts\(1,14\): error TS2322[^]*Found 2 errors\./);
        project.write({ "watched/inner/b.ts": 'export { p } from "p";\nimport.meta;' });
        await command.next(/TS2307[^]*Found 2 errors\./);
        project.write({ "node_modules/p/index.d.ts": "export const p: 1;", "node_modules/p/package.json": {} });
        await command.next(/Found 1 error\./);
        project.write({ "watched/package.json": { type: "commonjs" } });
        await command.next(/TS1470[^]*Found 2 errors\./);
      } finally {
        await command.stop();
      }
    });

    test("goes on watching its own project while the tsconfig.json is gone", async () => {
      const own = { "outer/own/tsconfig.json": config() };
      project.write({ ...own, "outer/tsconfig.json": config(), "outer/wrong.ts": WRONG, "outer/own/a.ts": HEAD });
      const command = startNode([project.bin, "check", "--watch"], { cwd: project.path("outer/own") });
      try {
        await command.next(/Found 0 errors\. Watching/);
        fs.rmSync(project.path("outer/own/tsconfig.json"));
        // Time for a few looks at the files.
        await sleep(1500);
        project.write({ ...own, "outer/own/a.ts": `${HEAD}thread(1, above.length);` });
        await command.next(/TS2339[^]*Found 1 error\./);
        expect(command.output()).not.toContain("wrong.ts");
      } finally {
        await command.stop();
      }
    });
  });

  describe("with project references", () => {
    let project;
    const heads = ["app/main.ts(2,7): error TS2339"];
    beforeAll(() => {
      project = typedProject(dependency, {
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
        "app/tsconfig.json": config({ composite: true, outDir: "dist" }, { references: [{ path: "../lib" }] }),
        "app/main.ts": 'import { words } from "../lib/index.js";\nwords.nope;\n',
        "lib/tsconfig.json": config({ composite: true, outDir: "dist" }),
        "lib/index.ts": `${HEAD}export const words = thread("a b", above.split(" "));\n`,
      });
    });

    test("needs no build of the projects referred to", () => {
      expect(headsOf(project.check(["-p", "app"]).stdout)).toEqual(heads);
    });

    test("does not believe what plain tsc built", () => {
      project.tsc(["-p", "lib"]);
      expect(project.read("lib/dist/index.d.ts")).toContain("any");
      expect(headsOf(project.check(["-p", "app"]).stdout)).toEqual(heads);
    });

    test("says that a configuration which only refers to others has checked nothing", () => {
      const stderr = expect.stringMatching(/Nothing was checked.*--build/);
      expect(project.check()).toMatchObject({ status: 0, stdout: "", stderr });
    });

    test("checks every project with --build, and reports each error once", () => {
      project.write({ "lib/more.ts": `${HEAD}thread(1, above.nope);\nthread(1, 2);` });
      project.write({ "app/more.ts": 'import "../lib/more.js";' });
      const result = project.check(["--build"]);
      const own = ["lib/more.ts(2,17): error TS2339", "lib/more.ts(3,8): error TS990001"];
      expect(headsOf(result.stdout)).toEqual([...own, ...heads]);
      // No project is sound.
      expect(result.status).toBe(dependency === "typescript-7" ? 2 : 1);
    });

    test("checks nothing that depends on an error with --stopBuildOnErrors", () => {
      expect(headsOf(project.check(["-b", "--stopBuildOnErrors"]).stdout).join()).toMatch(/^lib\/(?!.*app)/);
    });
  });

  test("types each project of a workspace under its own options, and writes nothing", () => {
    const project = typedProject(dependency, {
      "tsconfig.json": config({ noUncheckedIndexedAccess: true }, { files: ["a.ts"], references: [{ path: "lib" }] }),
      "a.ts": 'import { first } from "lib";\nexport const n: number = first([1]);\nfirst([1]).nope;\n',
      "lib/package.json": { name: "lib", type: "module", exports: "./dist/index.js" },
      "lib/tsconfig.json": config({ composite: true, outDir: "dist" }),
      "lib/index.ts": `${HEAD}export const first = (all: number[]) => thread(all, above[0]);\n`,
    });
    fs.symlinkSync(project.path("lib"), project.path("node_modules/lib"), "junction");
    expect(headsOf(project.check(["-b"]).stdout)).toEqual(["a.ts(3,12): error TS2339"]);
    expect(fs.readdirSync(project.path("lib")).sort()).toEqual(["index.ts", "package.json", "tsconfig.json"]);
  });

  describe("with a reference that is not built", () => {
    let project;
    beforeAll(() => {
      const options = { composite: true, outDir: "dist", rootDir: "src", resolveJsonModule: true };
      project = typedProject(dependency, {
        "tsconfig.json": config({ noEmit: true }, { files: ["a.ts"], references: [{ path: "lib" }] }),
        "a.ts": 'import { data } from "./lib/dist/index.js";\nexport const text: string = data.a;\n',
        "lib/tsconfig.json": config(options, { include: ["src", "src/*.json"] }),
        "lib/src/data.json": { a: 1 },
        "lib/src/index.ts": 'export { default as data } from "./data.json" with { type: "json" };',
        "loose/tsconfig.json": config({ noEmit: true }),
        "loose/a.ts": WRONG,
      });
    });
    const heads = ["a.ts(2,14): error TS2322"];

    test("types its JSON", () => expect(headsOf(project.check(["-b"]).stdout)).toEqual(heads));

    test("exits from --build as tsc does", () => {
      expect(project.check(["-b", "loose"])).toEqual(project.tsc(["-b", "loose"]));
    });

    test("writes no declarations for a project with noEmit", () => {
      project.write({ "loose/a.ts": "export {};" });
      expect(project.check(["-b", "loose", "--emitDeclarationOnly"]).status).toBe(0);
      expect(project.check(["-p", "loose", "--emitDeclarationOnly"]).stderr).toMatch(/Nothing was written/);
      expect(fs.existsSync(project.path("loose/a.d.ts"))).toBe(false);
    });

    test("leaves its errors of declaration to --build", () => {
      project.write({
        "lib/src/index.ts": "export const data = new (class { a = 1; private b = 1; })();",
        "a.ts": 'import { data } from "./lib/src/index.js";\nexport const text: string = data.a;\n',
      });
      expect(headsOf(project.check().stdout)).toEqual(heads);
    });
  });

  test("allows a circle of references only if one is marked", () => {
    const referring = (path, circular) =>
      config({ composite: true, outDir: "dist" }, { references: [{ path, circular }] });
    const project = typedProject(dependency, {
      "a/tsconfig.json": referring("../b", true),
      "a/a.ts": `${HEAD}export const a = thread("a", above.length);`,
      "b/tsconfig.json": referring("../a"),
      "b/b.ts": 'import { a } from "../a/a.js";\na.nope;',
    });
    for (const args of ["-b a", "-b b", "-p b"]) {
      expect(headsOf(project.check(args.split(" ")).stdout)).toEqual(["b/b.ts(2,3): error TS2339"]);
    }
    project.write({ "a/tsconfig.json": referring("../b") });
    expect(project.check(["-b", "a"])).toMatchObject({ status: 4, stdout: expect.stringContaining("TS6202") });
  });

  test("fails as tsc does without a tsconfig.json", () => {
    const project = typedProject(dependency, {});
    fs.rmSync(project.path("tsconfig.json"));
    expect(project.check()).toEqual({ ...project.tsc(["--noEmit"]), status: 1 });
  });
}

module.exports = { HEAD, config, commandCases };
