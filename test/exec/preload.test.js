// What a tool that runs in Node sees under `exec`, and what it may write.
const { HEADER, execProject, printing } = require("./project.js");

const SOURCE = printing(20);
const PRELUDE = `const fs = require("node:fs"), { promisify } = require("node:util"), { text } = require("node:stream/consumers");
const children = require("node:child_process"), { Worker } = require("node:worker_threads"), { once } = require("node:events");`;

/** Runs each of `ways`, an async function's body, with `file` as a file of its own. Gives their results or errors. */
function tryEach(ways) {
  const names = Object.keys(ways);
  const calls = names.map(
    (name, index) => `[${JSON.stringify(name)}, async (file = "src${index}/a.js") => { ${ways[name]} }]`,
  );
  const project = execProject({
    ...Object.fromEntries(names.map((_, index) => [`src${index}/a.js`, SOURCE])),
    "tool.cjs": `${PRELUDE}
      (async () => {
        const results = {};
        for (const [name, way] of [${calls}]) results[name] = await way().then(String, (error) => error.code ?? error.stack);
        console.log(JSON.stringify(results));
      })();`,
  });
  const result = project.run(["node", "tool.cjs"]);
  const each = (value) =>
    Object.fromEntries(names.map((name, index) => [name, typeof value === "function" ? value(index) : value]));
  return {
    ...result,
    project,
    each,
    results: JSON.parse(result.stdout),
    sources: each((index) => project.read(`src${index}/a.js`)),
  };
}

test("every way of reading gives the expansion", () => {
  const { results, each, status, sources, project } = tryEach({
    sync: "return fs.readFileSync(file, 'utf8')",
    buffer: "return fs.readFileSync(Buffer.from(file))",
    url: "return fs.readFileSync(require('node:url').pathToFileURL(file))",
    callback: "return promisify(fs.readFile)(file)",
    promise: "return fs.promises.readFile(file, { encoding: 'utf8' })",
    named: "return (await import('node:fs/promises')).readFile(file)",
    handle: "const h = await fs.promises.open(file); return h.readFile().finally(() => h.close())",
    descriptor: "return fs.readFileSync(fs.openSync(file, fs.constants.O_RDONLY))",
    bySize: "const b = Buffer.alloc(fs.statSync(file).size); fs.readSync(fs.openSync(file, 'r'), b); return b",
    stream: "return text(fs.createReadStream(file))",
    blob: "return (await fs.openAsBlob(file)).text()",
    link: "fs.symlinkSync('../' + require('node:path').dirname(file), 'node_modules/own'); return fs.readFileSync('node_modules/own/a.js')",
    copy: "fs.copyFileSync(file, 'copy.txt'); return fs.readFileSync('copy.txt')",
    tree: "fs.cpSync(file.slice(0, -5), 'tree', { recursive: true }); return children.execSync('cat tree/a.js')",
    treeLater:
      "await fs.promises.cp(file.slice(0, -5), 'later', { recursive: true }); return children.execSync('cat later/a.js')",
  });
  expect(results).toEqual(
    each(expect.stringMatching(/^export {};\nconsole.log\("got", 20 \+ 1\);\s+\/\/# sourceMappingURL=\S+\n$/)),
  );
  expect([status, sources, project.temporaries()]).toEqual([0, each(SOURCE), []]);
});

test("child processes and workers load expansions, whatever options they are given", () => {
  const worker = (options) => `return text(new Worker("./" + file, { stdout: true, ...${options} }).stdout)`;
  const { results, each } = tryEach({
    shell: "return children.execSync('node ' + file)",
    noEnvironment: "return children.execFileSync(process.execPath, [file], { env: {} })",
    ownOptions:
      "return children.spawnSync('node', [file], { env: { ...process.env, NODE_OPTIONS: '--no-warnings' } }).stdout",
    inherited: "return children.execSync('node $FILE', { env: Object.create({ ...process.env, FILE: file }) })",
    promisified: "return (await promisify(children.execFile)(process.execPath, [file], { env: {} })).stdout",
    promisifiedShell: "return (await promisify(children.exec)(process.execPath + ' ' + file, { env: {} })).stdout",
    callback: "return new Promise((done) => children.exec('node ' + file, (_, stdout) => done(stdout)))",
    fork: "return text(children.fork('a.js', { cwd: file.slice(0, -5), env: {}, silent: true }).stdout)",
    worker: worker("{}"),
    flaglessWorker: worker("{ execArgv: [] }"),
    bareWorker: worker("{ env: {}, execArgv: [] }"),
    sharingWorker: worker("{ env: require('node:worker_threads').SHARE_ENV, execArgv: [] }"),
  });
  expect(results).toEqual(each("got 21\n"));
});

test("no way of writing puts an expansion in the place of its source", () => {
  const read = "const code = fs.readFileSync(file, 'utf8').replace(/\\/\\/#.*/, '');";
  const { results, each, status, sources, stderr } = tryEach({
    sync: `${read} fs.writeFileSync(file, code)`,
    callback: `${read} await promisify(fs.writeFile)(file, code)`,
    promise: `${read} await fs.promises.writeFile(file, code)`,
    stream: `${read} await once(fs.createWriteStream(file).end(code), "finish")`,
    inPlace: `${read} fs.writeSync(fs.openSync(file, "r+"), code)`,
    truncate: `${read} fs.truncateSync(file)`,
    rename: `${read} fs.writeFileSync("draft", code); fs.renameSync("draft", file)`,
    copy: `${read} fs.writeFileSync("draft", code); await fs.promises.copyFile("draft", file)`,
    tree: `${read} fs.mkdirSync("t"); fs.writeFileSync("t/a.js", code); fs.cpSync("t", file.slice(0, -5), { recursive: true })`,
    moveByCopy: `fs.copyFileSync(file, "moved.js"); fs.unlinkSync(file)`,
    remove: `${read} await fs.promises.rm(file)`,
    moveTree: `const f = file.slice(0, -5); fs.cpSync(f, "moved", { recursive: true }); fs.rmSync(f, { recursive: true })`,
    unread: `fs.copyFileSync("src0/a.js", "backup"); fs.renameSync("backup", file)`,
    appendAfterMove: `${read} fs.renameSync(file, file + ".old"); fs.appendFileSync(file, code)`,
    afterMove: `${read} fs.renameSync(file, file + ".old"); fs.writeFileSync(file, code, { flag: "wx" })`,
    throughLink: `${read} fs.symlinkSync(file, "link.js"); fs.writeFileSync("link.js", code)`,
    otherProcess: `children.execSync("node -p 'fs.readFileSync(process.argv[1], \\"utf8\\")' " + file); fs.writeFileSync(file, "")`,
  });
  expect([status, results, sources]).toEqual([1, each("EPERM"), each(SOURCE)]);
  expect(stderr).toContain("src0/a.js was left alone. It has macros");
});

test("what a native program or a folder's rename has replaced is put back", () => {
  const { each, status, sources, stderr } = tryEach({
    native: "children.execSync('cat > ' + file, { input: fs.readFileSync(file) })",
    folder:
      "const f = file.slice(0, -5); fs.cpSync(f, 'next', { recursive: true }); fs.renameSync(f, 'old'); fs.renameSync('next', f)",
  });
  expect([status, sources]).toEqual([1, each(SOURCE)]);
  expect(stderr).toContain("src1/a.js was left alone");
});

test("a source that loses its macros through a descriptor is not lost", () => {
  const { stderr } = tryEach({
    early: "const fd = fs.openSync(file, 'r+'); fs.readFileSync(file); fs.ftruncateSync(fd); fs.writeSync(fd, '21')",
  });
  expect(require("node:fs").readFileSync(/earlier text is in (.*)\./.exec(stderr)[1], "utf8")).toBe(SOURCE);
});

test("a tool may append to a source, and write macros of its own", () => {
  const { status, sources, stderr } = tryEach({
    append: "fs.readFileSync(file); fs.appendFileSync(file, '// end')",
    generate: `fs.readFileSync(file); fs.writeFileSync(file, ${JSON.stringify(printing(1))}); children.execSync("true")`,
  });
  expect([status, stderr, sources]).toEqual([0, "", { append: `${SOURCE}// end`, generate: printing(1) }]);
});

test("Prettier formats the plain files, and leaves the others alone", () => {
  const source = `${HEADER}export const n = thread( 'a',   above + 1 )`;
  const project = execProject({ "a.js": source, "b.js": "b( )" }, { packages: ["prettier"] });
  const { status, stderr } = project.run(["prettier", "--write", "a.js", "b.js"]);
  expect([status, project.read("a.js"), project.read("b.js")]).toEqual([2, source, "b();\n"]);
  expect(stderr).toContain("a.js was left alone");
});

test("a faulty file fails the run with the compiler's words, even if the tool swallows the error", () => {
  const project = execProject({ "a.js": `${HEADER}console.log(above);`, "unread.js": `${HEADER}below;` });
  const { status, stderr } = project.run(["node", "-e", "try { fs.readFileSync('a.js') } catch {}"]);
  expect([status, stderr.match(/--> .*/g)]).toEqual([1, ["--> a.js:2:13"]]);
});

test("macros that reach the output through Node, as from a cache, fail the run", () => {
  const project = execProject({ "cache.txt": SOURCE, "dist/other.txt": "" });
  const result = project.run(["node", "-e", "fs.copyFileSync('cache.txt', 'dist/a.js')"]);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("left macros in dist/a.js") });
});

