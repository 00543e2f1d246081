// What the commands do to start sooner must change no answer.
const fs = require("node:fs");
const { headsOf, tsconfig, typedProject } = require("../support/typescript.js");

const HEAD = 'import { thread, above } from "above-below";\n';

/** The run counts as long, and tells whether V8 took the bytecode of each script. */
const REPORT = `const vm = require("node:vm");
  performance.now = () => 1e4;
  vm.Script = class extends vm.Script {
    constructor(...args) {
      super(...args);
      console.error(this.cachedDataRejected === false);
    }
  };`;

function damageBytecode(project) {
  const folder = project.path("node_modules/.cache/above-below/bytecode");
  for (const name of fs.readdirSync(folder)) {
    const bytes = fs.readFileSync(`${folder}/${name}`);
    bytes[5000] ^= 1;
    fs.writeFileSync(`${folder}/${name}`, bytes);
  }
}

describe("TypeScript 7.1, asked in its protocol", () => {
  // A question and an answer that are both longer than a pipe holds, in characters of one to four bytes.
  const long = "aé→😀".repeat(40_000);
  const project = typedProject("typescript-7", {
    "tsconfig.json": tsconfig({ outDir: "dist", declaration: true, sourceMap: true }, { files: ["main.ts"] }),
    "main.ts": `${HEAD}import { size } from "./ünlisted.js";\nexport const text = thread(size, above.at(0), "${long}" + above);`,
    "ünlisted.ts": `${HEAD}export const size = thread("a", above.length);\nexport const long = "${long}";`,
    "report.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join().includes("api.js")));',
    "later.cjs": `const { readFileSync } = require("node:fs");
      require("node:fs").readFileSync = (path, ...rest) => {
        const text = readFileSync(path, ...rest);
        return /typescript.package\\.json$/.test(path) ? String(text).replace(/"version": "7\\.1\\.\\d+"/, '"version": "7.2.0"') : text;
      };`,
  });
  const build = (...preloads) => {
    fs.rmSync(project.path("dist"), { recursive: true, force: true });
    const args = ["report.cjs", ...preloads].flatMap((name) => ["--require", `./${name}`]);
    const { status, stdout, stderr } = project.node([...args, project.bin, "build"]);
    const outputs = fs.readdirSync(project.path("dist")).map((name) => [name, project.read(`dist/${name}`)]);
    return { loadsApi: JSON.parse(stderr), status, stdout, outputs: Object.fromEntries(outputs) };
  };

  test("answers as through its API, which a later release gets", () => {
    const direct = build();
    expect(headsOf(direct.stdout)).toEqual(["main.ts(3,40): error TS2339"]);
    expect(direct.outputs["ünlisted.d.ts"]).toContain("size: number");
    expect(direct.loadsApi).toBe(process.platform === "win32");
    expect(build("later.cjs")).toEqual({ ...direct, loadsApi: true });
  });
});

test("TypeScript 7 is started before the code for twins is loaded", () => {
  const project = typedProject("typescript-7", {
    "tsconfig.json": tsconfig({ lib: ["es5"] }, { files: ["main.ts"] }),
    "main.ts": `${HEAD}export const size: number = thread("a", above.length);`,
    "report.cjs": `const children = require("node:child_process"), { spawn } = children;
      const report = () => console.log(Object.keys(require.cache).some((it) => /twin.bundle/.test(it)));
      children.spawn = (...args) => (report(), spawn(...args));
      process.on("exit", report);`,
  });
  expect(project.node(["--require", "./report.cjs", project.bin, "check"]).stdout).toBe("false\ntrue\n");
});

(process.platform === "win32" ? test.skip : test)("a server that ends without an answer is an error", () => {
  const { Channel } = require("../../dist/ts-host/native/channel.js");
  const channel = Channel.open(process.execPath, ["-e", "process.stdin.once('data', () => process.exit())"], {});
  expect(channel.ask("initialize", null)).toThrow("has ended without an answer");
  channel.close();
});

test("TypeScript 6 builds the same from its kept bytecode, and from none if that is damaged", () => {
  const project = typedProject("typescript", {
    "tsconfig.json": tsconfig({ outDir: "dist", lib: ["es5"] }, { files: ["main.ts"] }),
    "main.ts": `${HEAD}export const text: string = thread(1, above + 1);`,
    "report.cjs": REPORT,
  });
  const build = () => {
    const { stdout, stderr } = project.node(["--require", "./report.cjs", project.bin, "build"]);
    return {
      isKept: stderr.startsWith("true\n") && !stderr.includes("false"),
      stdout,
      output: project.read("dist/main.js"),
    };
  };
  const first = build();
  expect([first.isKept, headsOf(first.stdout)]).toEqual([false, ["main.ts(2,14): error TS2322"]]);
  expect(build()).toEqual({ ...first, isKept: true });
  damageBytecode(project);
  expect(build()).toEqual(first);
});

describe("the compiler's kept bytecode", () => {
  const project = typedProject("typescript-7", {
    "tsconfig.json": tsconfig({ lib: ["es5"] }, { files: ["main.ts"] }),
    "report.cjs": REPORT,
  });
  /** `taken` tells, for each script that was run, whether V8 took its bytecode. */
  function check(text) {
    if (text) project.write({ "main.ts": `${HEAD}export const text: string = thread(${text}, above + 1);` });
    const { stdout, stderr } = project.node(["--require", "./report.cjs", project.bin, "check"]);
    return { taken: stderr.match(/^(?:true|false)$/gm).map(JSON.parse), errors: headsOf(stdout) };
  }

  test("serves the next edit, is left unread without one, and may be damaged", () => {
    const errors = ["main.ts(2,14): error TS2322"];
    expect(check("1")).toEqual({ taken: [false, false, false], errors });
    expect(check('"a"')).toEqual({ taken: [true, true, true], errors: [] });
    expect(check()).toEqual({ taken: [true], errors: [] });
    damageBytecode(project);
    expect(check("2")).toEqual({ taken: [false, false, false], errors });
  });

  test("does not need `require.cache`, which is missing where a hook supplies the text of CommonJS files", () => {
    project.write({
      "main.ts": `${HEAD}export const text: string = thread(3, above + 1);`,
      "register.mjs": 'import { register } from "node:module"; register("./hook.mjs", import.meta.url);',
      "hook.mjs": `import { readFileSync } from "node:fs";
        export async function load(url, context, next) {
          const found = await next(url, context);
          return found.format === "commonjs" ? { ...found, source: readFileSync(new URL(url)) } : found;
        }`,
    });
    const { stdout, stderr } = project.node(["--import", "./register.mjs", project.bin, "check"]);
    expect([headsOf(stdout), stderr]).toEqual([["main.ts(2,14): error TS2322"], ""]);
  });
});
