// Each framework's check, on components that are right but for the marked places.
const fs = require("node:fs");
const path = require("node:path");
const { toolProject } = require("./tool-project.js");

/** A comment `/*2339*\/` stands just before the place of an error or a warning with that code. */
const MARK = /\/\*(\d+)\*\//g;

/** The files of `data/NAME`, and the places that they mark, as `file:line:column code`. */
function readExample(name) {
  const folder = path.join(__dirname, "data", name);
  const names = fs.readdirSync(folder, { recursive: true }).filter((it) => fs.statSync(path.join(folder, it)).isFile());
  const files = Object.fromEntries(names.map((it) => [it, fs.readFileSync(path.join(folder, it), "utf8")]));
  const places = Object.entries(files).flatMap(([file, text]) =>
    text
      .split("\n")
      .flatMap((line, index) =>
        [...line.matchAll(MARK)].map((mark) => `${file}:${index + 1}:${mark.index + mark[0].length + 1} ${mark[1]}`),
      ),
  );
  return { files, places: places.sort() };
}

function placesIn(output, pattern) {
  // eslint-disable-next-line no-control-regex -- colours
  const matches = [...output.replace(/\x1b\[\d+m/g, "").matchAll(pattern)];
  return matches.map(([, file, line, column, code]) => `${file}:${line}:${column} ${code}`).sort();
}

const TOOLS = [
  {
    name: "vue",
    packages: ["vue", "vue-tsc"],
    line: "--with vue-tsc --build",
    read: (output) => placesIn(output, /^(\S+)\((\d+),(\d+)\): \w+ TS(\d+)/gm),
  },
  {
    name: "svelte",
    packages: ["svelte", "svelte-check"],
    line: "--with svelte-check --tsconfig ./tsconfig.json --output machine-verbose",
    read: (output) =>
      (output.match(/\{"type".*/g) ?? [])
        .map((text) => JSON.parse(text))
        .map(({ filename, start, code }) => `${filename}:${start.line + 1}:${start.character + 1} ${code}`)
        .sort(),
  },
  {
    name: "astro",
    packages: ["astro", "@astrojs/check"],
    line: "--with astro check",
    read: (output) => placesIn(output, /^(\S+):(\d+):(\d+) - \w+ ts\((\d+)\)/gm),
  },
];

function componentCases() {
  describe.each(TOOLS)("$name", ({ name, packages, line, read }) => {
    const { files, places } = readExample(name);
    let project;
    beforeAll(() => (project = toolProject(files, packages)));

    test("reports each fault at its place, and nothing else", () => {
      const { status, stdout, stderr } = project.check(line);
      expect({ places: read(stdout), stderr, stdout }).toMatchObject({
        places,
        stdout: expect.not.stringContaining("$$ab"),
      });
      expect(status).not.toBe(0);
    });

    test("passes without the wrong files, and still shows a warning", () => {
      for (const file of Object.keys(files)) if (/wrong/i.test(file)) fs.rmSync(project.path(file));
      const { status, stdout } = project.check(line);
      expect([status, read(stdout)]).toEqual([0, places.filter((place) => !/wrong/i.test(place))]);
    });
  });

  test("does not believe the build information of plain vue-tsc", () => {
    const { files } = readExample("vue");
    const source = 'import { thread, above } from "above-below";\nthread(1, above.nope);';
    const configs = Object.entries(files).filter(([name]) => name.endsWith(".json"));
    const project = toolProject({ ...Object.fromEntries(configs), "src/a.ts": source }, ["vue", "vue-tsc"]);
    expect(project.run("vue-tsc/bin/vue-tsc.js", "--build").status).toBe(0);
    expect(project.check("--with vue-tsc --build").stdout).toContain("src/a.ts(2,17): error TS2339");
  });
}

module.exports = { componentCases, readExample };
