// NestJS, SWC's command, Rsbuild and Rolldown.
const { HEADER, printing } = require("../../exec/project.js");
const { eventually } = require("../../support/processes.js");
const { succeeds, toolProject } = require("./project.js");

const compilerOptions = {
  strict: true,
  types: [],
  skipLibCheck: true,
  target: "es2022",
  module: "nodenext",
  rootDir: "src",
  outDir: "dist",
  declaration: true,
  sourceMap: true,
  incremental: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Its last thread throws on line 9. The type of `above` in the field is lost in the expansion. */
const MAIN = `${HEADER}const service = (_: unknown) => {};
@service
export class Shop { constructor(readonly name: string) {} static sizes = thread("a bc".split(" "), [above.length, above[0].length]); }
console.log(Shop.sizes.join());
thread(
  Shop.sizes,
  above.slice(5),
  above[0].toFixed(),
  console.log(above),
);
`;
const WRONG = `${HEADER}thread(\n  1,\n  above + 1,\n  above.trim(),\n);\n`;
/** With a `rootDir`, the SWC builder of NestJS 11 writes dist/src/main.js. */
const RUN = "node --enable-source-maps $(find dist -name main.js)";
const RESULT = /^2,1\n[^]* at .*src\/main.ts:9:/;

function nest(tools) {
  const files = { "nest-cli.json": { sourceRoot: "src" }, "tsconfig.json": { compilerOptions, include: ["src"] } };
  const make = (scripts, main) =>
    toolProject(
      tools,
      ["@nestjs/cli", "typescript", "@swc/cli", "@swc/core"],
      scripts,
      { ...files, "src/main.ts": main },
      { type: "commonjs" },
    );

  test("build has the types of check, and maps to the steps", () => {
    const project = make({ build: "nest build" }, MAIN);
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(RESULT);
    expect(project.read("dist/main.js")).toContain('__metadata("design:paramtypes", [String])');
    expect(project.read("dist/main.d.ts")).toContain("static sizes: number[];");
    project.write({ "src/main.ts": WRONG });
    expect(project.script("build")).toMatchObject({
      status: 1,
      output: expect.stringMatching(/main.ts\S*:\S*5\S*:\S*9.*TS2339[^]*above.trim/),
    });
  });

  test("the SWC builder compiles, and checks types as check does", () => {
    const project = make({ build: "nest build -b swc --type-check" }, MAIN);
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(RESULT);
    project.write({ "src/main.ts": WRONG });
    expect(project.script("build")).toMatchObject({ status: 1, output: expect.stringMatching(/TS2339[^]*above.trim/) });
  });

  test("start --watch follows errors, their mending and new files", async () => {
    const project = make({ dev: "nest start --watch" }, printing(20));
    await project.watching("dev", async (watcher) => {
      await watcher.next(/got 21/);
      await watcher.until(/TS2339/, () => project.saveByRename("src/main.ts", WRONG));
      await watcher.until(/TS990001/, () => project.saveByRename("src/main.ts", `${HEADER}above;`));
      project.write({ "src/new.ts": printing(30) });
      await watcher.until(/got 31/, () => project.saveByRename("src/main.ts", 'import "./new";'));
    });
  });
}

function swc(tools) {
  const swcrc = { jsc: { target: "es2022", parser: { syntax: "typescript", decorators: true } } };
  const make = (flags, main) =>
    toolProject(
      tools,
      ["@swc/cli", "@swc/core"],
      { build: `swc src -d dist --strip-leading-paths ${flags}` },
      { ".swcrc": swcrc, "src/main.ts": main },
    );

  test("builds with maps to the steps, and writes nothing for a faulty file", () => {
    const project = make("--source-maps", MAIN);
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(RESULT);
    expect(JSON.parse(project.read("dist/main.js.map"))).toMatchObject({
      sources: ["../src/main.ts"],
      sourcesContent: [MAIN],
    });
    project.write({ "src/bad.ts": `${HEADER}above;` });
    expect(project.script("build")).toMatchObject({ status: 1, output: expect.stringContaining("--> src/bad.ts:2:1") });
    expect(project.has("dist/bad.js")).toBe(false);
  });

  // The command writes the input's name over the map's first source, so the lines must be that file's.
  test("maps a generated file to its own lines", () => {
    const project = make("--source-maps", `${HEADER}thread(null, above.x);\n//# sourceMappingURL=main.map\n`);
    project.write({ "src/main.map": { version: 3, sources: ["main.civet"], names: [], mappings: "AAAA;AASA" } });
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(/src\/main.ts:2/);
  });

  test("watches", async () => {
    const project = make("--watch", printing(20));
    await project.watching("build", async (watcher) => {
      await watcher.next(/Watching/);
      await watcher.until(/Successfully/, () => project.saveByRename("src/new.ts", printing(30)));
      await eventually(
        () => project.has("dist/new.js") && project.read("dist/new.js").includes("30 + 1"),
        watcher.output,
      );
    });
  });
}

function rsbuild(tools) {
  test("builds through the loader", () => {
    const config =
      'export default { output: { target: "node", sourceMap: { js: "source-map" } }, source: { entry: { main: "./src/main.ts" }, decorators: { version: "legacy" } } };';
    const files = { "rsbuild.config.mjs": config, "src/main.ts": MAIN };
    const project = toolProject(tools, ["@rsbuild/core"], { build: "rsbuild build" }, files, { type: undefined });
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(/^2,1\n/);
  });
}

function rolldown(tools) {
  test("builds through the plugin, and under exec without it", () => {
    const config = 'export default { input: "src/main.ts", output: { dir: "dist", sourcemap: true } };';
    const files = { "rolldown.config.js": config, "tsconfig.json": { compilerOptions }, "src/main.ts": MAIN };
    const project = toolProject(tools, ["rolldown"], { build: "rolldown -c" }, files);
    succeeds(project.script("build"));
    expect(project.shell(RUN).output).toMatch(RESULT);
    succeeds(project.shell("rm -r dist; above-below exec rolldown src/main.ts -d dist --sourcemap"));
    expect(project.shell(RUN).output).toMatch(/^2,1\n[^]* at .*src\/main.ts:/);
  });
}

module.exports = { "@nestjs/cli": nest, "@swc/cli": swc, "@rsbuild/core": rsbuild, rolldown };
