// Small projects for the loader. The first file is the entry, unless it is package.json.
const IMPORT = `import { thread, above, below, define, tap } from "above-below";`;
const REQUIRE = `const { thread, above } = require("above-below");`;

const typeScript = {
  "main.ts": `${IMPORT}
    import { basename } from "node:path";
    import { Colour, Point, count, bump, type Shape } from "./shapes.js";
    import { Size } from "./types";
    import type { Absent } from "./absent";
    import { late } from "./folder";
    import settings from "./settings.json";
    import { fromCts } from "./old.cjs";
    import { fromMts } from "./new.mjs";
    namespace Units { export const scale: Size = 2; }
    bump();
    const shape = <Shape>new Point(3);
    define.shape = await thread(Promise.resolve(shape).then((s) => below), s.x * Units.scale, above + 1);
    console.log(shape, Colour[Colour.Green], count, late, settings.name, fromCts, fromMts, basename(import.meta.url));`,
  "shapes.ts": `export enum Colour { Red, Green }
    export interface Shape { x: number }
    export class Point { declare y: number; constructor(public readonly x: number) {} }
    export let count = 0;
    export const bump = () => count++;`,
  "shapes.js": `throw new Error("stale output");`,
  "types.ts": `export type Size = number;`,
  "folder/index.ts": `${IMPORT} export const late: string = thread(await "late", above.toUpperCase());`,
  "settings.json": { name: "json" },
  "old.cts": `${IMPORT} export const fromCts: string = thread(typeof require.cache, above + "!");`,
  "new.mts": `import os = require("node:os"); export const fromMts: string = typeof os.EOL;`,
};
const typeScriptOutput = "7 Green 1 LATE json object! string main.ts\n";

