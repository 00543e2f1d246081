// What `above-below exec` adds to a tool, against the bare tool on the same program written with nesting.
import { join } from "node:path";
import { coldAndWarm } from "../loader/starts.js";
import { MAIN_PRINTS, writePublished } from "../published/index.js";
import { median, pairedRatio } from "../statistics.js";
import { milliseconds, withSpread, type Table } from "../table.js";
import { root, writeWorkFile } from "../workspace.js";

const BUILD = `const ts = require("typescript");
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const program = ts.createProgram(fileNames, options);
program.emit();
console.log(ts.getPreEmitDiagnostics(program).length === 0 ? "done" : "errors");
`;

const bin = (name: string) => join(root, "node_modules/.bin", name);

/** One for each way in which a tool gets the expansion. */
const CASES = [
  { name: "tsx runs it (the preload)", command: [bin("tsx"), "src/main.ts"], prints: MAIN_PRINTS },
  {
    name: "TypeScript checks and builds it (the twins)",
    command: [process.execPath, "build.cjs"],
    prints: "done",
    rounds: 2,
  },
  { name: "esbuild bundles it (the mirror)", command: [bin("esbuild"), "src/main.ts", "--bundle"], prints: "groupBy" },
];

function writeProject(name: string, share: "none" | "fifth") {
  const project = writePublished(`exec/${name}`, share, { compilerOptions: { outDir: "dist" } });
  writeWorkFile(`exec/${name}/build.cjs`, BUILD);
  return project;
}

export function measure(): Table[] {
  let description = "";
  // Each has projects of its own, so that no mirror holds what another tool has built.
  const rows = CASES.map(({ name, command, prints, rounds }, index) => {
    const [nested, threaded] = [writeProject(`${index}-nested`, "none"), writeProject(`${index}-macros`, "fifth")];
    description = threaded.description;
    const underExec = [process.execPath, join(root, "dist/cli/main.js"), "exec", ...command];
    const starts = [
      { folder: nested.folder, command },
      { folder: threaded.folder, command: underExec },
    ];
    const [bare, ours] = coldAndWarm(starts, prints, rounds);
    const cells = (key: "cold" | "warm") => [
      milliseconds(median(bare![key])),
      withSpread(pairedRatio(ours![key], bare![key])),
    ];
    return [name, ...cells("cold"), ...cells("warm")];
  });
  return [
    {
      title: "A tool under exec",
      caption: `\`above-below exec TOOL\` on ${description}, against the bare tool on the source as published.`,
      columns: ["Tool", "Bare, empty caches", "Under `exec`", "Bare, full caches", "Under `exec`"],
      rows,
    },
  ];
}
