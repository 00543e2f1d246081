// The projects in examples/, installed as their READMEs say: their own scripts accept them, and reject a mistake.
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { succeed } = require("../../package/installing.js");
const { eventually } = require("../../support/processes.js");
const { ROOT, makeProject } = require("../../support/project.js");

/** The example, two folders below a built copy of the package, as it is in a clone. */
function install(name) {
  const clone = makeProject();
  fs.renameSync(clone.path("node_modules/above-below"), clone.path("clone"));
  const cwd = clone.path("clone/examples", name);
  const filter = (file) => !["node_modules", "dist"].includes(path.basename(file));
  fs.cpSync(path.join(ROOT, "examples", name), cwd, { recursive: true, filter });
  const exec = (program, args, options) => clone.exec(program, args, { timeout: 280_000, ...options, cwd });
  succeed({ exec }, "npm", "ci", "--prefer-offline", "--no-audit", "--no-fund");
  return {
    path: (file) => path.join(cwd, file),
    run: (script) => succeed({ exec }, "npm", "run", "--silent", script),
    cli: (...args) => succeed({ exec }, "npx", "--no", "--", "above-below", ...args),
    /** Gives what the script says of the edited file, which is then put back. */
    rejects(script, file, from, to) {
      const text = fs.readFileSync(path.join(cwd, file), "utf8");
      fs.writeFileSync(path.join(cwd, file), text.replace(from, to));
      const { status, stdout, stderr } = exec("npm", ["run", "--silent", script]);
      fs.writeFileSync(path.join(cwd, file), text);
      expect(status).not.toBe(0);
      return stdout + stderr;
    },
  };
}

describe.each([
  {
    name: "service",
    passed: /# pass 6|ℹ pass 6/,
    wrongType: ["src/orders.ts", ' | "sold out"', "", /orders\.ts\(\d+,\d+\): error TS2322[^]*sold out/],
    wrongResult: ["src/orders.ts", /^ *stock\.locked.*\n/m, "", /of two orders at once/],
    wrongStyle: ["src/server.ts", "await text(request);", "await request.url!;", /await-thenable/],
  },
  {
    name: "react-app",
    passed: /Tests +2 passed/,
    wrongType: ["src/Menu.tsx", "dish.cents /", "dish.price /", /Menu\.tsx\(\d+,\d+\): error TS2339/],
    wrongResult: ["src/App.tsx", /^ *<Currency value.*\n/m, "", /\$4\.00/],
    wrongStyle: ["src/Menu.tsx", "key={dish.name}", "key={useState(dish.name)[0]}", /rules-of-hooks/],
  },
])("$name", ({ name, passed, wrongType, wrongResult, wrongStyle }) => {
  let example;
  beforeAll(() => (example = install(name)));

  test("is set up as `init` would set it up", () => {
    expect(example.cli("init", "--dry-run")).toMatch(/^(?![^]*Left for you)[^]*Nothing to change/);
  });

  test.each([
    ["check", /^$/, wrongType],
    ["lint", /^$/, wrongStyle],
    ["test", passed, wrongResult],
  ])("`npm run %s` passes, and fails on a mistake", (script, output, [file, from, to, reason]) => {
    expect(example.run(script)).toMatch(output);
    expect(example.rejects(script, file, from, to)).toMatch(reason);
  });

  test("builds, and leaves no macro", () => {
    example.cli("doctor", "--run", "build");
    const built = fs.readdirSync(example.path("dist"), { recursive: true }).filter((file) => file.endsWith(".js"));
    const code = built.map((file) => fs.readFileSync(example.path(`dist/${file}`), "utf8")).join("\n");
    expect([/sold out|Nothing matches/.test(code), /above-below/.test(code)]).toEqual([true, false]);
  });

  if (name !== "service") return;

  test("what was built serves an order, without the package", async () => {
    fs.unlinkSync(example.path("node_modules/above-below"));
    const server = spawn(process.execPath, [example.path("dist/main.js")], { env: { ...process.env, PORT: "0" } });
    let output = "";
    for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
    try {
      const [address] = await eventually(
        () => /http:\S+/.exec(output),
        () => output,
      );
      const response = await fetch(`${address}/orders`, { method: "POST", body: '{ "item": "tea", "count": 2 }' });
      expect(await response.json()).toEqual({ total: 600 });
    } finally {
      server.kill();
    }
  });
});