test("a source map that a file already has is followed", () => {
  const map = { version: 3, sources: ["../src/a.civet"], names: [], mappings: "AAAA;AASA" };
  const code = `${HEADER}thread(null, above.x);\n//# sourceMappingURL=a.js.map\n`;
  const project = execProject({ "made/a.js": code, "made/a.js.map": map });
  const { stderr } = project.run(["node", "--enable-source-maps", "made/a.js"]);
  expect(stderr).toContain(`${project.path("src/a.civet")}:10`);
});

test("this package's own commands see the macros", () => {
  const project = execProject({ "a.js": SOURCE });
  const { stdout } = project.run(["node", "-p", "child_process.execSync('above-below eject --diff a.js') + ''"]);
  expect(stdout).toContain(`-${HEADER}`);
});

test("tsx keeps its options, its stack names the step's line, and its watcher sees saves by rename", async () => {
  const fails = `${HEADER}function fail(text: string): never { throw new Error(text); }\nthread(\n" a ",\nabove.trim(),\nfail(above),\nString(above),\n);`;
  const tsconfig = { compilerOptions: { paths: { "@a": ["./a.ts"] } } };
  const files = { "fails.ts": fails, "main.ts": 'import "@a";', "a.ts": SOURCE, "other.json": tsconfig };
  const project = execProject(files, { packages: ["tsx"] });
  expect(project.run(["tsx", "fails.ts"]).stderr.match(/(?<= at .*)fails.ts:\d+/g)).toEqual([
    "fails.ts:2",
    "fails.ts:6",
  ]);
  const watcher = project.start(["tsx", "watch", "--tsconfig", "other.json", "main.ts"]);
  try {
    await watcher.next(/got 21/);
    await watcher.until(/--> a.ts:2:1/, () => project.saveByRename("a.ts", `${HEADER}above;`));
    await watcher.until(/got 31/, () => project.saveByRename("a.ts", printing(30)));
  } finally {
    await watcher.stop();
  }
});
