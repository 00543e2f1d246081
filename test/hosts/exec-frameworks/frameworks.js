// Wrangler and Angular, which have esbuild inside.
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { HEADER } = require("../../exec/project.js");
const { succeeds, toolProject } = require("../exec/project.js");

/** `toUpperCase` is on line 5. */
const SHOUT = `${HEADER}export const shout = (text: string) => thread(
  text,
  above.trim(),
  above.toUpperCase(),
  \`\${above}!\`,
);
`;

/** Where the map of a bundle leads its last `toUpperCase`. */
function originIn(project, bundle) {
  const lines = project.read(bundle).split("\n");
  const line = lines.findLastIndex((text) => text.includes("trim().toUpperCase"));
  const column = lines[line].lastIndexOf("toUpperCase");
  const origin = originalPositionFor(new TraceMap(project.read(`${bundle}.map`)), { line: line + 1, column });
  return `${origin.source}:${origin.line}`;
}

function wrangler(tools) {
  test("bundles a worker that runs, with a map to the steps", () => {
    const files = {
      "wrangler.json": { name: "app", main: "src/index.ts", compatibility_date: "2025-01-01", send_metrics: false },
      "src/index.ts": 'import { shout } from "./shout";\nexport default { fetch: () => new Response(shout(" a ")) };',
      "src/shout.ts": SHOUT,
    };
    const project = toolProject(tools, ["wrangler"], { build: "wrangler deploy --dry-run --outdir dist" }, files);
    expect(succeeds(project.script("build"))).not.toContain("mirror");
    expect(
      project.node(["-e", "import('./dist/index.js').then((it) => it.default.fetch().text()).then(console.log)"])
        .stdout,
    ).toBe("A!\n");
    expect(originIn(project, "dist/index.js")).toBe("src/shout.ts:5");
  });
}

const ANGULAR = ["cli", "build", "core", "common", "compiler", "compiler-cli", "platform-browser"].map(
  (it) => `@angular/${it}`,
);

const COMPONENT = `${HEADER}import { Component } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { shout } from "./shout";

@Component({ selector: "app-root", template: "<p>{{ sizes[0].toFixed() }}</p>" })
export class App {
  sizes = thread(shout(" a ").split(""), [above.length, above[0].length]);
}
console.log("got", new App().sizes.join());
if (typeof document !== "undefined") void bootstrapApplication(App);
`;

function angular(tools) {
  test("builds an application, and checks its code as check does and its templates as before", () => {
    const options = {
      browser: "src/main.ts",
      tsConfig: "tsconfig.json",
      index: false,
      outputPath: "dist",
      optimization: false,
    };
    const architect = { build: { builder: "@angular/build:application", options } };
    const compilerOptions = {
      strict: true,
      skipLibCheck: true,
      isolatedModules: true,
      experimentalDecorators: true,
      target: "es2022",
      module: "preserve",
      types: [],
    };
    const files = {
      "angular.json": {
        version: 1,
        cli: { analytics: false },
        projects: { app: { projectType: "application", root: "", architect } },
      },
      "tsconfig.json": { compilerOptions, angularCompilerOptions: { strictTemplates: true }, include: ["src"] },
      "src/main.ts": COMPONENT,
      "src/shout.ts": SHOUT,
    };
    const scripts = { build: "ng build", mapped: "ng build --source-map" };
    const project = toolProject(tools, [...ANGULAR, "rxjs", "tslib", "typescript"], scripts, files);
    for (const name of Object.keys(scripts)) {
      expect(succeeds(project.script(name))).not.toContain("mirror");
      expect(project.node(["dist/browser/main.js"]).stdout).toBe("got 2,1\n");
    }
    expect(originIn(project, "dist/browser/main.js")).toBe("src/shout.ts:5");
    project.write({
      "src/shout.ts": SHOUT.replace("above.toUpperCase", "above.toFixed"),
      "src/main.ts": COMPONENT.replace("toFixed", "trim"),
    });
    const { status, output } = project.script("build");
    expect([status, output]).toEqual([1, expect.stringMatching(/TS2551[^]*src\/shout.ts:5:8:\s+5 │ +above.toFixed/)]);
    expect(output).toMatch(/'trim' does not exist on type 'number'/);
  });
}

module.exports = { wrangler, "@angular/cli": angular };
