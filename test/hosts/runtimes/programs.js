// What Bun and Deno must both run.
const IMPORT = `import { thread, above, below, tap } from "above-below";`;

module.exports = {
  IMPORT,
  FILES: {
    "package.json": { type: "module" },
    "main.ts": `${IMPORT}
      import { bold } from "./view.tsx";
      import old from "./old.cjs";
      import plain from "./plain.cjs";
      import { typed } from "./typed.ts";
      const n = thread(<number>typed, above + old.n, above * plain.n);
      console.log([n, bold, import.meta.main, import.meta.url.split("/").at(-1), ...process.argv.slice(2)].join());`,
    "view.tsx": `${IMPORT}
      const h = (tag: string, _: null, text: string) => tag + ":" + text;
      export const bold = thread(<b>{below}</b>, " é " as string, above.trim());`,
    "old.cjs": `const { thread, above } = require("above-below"); exports.n = thread(0, above + 1);`,
    "plain.cjs": `module.exports = { n: 2 };`,
    "typed.ts": `export const typed: number = 20;`,
    "throws.ts": `${IMPORT}
      type Gone = 1;
      const fail = (text: any) => thread(
        text,
        above.absent,
        above.trim(),
        [above],
      );
      const n = thread(
        20 as number,
        above + 1,
      );
      fail(n);`,
    "bad.ts": `${IMPORT}\nconst a: number = above;`,
    "warns.ts": `${IMPORT}\nconsole.log(thread([1], tap(console.log), String(above.length)));`,
    "flow.js": `// @flow\nconst f = (x) => x, T = 1;\nconsole.log(f<T>(2));`,
  },
  OUTPUT: "42,b:é,true,main.ts,argument\n",
  JSX: { compilerOptions: { jsx: "react", jsxFactory: "h" } },
};
