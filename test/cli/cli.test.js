const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { version } = require("above-below/package.json");
const { snippet } = require("../support/markdown.js");
const { makeProject } = require("../support/project.js");

const IMPORT = `import { thread, above } from "above-below";\n`;
const project = makeProject({ "folder/empty.js": "", "notes.txt": "" });
const success = (stdout) => ({ status: 0, signal: null, stdout, stderr: "" });
const failure = (status, stderr) => ({ status, signal: null, stdout: "", stderr });

function withFile(command, name, content, args = [], options = {}) {
  project.write({ [name]: content });
  return project.cli([command, name, ...args], options);
}

test("--version and --help", () => {
  expect(project.cli(["--version"])).toEqual(success(`${version}\n`));
  const help = project.cli(["--help"]);
  expect(help).toEqual(success(expect.stringMatching(/^Usage:[^]*expand[^]*run[^]*check/)));
  expect(project.cli(["run", "-h"])).toEqual(help);
  expect(project.cli(["expand", "a.js", "--help"])).toEqual(help);
  expect(project.cli([])).toEqual(failure(2, help.stdout));
});

test.each([
  [["compile"], "Unknown command 'compile'."],
  [["--fast"], "Unknown option '--fast'."],
  [["expand", "--fast"], "Unknown option '--fast'."],
  [["expand", "--filename"], "Option '--filename <value>' argument missing."],
  [["expand", "a.js", "b.js"], "`expand` takes one file."],
  [["run"], "`run` needs a file."],
  [["run", "--inspect", "a.js"], "Unknown option '--inspect'."],
])("%j is a wrong command line", (args, message) => {
  expect(project.cli(args)).toEqual(failure(2, `${message} See \`above-below --help\`.\n`));
});

test.each(["expand.txt", "run.txt"])("the manual's session %s", (name) => {
  const [, command, output] = /^\$ npx above-below (.*)\n([^]*)/.exec(snippet("docs/command-line.md", name));
  project.write({ "greet.ts": snippet("docs/command-line.md", "greet.ts") });
  expect(project.cli(command.split(" "))).toEqual(success(output));
});

describe.each(["expand", "run"])("%s", (command) => {
  test.each([
    ["absent.js", "no such file or directory"],
    ["folder", "it is a directory"],
    ["notes.txt/a.js", "not a directory"],
  ])("says in one line that it cannot read %s", (name, reason) => {
    expect(project.cli([command, name])).toEqual(failure(1, `Cannot read ${name}: ${reason}.\n`));
  });

  test.each([
    ["a misused macro", `${IMPORT}thread(1, 2);`, /^bad\.js: \[unused-step\].*\nFix: /],
    ["bad syntax in a file with no macros", `\nthread(1 2);`, /^bad\.js: (?:Unexpected token|Expected).*\(2:9\)/],
    ["bad syntax", `${IMPORT}thread(1 2);`, /^bad\.js: Unexpected token.*\(2:9\)/],
  ])("shows %s with a code frame and no stack", (_what, source, start) => {
    const result = withFile(command, "bad.js", source);
    expect(result).toEqual(failure(1, expect.stringMatching(start)));
    expect(result.stderr).toMatch(/> 2 \| thread.*\n +\| +\^\n$/);
  });

  const text = `#!/usr/bin/env node\n${IMPORT}const größe = thread(\`é\n😀\`, above + "!");\nconsole.log(größe);\n`;
  const clean = {
    expand: `#!/usr/bin/env node\nconst größe = \`é\n😀\` + "!";\nconsole.log(größe);\n`,
    run: "é\n😀!\n",
  };
  test.each([
    ["UTF-8 with a mark", `\ufeff${text}`],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE without one", Buffer.from(text, "utf16le").swap16()],
  ])("reads %s", (_encoding, content) => {
    expect(withFile(command, "übung 1.js", content)).toEqual(success(clean[command]));
  });

  test("reads CRLF, which an expansion keeps", () => {
    const crlf = (lines) => lines.replaceAll("\n", "\r\n");
    expect(withFile(command, "a.js", crlf(text))).toEqual(success(command === "run" ? clean.run : crlf(clean.expand)));
  });

  test.each([
    [Buffer.from(`${IMPORT}"é";`, "latin1"), "line 2 is not valid UTF-8"],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "it is in UTF-32"],
  ])("refuses an encoding that it would have to guess (%#)", (content, reason) => {
    expect(withFile(command, "a.js", content)).toEqual(failure(1, `Cannot read a.js: ${reason}. Save it as UTF-8.\n`));
  });
});

