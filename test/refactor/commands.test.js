const fs = require("node:fs");
const { makeProject } = require("../support/project.js");

const NESTED = 'export const a = String(Number(parseInt("1"))); // é\n';
const THREADED = `import { thread, above } from "above-below";

export const a = thread(
  parseInt("1"),
  Number(above),
  String(above),
); // é
`;
const BROKEN = 'import { above } from "above-below";\nexport const b = above;\n';

const project = makeProject();
let folders = 0;

/** A folder of its own in the one project, which is the working directory of its commands. */
function folderWith(files) {
  const at = (name = "") => project.path(`case${folder}`, name);
  const folder = folders++;
  project.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`case${folder}/${name}`, text])));
  return {
    at,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    cli: (args, env) => project.cli(args, { cwd: at(), env }),
    git: (args, input) => expect(project.exec("git", args, { cwd: at(), input })).toMatchObject({ status: 0 }),
  };
}

describe.each([
  ["adopt", NESTED, THREADED, "1 thread and 0 variables with `define`"],
  ["eject", THREADED, NESTED, "1 use of the macros"],
])("%s", (command, before, after, tally) => {
  test("rewrites each file once, keeps its mode, counts, and changes nothing the second time", () => {
    const { at, read, cli } = folderWith({
      "src/a.js": before,
      "src/b.ts": "export const  b = 1\n",
      "notes.md": before,
    });
    fs.chmodSync(at("src/a.js"), 0o751);
    fs.symlinkSync("src/a.js", at("link.js"));
    const { ino } = fs.statSync(at("src/b.ts"));
    expect(cli([command, ".", "link.js"])).toMatchObject({
      status: 0,
      stdout: `Changed 1 of 2 files: ${tally}.\n`,
      stderr: "",
    });
    expect([read("src/a.js"), read("notes.md")]).toEqual([after, before]);
    expect(fs.statSync(at("src/a.js")).mode & 0o777).toBe(0o751);
    expect(fs.statSync(at("src/b.ts")).ino).toBe(ino);
    expect(fs.lstatSync(at("link.js")).isSymbolicLink()).toBe(true);
    expect(fs.readdirSync(at("src"))).toEqual(["a.js", "b.ts"]);
    expect(cli([command, "."]).stdout).toBe("Changed 0 of 2 files.\n");
  });

  test("names every file with an error, and writes nothing", () => {
    const { read, cli } = folderWith({ "a.js": before, "b.js": BROKEN, "c.js": `${before}(`, "d.js": before });
    const { status, stderr } = cli([command, "."]);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^b\.js: \[hole-outside-thread\][^]*^c\.js: [^]*2 files have errors, so nothing was written/m,
    );
    expect([read("a.js"), read("d.js")]).toEqual([before, before]);
  });

  test("--diff prints a patch that Git applies, in colour if asked, and writes nothing", () => {
    const { read, cli, git } = folderWith({ "src/a b.js": before });
    const { stdout, stderr } = cli([command, "--diff", "src"]);
    expect([read("src/a b.js"), stderr]).toEqual([before, `Would change 1 of 1 file: ${tally}.\n`]);
    expect(cli([command, "--diff", "src"], { FORCE_COLOR: "1" }).stdout).toContain("\x1b[32m+export const a");
    git(["apply"], stdout);
    expect(read("src/a b.js")).toBe(after);
  });

  test("keeps encodings and line ends", () => {
    const encodings = {
      "bom.js": (text) => Buffer.from(`\ufeff${text}`),
      "crlf.js": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
      "cr.js": (text) => Buffer.from(text.replaceAll("\n", "\r")),
      "latin.js": (text) => Buffer.from(text, "latin1"),
      "little.js": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "big.js": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    };
    const encoded = (text) =>
      Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(text)]));
    const { at, cli } = folderWith(encoded(before));
    expect(cli([command, "."]).status).toBe(0);
    expect(Object.fromEntries(Object.keys(encodings).map((name) => [name, fs.readFileSync(at(name))]))).toEqual(
      encoded(after),
    );
  });

  test("needs a path that exists", () => {
    expect(project.cli([command, ""])).toMatchObject({ status: 2, stderr: expect.stringContaining("no file") });
    if (command === "adopt") expect(project.cli([command]).status).toBe(2);
    expect(project.cli([command, "--dif", "."]).status).toBe(2);
    expect(project.cli([command, "gone"])).toMatchObject({ status: 1, stderr: expect.stringContaining("gone") });
  });
});

describe("the files", () => {
  const names = [
    "a.js",
    "dist/b.js",
    "src/c.gen.js",
    "src/kept.gen.js",
    "node_modules/d/e.js",
    "src/node_modules/f.js",
  ];
  const files = {
    ...Object.fromEntries(names.map((name) => [name, NESTED])),
    ".gitignore": "dist\n",
    "src/.gitignore": "*.gen.js\n",
  };
  const changedIn = ({ read }) => names.filter((name) => read(name) !== NESTED);

  test("are not those that Git ignores or that are installed, even if a shell's * names them", () => {
    const folder = folderWith(files);
    folder.git(["init", "--quiet"]);
    folder.git(["add", "--force", "src/kept.gen.js"]);
    const { stderr } = folder.cli(["adopt", "a.js", "dist", "node_modules", "src"]);
    expect(stderr).toBe("Skipped dist: Git ignores it.\nSkipped node_modules: it is in node_modules.\n");
    expect(changedIn(folder)).toEqual(["a.js", "src/kept.gen.js"]);
  });

  test("follow .gitignore outside a repository too", () => {
    const folder = folderWith(files);
    folder.cli(["adopt", "."]);
    expect(changedIn(folder)).toEqual(["a.js"]);
  });

  test("that are generated or minified are not adopted", () => {
    const { cli } = folderWith({ "a.min.js": NESTED, "b.js": `// @generated\n${NESTED}` });
    expect(cli(["adopt", "."]).stdout).toBe("Changed 0 of 2 files.\n");
  });

  test("that show no module system get their package's, and still run", () => {
    const script = 'console.log(String(Number(parseInt("07"))));\n';
    const { read, cli } = folderWith({ "esm/package.json": { type: "module" }, "esm/a.js": script, "a.js": script });
    cli(["adopt", "."]);
    expect([read("esm/a.js"), read("a.js")].map((text) => text.split(" ")[0])).toEqual(["import", "const"]);
    expect(["esm/a.js", "a.js"].map((name) => cli(["run", name]).stdout)).toEqual(["7\n", "7\n"]);
    cli(["eject", "."]);
    expect([read("esm/a.js"), read("a.js")]).toEqual([script, script]);
  });
});
