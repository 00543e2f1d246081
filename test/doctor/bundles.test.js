// The search for macros in what the real bundlers make of a program, when they are not given the plugin.
const fs = require("node:fs");
const { hasLeftovers, holdsPackage } = require("../../dist/exec/index.js");
const { makeProject } = require("../support/project.js");

/** `ab.` stands where a namespace would. Each `fine` program also has a `thread` and a `define` of its own. */
const PROGRAMS = {
  "left-thread": ["thread, above", "globalThis.below = ab.thread(process.argv, ab.above.length);"],
  "left-maybe": ["thread, below", "console.log(ab.thread.maybe(process.argv.map((x) => ab.below), x));"],
  "left-define": ["define, pipe", "ab.define.n = ab.pipe(1, String); console.log(n);"],
  "left-back": ["thread, back", "console.log(ab.thread(process.argv, ab.back(1).length));"],
  "left-bare": ["thread", "console.log(ab.thread(process.argv));"],
  "left-all": [
    "thread, above, below, back, tap, define",
    "console.log(ab.thread(1, ab.tap(ab.above), (ab.define.n = ab.back(1)), [ab.below], n));",
  ],
  "fine-pipe": [
    "pipe, flow",
    `const { thread } = globalThis.useChat();
    globalThis.client.thread(thread.id).above;
    const chat = globalThis.connect(1);
    chat.thread(chat);
    globalThis.config.define.DEBUG = "thread(1, above)";
    console.log(ab.pipe(1, ab.flow(String), steps.must));`,
  ],
};

const FORMS = {
  named: (names, body) =>
    `import { ${names} } from "above-below"; import * as steps from "above-below/steps";\n${body.replaceAll("ab.", "")}`,
  required: (_, body) => `const ab = require("above-below"), steps = require("above-below/steps");\n${body}`,
  destructured: (names, body) =>
    `const { ${names} } = require("above-below"), steps = require("above-below/steps");\n${body.replaceAll("ab.", "")}`,
};

/** It runs in the project, and writes `out/BUILD/PROGRAM.js`. */
async function buildAll(tool) {
  const path = require("node:path");
  const all = require("node:fs")
    .readdirSync("src")
    .map((file) => [path.parse(file).name, path.resolve("src", file)]);
  const modules = all.filter(([name]) => name.endsWith("named"));
  const isOurs = (id) => id.startsWith("above-below");

  if (tool === "esbuild") {
    const builds = {
      esm: { format: "esm" },
      cjs: { format: "cjs", platform: "node" },
      readable: { format: "esm", minify: false },
      unshaken: { format: "iife", treeShaking: false },
      "whole-runtime": {
        alias: {
          "above-below/steps": require.resolve("above-below/steps"),
          "above-below": require.resolve("above-below"),
        },
      },
      chunks: {
        format: "esm",
        splitting: true,
        entryPoints: all.filter(([name]) => name.startsWith("fine")).map(([, file]) => file),
      },
      "external-esm": { format: "esm", packages: "external" },
      "external-cjs": { format: "cjs", packages: "external" },
      "external-iife": { format: "iife", packages: "external" },
    };
    for (const [name, options] of Object.entries(builds)) {
      const entryPoints = all.map(([, file]) => file);
      await require("esbuild").build({
        entryPoints,
        bundle: true,
        minify: true,
        outdir: `out/${name}`,
        outExtension: { ".js": ".js" },
        ...options,
      });
    }
  } else if (tool === "vite") {
    const { build } = await import("vite");
    for (const [name, entry] of all) {
      for (const [kind, external, formats] of [
        ["bundled", undefined, ["es", "cjs"]],
        ["external", isOurs, ["es", "cjs", "umd"]],
      ]) {
        const lib = { entry, name: "app", formats, fileName: (format) => `${kind}-${format}/${name}.js` };
        const options = { lib, minify: true, outDir: "out", emptyOutDir: false, rollupOptions: { external } };
        await build({ configFile: false, logLevel: "silent", build: options });
      }
    }
  } else if (tool === "rollup") {
    const folder = path.dirname(require.resolve("above-below/package.json"));
    const resolveId = (id) =>
      isOurs(id) ? path.join(folder, "dist/esm", id.slice("above-below".length), "index.js") : null;
    const builds = {
      bundled: { plugins: [{ resolveId }] },
      unshaken: { plugins: [{ resolveId }], treeshake: false },
      external: { external: isOurs },
    };
    for (const [name, input] of modules) {
      for (const [kind, options] of Object.entries(builds)) {
        const bundle = await require("rollup").rollup({ input, onwarn() {}, ...options });
        for (const format of ["es", "cjs", "umd"])
          await bundle.write({ format, name: "app", file: `out/${kind}-${format}/${name}.js` });
      }
    }
  } else {
    const externals = { "above-below": "commonjs above-below", "above-below/steps": "commonjs above-below/steps" };
    const builds = { production: {}, development: { mode: "development" }, external: { externals } };
    // One compilation shares its knowledge of what is used among its entries, so the fine programs get their own.
    for (const [name, options] of Object.entries(builds)) {
      for (const kind of ["left", "fine"]) {
        const entry = Object.fromEntries(all.filter(([file]) => file.startsWith(kind)));
        const config = { mode: "production", entry, output: { path: path.resolve("out", name) }, ...options };
        const stats = await require("node:util").promisify(require("webpack"))(config);
        if (stats.hasErrors()) throw new Error(stats.toString());
      }
    }
  }
}

let project;
beforeAll(() => {
  const sources = Object.entries(PROGRAMS).flatMap(([program, [names, body]]) =>
    Object.entries(FORMS).map(([form, write]) => [
      `src/${program}-${form}.${form === "named" ? "mjs" : "cjs"}`,
      write(names, body),
    ]),
  );
  const files = { ...Object.fromEntries(sources), "build.js": `(${buildAll})(process.argv[2]);` };
  project = makeProject(files, { packages: ["esbuild", "vite", "rollup", "webpack"] });
});

test.each(["esbuild", "vite", "rollup", "webpack"])(
  "macros are found in %s's output, and functions are not",
  (tool) => {
    fs.rmSync(project.path("out"), { recursive: true, force: true });
    expect(project.node(["build.js", tool])).toMatchObject({ status: 0 });
    const files = fs.readdirSync(project.path("out"), { recursive: true }).filter((file) => file.endsWith(".js"));
    expect(files.length).toBeGreaterThan(40);
    const isWrong = (file) => {
      const text = project.read(`out/${file}`);
      return hasLeftovers(text, file, file.startsWith("chunks") || holdsPackage(text)) !== file.includes("left-");
    };
    expect(files.filter(isWrong)).toEqual([]);
  },
  120_000,
);
