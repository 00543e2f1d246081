// Small projects for the loader, about which file a specifier means. The first file is the entry.

/** An entry that prints what `import` and then `require` give for each specifier. */
function both(specifiers) {
  return {
    "main.mts": `${specifiers.map((it, index) => `import m${index} from "${it}";`).join("\n")}
      console.log(${specifiers.map((_, index) => `m${index}`)}); await import("./second.cjs");`,
    "second.cts": `console.log(${specifiers.map((it) => `require("${it}")`)});`,
  };
}

const gives = (value) => `module.exports = "${value}";`;

module.exports = {
  "subpath imports and the package's own name": {
    files: {
      ...both(["#lib/a.js", "#lib/stale.js", "#kind", "self/a"]),
      "lib/a.ts": gives("a"),
      "lib/stale.ts": gives("fresh"),
      "lib/stale.js": gives("stale"),
      "lib/import.ts": gives("import"),
      "lib/require.ts": gives("require"),
      "package.json": {
        name: "self",
        exports: { "./a": "./lib/a.js" },
        imports: { "#lib/*": "./lib/*", "#kind": { import: "./lib/import.js", require: "./lib/require.js" } },
      },
    },
    stdout: "a fresh import a\na fresh require a\n",
  },

  "subpath imports that name the output of tsc": {
    files: {
      ...both(["#a", "self/a", "#stale"]),
      "src/a.ts": gives("a"),
      "src/stale.ts": gives("fresh"),
      "dist/stale.js": gives("stale"),
      "tsconfig.json": { compilerOptions: { rootDir: "src", outDir: "dist" } },
      "package.json": { name: "self", exports: { "./a": "./dist/a.js" }, imports: { "#*": "./dist/*.js" } },
    },
    stdout: "a a fresh\n".repeat(2),
  },

  "folders, with and without a main, and dependencies that ship their sources": {
    files: {
      ...both(["library/Option", "library/file", "./own", "./twin", "./twin/", "./chart.js"]),
      "node_modules/library/package.json": { name: "library" },
      "node_modules/library/Option/package.json": { main: "../lib/Option.js" },
      "node_modules/library/lib/Option.js": gives("option"),
      "node_modules/library/file.js": gives("built"),
      "node_modules/library/file.ts": gives("source"),
      "own/package.json": { main: "start.js" },
      "own/start.ts": gives("main"),
      "own/index.ts": gives("index"),
      "twin.ts": gives("file"),
      "twin/index.ts": gives("folder"),
      "chart.js/index.ts": gives("chart"),
    },
    stdout: "option built main file folder chart\n".repeat(2),
  },

  "paths and baseUrl, from a tsconfig.json that another extends": {
    files: {
      ...both(["@/a", "@/b.js", "hidden", "typed", "src/a"]),
      "tsconfig.json": `{ /* A comment. */ "extends": "./config/base", }`,
      "config/base.json": {
        compilerOptions: {
          baseUrl: "..",
          paths: { "@/*": ["absent/*", "src/*"], hidden: ["src/b.ts"], typed: ["src/typed.d.ts"] },
        },
      },
      "src/a.ts": gives("a"),
      "src/b.ts": gives("b"),
      "src/typed.d.ts": "",
      "node_modules/hidden/index.js": gives("package"),
      "node_modules/typed/index.js": gives("typed"),
    },
    stdout: "a b b typed a\n".repeat(2),
  },

  "require.resolve with paths, a package's closed door, and a file written meanwhile": {
    files: {
      "main.cts": `const { relative } = require("node:path");
        const show = (...args) => { try { return relative(".", require.resolve(...args)); } catch (e) { return e.code; } };
        console.log(show("./a", { paths: ["absent", "other"] }), show("./only", { paths: ["other"] }));
        console.log(show("inner", { paths: ["other"] }), show("closed/file"), show("./a", { paths: 1 }), show("./late"));
        require("node:fs").writeFileSync("late.ts", "");
        console.log(show("./late"));`,
      "a.ts": "",
      "only.ts": "",
      "other/a.ts": "",
      "other/node_modules/inner/index.js": "",
      "node_modules/closed/package.json": { exports: {} },
      "node_modules/closed/file.js": "",
    },
    stdout:
      "other/a.ts MODULE_NOT_FOUND\n" +
      "other/node_modules/inner/index.js ERR_PACKAGE_PATH_NOT_EXPORTED ERR_INVALID_ARG_VALUE MODULE_NOT_FOUND\nlate.ts\n",
  },
};
