// Small projects for the loader, about what Node and other hooks expect of it. The first file is the entry.
const IMPORT = `import { thread, above } from "above-below";`;
const JOB = `${IMPORT} console.log(thread(20 as number, above + 1));`;

/** A file whose line 2 is line 5 of `src/a.ts`, by the map that `link` names. */
const generated = (link) => `${IMPORT}
export const line = () => thread(new Error().stack, /\\w+.a\\.\\w+:\\d+/.exec(above)[0]);
//# sourceMappingURL=${link}\n`;
const map = (source, rest) => ({ version: 3, sources: [source], names: [], mappings: "AAAA;AAIA", ...rest });
const inline = (data) => `data:application/json;base64,${Buffer.from(JSON.stringify(data)).toString("base64")}`;

module.exports = {
  "an imported dependency has the whole of require": {
    files: {
      "main.mjs": `import seen from "old"; console.log(seen);`,
      "node_modules/old/index.js": `module.exports = [typeof require.cache, typeof require.extensions, require("./inner")].join();`,
      "node_modules/old/inner.js": `module.exports = __filename in require.cache;`,
    },
    stdout: "object,object,true\n",
  },

  "a process, a cluster's worker and a thread that start in another folder": {
    files: {
      "main.mjs": `import { fork } from "node:child_process"; import cluster from "node:cluster"; import { once } from "node:events";
        import { Worker } from "node:worker_threads"; import { parse, resolve } from "node:path";
        const job = resolve("job.ts"), cwd = parse(job).root;
        await once(fork(job, { cwd }), "exit");
        cluster.setupPrimary({ exec: resolve("member.ts"), cwd });
        await once(cluster.fork(), "exit");
        process.chdir(cwd);
        new Worker(job);`,
      "job.ts": JOB,
      "member.ts": `${JOB} process.disconnect();`,
    },
    stdout: "21\n21\n21\n",
  },

  "the source map that a file already has": {
    files: {
      "main.mjs": `for (const name of ["linked", "inline", "lost"]) console.log((await import(\`./\${name}/a.mjs\`)).line());`,
      "linked/a.mjs": generated("maps/a.map"),
      "linked/maps/a.map": map("a.ts", { sourceRoot: "../../src" }),
      "inline/a.mjs": generated(inline(map("../src/a.ts"))),
      "lost/a.mjs": generated("absent.map"),
    },
    stdout: "src/a.ts:5\nsrc/a.ts:5\nlost/a.mjs:2\n",
  },

  "a hook that changes one file and invents another": {
    flags: ["--disable-warning=DeprecationWarning"],
    files: {
      "main.mjs": `(await import("node:module")).register("./hook.mjs", import.meta.url);
        console.log((await import("./changed.mts")).n, (await import("invented")).default);`,
      "hook.mjs": `export const resolve = (name, context, next) =>
          name === "invented" ? { url: new URL("invented.mts", import.meta.url).href, shortCircuit: true } : next(name, context);
        export async function load(url, context, next) {
          if (url.endsWith("invented.mts")) return { format: "module", source: "export default 7;", shortCircuit: true };
          const result = await next(url, context);
          return url.endsWith("changed.mts") ? { ...result, source: String(result.source).replace("1111", "40") } : result;
        }`,
      "changed.mts": `${IMPORT} export const n: number = thread(1111, above + 2);`,
    },
    stdout: "42 7\n",
  },

  "mock.module, for both formats": {
    flags: ["--experimental-test-module-mocks", "--no-warnings"],
    files: {
      "main.mts": `import { mock } from "node:test";
        const mocked = mock.module("./db.mts", { namedExports: { query: () => "mock" } });
        mock.module("./old.cts", { namedExports: { name: "mock" } });
        mock.module("./view.tsx", { namedExports: { tag: "mock" } });
        console.log((await import("./user.mts")).seen);
        mocked.restore();
        console.log((await import("./db.mts")).query());`,
      "user.mts": `import { query } from "./db.mts"; import { name } from "./old.cts"; import { tag } from "./view.js";
        export const seen = [query(), name, tag].join();`,
      "db.mts": `${IMPORT} export const query = (): string => thread("REAL", above.toLowerCase());`,
      "old.cts": `export const name: string = "real";`,
      "view.tsx": `export const tag: string = "real";`,
    },
    stdout: "mock,mock,mock\nreal\n",
  },
};
