// Small projects for the loader, about the options of tsconfig.json. The first file is the entry.
const IMPORT = `import { thread, above } from "above-below";`;

const runtime = (name) =>
  `exports.jsx = exports.jsxs = exports.jsxDEV = (tag) => "${name} " + tag; exports.Fragment = "fragment";`;

module.exports = {
  "standard decorators, in TypeScript and JavaScript": {
    files: {
      "main.ts": `${IMPORT} import { B } from "./b.js";
        const twice = (method, { kind }) => function () { return thread(method.call(this), above * 2 + kind); };
        export @((it) => it) class A { accessor n = 2; @twice get2() { return this.n; } }
        console.log(new A().get2(), A.name, new B().x);`,
      "b.js": `${IMPORT} const next = () => (n) => thread(n, above + 1); export class B { @next x = 1; }`,
    },
    stdout: "4method A 2\n",
  },

  "experimental decorators, with the fields of an older target": {
    files: {
      "main.ts": `${IMPORT}
        const seen = (target, key, index) => console.log(target.constructor.name, key, index);
        const fixed = (target, key) => void Object.defineProperty(target, key, { get: () => "fixed" });
        class A { @fixed field!: string; show(@seen text: string) { return thread(text, above.trim(), above + A.name); } }
        console.log(new A().show(" x "), new A().field);`,
      "tsconfig.json": { compilerOptions: { experimentalDecorators: true, target: "ES2020" } },
    },
    stdout: "A show 0\nxA fixed\n",
  },

  "JSX by each folder's options, and by pragmas": {
    files: {
      "main.ts": ["classic/a", "source/a", "dev/a", "factory", "pragma", "source/classic"]
        .map((name) => `import "./${name}";`)
        .join("\n"),
      "classic/tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h", jsxFragmentFactory: "F" } },
      "classic/a.tsx": `import { h, F } from "../h"; console.log(<b />, <></>);`,
      "source/tsconfig.json": { compilerOptions: { jsx: "preserve", jsxImportSource: "view" } },
      "source/a.jsx": `console.log(<b />);`,
      "dev/tsconfig.json": { compilerOptions: { jsx: "react-jsxdev", jsxImportSource: "view" } },
      "dev/a.tsx": `console.log(<b />);`,
      "factory.tsx": `/** @jsx h */\nimport { h } from "./h"; console.log(<i />);`,
      "pragma.tsx": `/** @jsxImportSource view */\n${IMPORT} console.log(thread(1, <i>{above}</i>));`,
      "source/classic.tsx": `/** @jsxRuntime classic */\nconst React = { createElement: String }; console.log(<u />);`,
      "h.ts": `export const h = (tag: string) => "h " + tag, F = "F";`,
      "node_modules/view/jsx-runtime.js": runtime("view"),
      "node_modules/view/jsx-dev-runtime.js": runtime("dev"),
    },
    stdout: "h b h F\nview b\ndev b\nh i\nview i\nu\n",
  },

  "the referenced project that includes the file": {
    files: {
      "src/main.ts": `import { unused } from "@/effect"; import "../tool";`,
      "src/effect.ts": `export const unused = console.log("kept");`,
      "tool.ts": `import { unused } from "./absent"; console.log("dropped");`,
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
      "tsconfig.node.json": { include: ["tool.ts"] },
      "tsconfig.app.json": {
        include: ["src"],
        compilerOptions: { verbatimModuleSyntax: true, paths: { "@/*": ["./src/*"] } },
      },
    },
    stdout: "kept\ndropped\n",
  },
};