describe("expand", () => {
  test("reads standard input as TypeScript when it is not TSX", () => {
    const input = `${IMPORT}const a = <T> thread(x, above.y);`;
    expect(project.cli(["expand"], { input })).toEqual(success("const a = <T> x.y;\n"));
  });

  test.each(["A.TS", "script", "a.ts.orig"])("finds the language of %s, and names it in errors", (name) => {
    const source = `${IMPORT}const a = <T> thread(f<T>(x), above.y);`;
    expect(withFile("expand", name, source)).toEqual(success("const a = <T> f<T>(x).y;\n"));
    expect(withFile("expand", name, "let a: = 1;").stderr).toContain(`${name}: Unexpected token (1:7)`);
  });

  test("leaves types, JSX and import attributes as written", () => {
    const kept = `import type { T } from "./t";\nimport data from "./a.json" with { type: "json" };\n`;
    const input = `${IMPORT}${kept}const a = <b>{thread(f<T>(data), above.y as T)}</b>;`;
    expect(project.cli(["expand", "-"], { input })).toEqual(success(`${kept}const a = <b>{f<T>(data).y as T}</b>;\n`));
  });

  test("keeps the older keyword of import attributes", () => {
    const kept = `import data from "./a.json" assert { type: "json" };\n`;
    expect(project.cli(["expand"], { input: IMPORT + kept })).toEqual(success(kept));
  });

  test("reports the fault of the language that got furthest, or of the one that is named", () => {
    const input = "const a = <T>x;\nconst b = ;";
    expect(project.cli(["expand"], { input }).stderr).toMatch(/^stdin\.ts: Unexpected token \(2:10\)/);
    expect(project.cli(["expand", "--filename", "a.js"], { input: "let a: T;" }).stderr).toMatch(/^a\.js: .*\(1:5\)/);
  });

  test("prints a file that does not use the package as it is", () => {
    expect(withFile("expand", "plain.js", "thread( 1,above )")).toEqual(success("thread( 1,above )"));
  });

  test("prints a file that names the package but has no macro as it is", () => {
    const source = `import { trim } from "above-below/steps";\nconst n = <number>(trim("above-below").length + 1) * 2\n`;
    expect(withFile("expand", "steps.ts", source)).toEqual(success(source));
  });

  test("stops quietly when its reader does", async () => {
    project.write({ "long.js": `// ${"x".repeat(1_000_000)}` });
    const child = spawn(process.execPath, [project.bin, "expand", "long.js"], { cwd: project.folder });
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe("run", () => {
  test("passes on arguments, standard input and the exit code", () => {
    const source = `import { readFileSync } from "node:fs";
      console.log(JSON.stringify([...process.argv.slice(1), readFileSync(0, "utf8")])); process.exitCode = 7;`;
    const { status, stdout } = withFile("run", "io.ts", source, ["--help", "--", "a b"], { input: "in" });
    expect([status, JSON.parse(stdout)]).toEqual([7, [project.path("io.ts"), "--help", "--", "a b", "in"]]);
  });

  test("ends as Node does when a top-level await never settles", () => {
    expect(withFile("run", "stuck.ts", "await new Promise(() => {});").status).toBe(13);
  });

  test("runs a script with no extension, and refuses other files", () => {
    expect(withFile("run", "script", `${IMPORT}console.log(thread(1, above + 1));`)).toEqual(success("2\n"));
    expect(project.cli(["run", "notes.txt"])).toEqual(
      failure(1, "Cannot run notes.txt: it is not a JavaScript or TypeScript file.\n"),
    );
  });

  test("refuses a pipe", () => {
    const result = project.exec("sh", ["-c", 'echo 1 | "$0" "$1" run /dev/stdin', process.execPath, project.bin]);
    expect(result).toEqual(failure(1, "Cannot run /dev/stdin: it is not a regular file.\n"));
  });

  test("runs a file outside any project", () => {
    const elsewhere = makeProject(
      { "a.ts": `import { best } from "above-below/steps"; console.log(typeof best);` },
      { self: false },
    );
    expect(project.cli(["run", elsewhere.path("a.ts")])).toEqual(success("function\n"));
  });

  test.each([
    ["SIGINT", [5, null]],
    ["SIGTERM", [null, "SIGTERM"]],
  ])("lets the program decide what %s does", async (signal, ending) => {
    project.write({
      "wait.js": `process.on("SIGINT", () => process.exit(5)); console.log(); setTimeout(() => {}, 1e5);`,
    });
    const child = spawn(process.execPath, [project.bin, "run", "wait.js"], { cwd: project.folder });
    child.stdout.once("data", () => child.kill(signal));
    expect(await once(child, "exit")).toEqual(ending);
  });
});