module.exports = {
  "TypeScript in a package with no type": { files: typeScript, stdout: typeScriptOutput },
  "TypeScript in an ES package": {
    files: { ...typeScript, "package.json": { type: "module" } },
    stdout: typeScriptOutput,
  },

  "ES syntax in a CommonJS package": {
    files: {
      "main.js": `${IMPORT} import { two } from "./plain.js"; import "./waits.js";
        console.log(thread(await two, above + 1), typeof require, this);`,
      "plain.js": `export const two = 2;`,
      "waits.js": `console.log(await 1);`,
      "package.json": { type: "commonjs" },
    },
    stdout: "1\n3 undefined undefined\n",
  },

  "CommonJS, which stays sloppy and can require TypeScript": {
    files: {
      "main.js": `${REQUIRE}
        const lib = require("./lib"), typed = require("./typed.js");
        console.log(thread(lib.one, above + typed(1)), require.main === module, lib.isMain, require("./enum").E.A);
        console.log((function () { return this === globalThis; })(), typeof require.cache);
        import("./lib.js").then(({ one, default: whole }) => console.log(one, whole === lib));
        return;`,
      "lib.js": `${REQUIRE} exports.one = thread(0, above + 1); exports.isMain = require.main === module;`,
      "typed.ts": `import path = require("node:path"); export = (n: number) => n + path.sep.length;`,
      "enum/index.ts": `export const enum E { A = 5 }`,
    },
    stdout: "3 true false 5\ntrue object\n1 true\n",
  },

  "an ES module that imports CommonJS": {
    files: {
      "main.mjs": `import { a, isMain } from "./a.cjs"; import { b } from "./b.ts"; import c from "./c.js?query";
        console.log(a, b, c, isMain);`,
      "a.cjs": `#!/usr/bin/env node\n${REQUIRE} exports.a = thread(1, above + 1); exports.isMain = require.main === module;
        console.log("once", require("./b.ts").b);`,
      "b.ts": `const b: number = require("./a.cjs").a + 1; module.exports = { b };`,
      "c.js": `${IMPORT} module.exports = thread(3, above + 1);`,
    },
    stdout: "once 3\n2 3 4 false\n",
  },

  "CommonJS that requires a chain of ES modules": {
    files: {
      "main.cjs": `const barrel = require("./barrel.mjs");
        console.log(barrel.value, barrel.whole.name, barrel.marked, barrel.state === require("./state.mjs").state);
        import("./state.mjs").then(({ state }) => console.log(state === barrel.state));`,
      "barrel.mjs": `export * from "./value.mjs"; export * as whole from "./value.mjs"; export * from "./state.mjs";
        export { default as marked } from "./marked.cjs";`,
      "value.mjs": `${IMPORT} import "./barrel.mjs";
        export const value = thread(1, above + 1), name = import.meta.url.split("/").at(-1);`,
      "state.mjs": `${IMPORT} export const state = thread(1, [above]);`,
      "marked.cjs": `Object.defineProperty(exports, "__esModule", { value: true }); exports.default = 1;`,
    },
    stdout: "2 value.mjs { default: 1 } true\ntrue\n",
  },

  "TypeScript that mixes imports with CommonJS's variables": {
    files: {
      "main.ts": `import { state } from "./state"; import { same, isMain } from "./config";
        if (require.main === module) console.log(require("node:path").basename(__filename), same === state, isMain);`,
      "config.ts": `export { state as same } from "./state";
        export const isMain = require.main === module || !module.parent || !__dirname;`,
      "state.ts": `export const state = {};`,
    },
    stdout: "main.ts true false\n",
  },

  "a .cts entry": {
    files: {
      "main.cts": `${IMPORT} import { n } from "./lib.cjs"; console.log(thread(n, above * 2), require.main === module);`,
      "lib.cts": `export const n: number = 2;`,
    },
    stdout: "4 true\n",
  },

  "using, in both formats": {
    files: {
      "main.mts": `${IMPORT} import open from "./open.cjs";
        await using outer = { async [Symbol.asyncDispose]() { console.log("outer"); } };
        thread(() => { { using file = open("inner"); below; } console.log(file.name); });`,
      "open.cjs": `const open = (name) => ({ name, [Symbol.dispose]: () => console.log("closed", name) });
        using first = open("first");
        module.exports = open;`,
    },
    stdout: "closed first\ninner\nclosed inner\nouter\n",
  },

  "JSX, for React's automatic runtime": {
    files: {
      "main.tsx": `${IMPORT} import { renderToStaticMarkup } from "react-dom/server"; import { Bold } from "./bold";
        console.log(thread(<p>{below}</p>, "hi" as string, <Bold text={above} />).type, renderToStaticMarkup(<Bold text="x" />));`,
      "bold.jsx": `export const Bold = ({ text }) => <b>{text}</b>;`,
    },
    stdout: "p <b>x</b>\n",
  },

  "subpath imports, odd names and the runtime's functions": {
    files: {
      "ma in#é%.ts": `import { best } from "above-below/steps"; import { n } from "#lib/n.js"; import dependency from "dependency/file";
        console.log(typeof best, n, dependency, require("./100%#"));`,
      "100%#.ts": `module.exports = 100 as number;`,
      "lib/n.ts": `export const n: number = 1;`,
      "node_modules/dependency/file.js": `module.exports = "above-below is not compiled here: " + (() => 1  +  1);`,
      "package.json": { imports: { "#lib/*": "./lib/*" } },
    },
    stdout: "function 1 above-below is not compiled here: () => 1  +  1 100\n",
  },

  "a worker and a forked process": {
    files: {
      "main.mjs": `import { fork } from "node:child_process"; import { once } from "node:events"; import { Worker } from "node:worker_threads";
        const child = new URL("./child.ts", import.meta.url);
        await once(new Worker(child), "exit");
        fork(child);`,
      "child.ts": `${IMPORT} console.log(thread(1 as number, above + 1));`,
    },
    stdout: "2\n2\n",
  },

  "a project whose Babel configuration is broken, and a program that expects Error untouched": {
    files: {
      "main.cjs": `${REQUIRE} console.log(thread(Error.stackTraceLimit, [above, Error.prepareStackTrace?.name]));`,
      "babel.config.js": `throw new Error("read");`,
      ".babelrc": "{",
      ".browserslistrc": "no such browser",
    },
    stdout: "[ 10, 'ErrorPrepareStackTrace' ]\n",
  },

  "names that CommonJS re-exports with a star": {
    files: {
      "main.mts": `import { k, own, fromEs, fromJs, fromDependency } from "./barrel.cjs";
        console.log(k, own, fromEs, fromJs, fromDependency);`,
      "barrel.cts": `export * from "./inner.cjs"; export * from "./es.mjs"; export const own = 2;`,
      "inner.cts": `export * from "./k.cjs"; export * from "dependency"; export * from "./plain.cjs";`,
      "k.cts": `export const k: number = 1;`,
      "es.mts": `export const fromEs: number = 3;`,
      "plain.cjs": `exports.fromJs = 4;`,
      "node_modules/dependency/index.js": `exports.fromDependency = 5;`,
    },
    stdout: "1 2 3 4 5\n",
  },

  "an export named module.exports": {
    files: {
      "main.cts": `console.log(require("./e.mts"), require("./user.mts").seen);`,
      "e.mts": `import { k } from "./k.mjs"; const v = "value " + k; export { v as "module.exports", k };`,
      "user.mts": `import { k } from "./e.mjs"; import only from "only"; export const seen = k + only;`,
      "k.mts": `export const k: number = 1;`,
      "node_modules/only/package.json": { exports: { import: "./index.mjs" } },
      "node_modules/only/index.mjs": `export default 10;`,
    },
    stdout: "value 1 11\n",
  },

  "a worker made from a string": {
    files: {
      "main.ts": `import { Worker } from "node:worker_threads";
        new Worker('console.log(require("./a.ts").k)', { eval: true });`,
      "a.ts": `${IMPORT} export const k: number = thread(1, above + 1);`,
    },
    stdout: "2\n",
  },

  "extensions in capitals": {
    files: {
      "APP.JS": `${REQUIRE} console.log(thread(1, above + require("./A.CTS").a)); import("./B.TS");`,
      "A.CTS": `export const a: number = 1;`,
      "B.TS": `${IMPORT} import c from "./C.MJS"; console.log(thread(<number>c, above + 1));`,
      "C.MJS": `export default 2;`,
    },
    stdout: "2\n3\n",
  },

  "namespaces in several blocks, with variables": {
    files: {
      "main.ts": `const x = 9;
        namespace A.B { export let x = 1; export const bump = () => x++; }
        namespace A.B { bump(); export const y = x; }
        console.log(A.B.x, A.B.y, x);`,
    },
    stdout: "2 2 9\n",
  },

  "functions keep their names, and their text runs elsewhere": {
    files: {
      "main.ts": `import { outer } from "./text"; import anonymous from "./anonymous.cjs";
        const f = function f() {}, K = class K {};
        { const K = () => {}; console.log(K.name); }
        console.log(f.name, K.name, anonymous.default.name, new Function(\`return (\${outer})()\`)());`,
      "text.ts": `export function outer() { const inner = (): number => 1; return inner(); }`,
      "anonymous.cts": `export default function () {}`,
    },
    stdout: "K\nf K default 1\n",
  },

  "a file is a module if it imports only types, and not if it only quotes an import": {
    files: {
      "main.ts": `import "./quotes"; import "./typed"; import { a, b } from "./mixed"; console.log(a, b);`,
      "quotes.ts": `const text: string = \`\nimport a from "a";\`; console.log(typeof this);`,
      "typed.ts": `import type { A } from "./absent"; console.log(typeof this);`,
      "mixed.ts": `export const a = (function (this: unknown) { return typeof this; })(); exports.b = 2;`,
    },
    stdout: "object\nundefined\nundefined 2\n",
  },
};
