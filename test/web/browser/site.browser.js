const { execSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");
const { ROOT } = require("../../support/markdown.js");
const { BASE, SITE, onlyInChromium, usePlayground } = require("./playground.js");

const { open, requests, missing } = usePlayground();

test("the site asks for its own files under its own path, and nothing else", async () => {
  const visit = await open();
  const asked = [];
  visit.page.on("request", (request) => asked.push(request.url()));
  await visit.page.reload();
  expect(await visit.settled()).toBe("Finished");
  expect(asked.filter((url) => !url.startsWith(visit.url) && !url.startsWith("data:"))).toEqual([]);

  const licences = await fetch(await visit.page.$eval("footer a", (link) => link.href));
  expect(await licences.text()).toContain("@babel/standalone");
  const files = fs.readdirSync(SITE).map((file) => BASE + file.replace("index.html", ""));
  expect(new Set(requests.filter((url) => url !== "/favicon.ico"))).toEqual(new Set(files));
});

test("a compiler that fails to load is reported, and Run tries again", async () => {
  missing.add(fs.readdirSync(SITE).find((file) => file.startsWith("compiler-")));
  const visit = await open();
  missing.clear();
  expect(await visit.texts("#problems .message")).toEqual(["The compiler could not be loaded."]);
  expect(await visit.run()).toBe("Finished");
});

onlyInChromium(() => {
  test("npm run playground:web serves a working page on loopback", async () => {
    const server = spawn("npm run -s playground:web -- --port 0", { cwd: ROOT, shell: true, detached: true });
    const closed = once(server, "close");
    try {
      const [line] = await Promise.race([once(readline.createInterface(server.stdout), "line"), closed]);
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
      const visit = await open();
      await visit.page.goto(url);
      expect([await visit.settled(), await visit.output()]).toEqual(["Finished", "/posts/write-top-bottom"]);
    } finally {
      process.kill(-server.pid);
      await closed;
    }
  });

  test("none of it is in the npm package", () => {
    const [{ files }] = JSON.parse(
      execSync("npm pack --dry-run --json --ignore-scripts", { cwd: ROOT, stdio: "pipe" }),
    );
    const names = files.map((file) => file.path);
    expect(fs.existsSync(path.join(SITE, "index.html"))).toBe(true);
    expect(names).toContain("package.json");
    expect(names.filter((name) => /playground[/.]/.test(name))).toEqual([]);
  });
});
