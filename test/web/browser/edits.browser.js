const { linkTo } = require("../links.js");
const { usePlayground } = require("./playground.js");

const { open } = usePlayground();
const chosen = (visit) => visit.text("#example option:checked");

test("an edit outlasts the arrows, Back and a new visit, until Reset, which Undo takes back", async () => {
  const visit = await open("example.above");
  const original = await visit.code("source");
  await visit.choose("ts");
  await visit.replace("console.log('mine' as string);");
  await visit.act("Next example");
  expect(await chosen(visit)).toBe("3. Look back, or aside");
  await visit.replace("console.log('other');");
  await visit.act("Previous example");
  expect([await chosen(visit), await visit.value("#language")]).toEqual(["2. A hole goes anywhere (edited)", "ts"]);
  expect(await visit.output()).toBe("mine");
  await visit.back();
  expect(await visit.output()).toBe("other");

  // What may have crashed its tab does not run as the page loads.
  await visit.page.goto("about:blank");
  await visit.page.goto(`${visit.url}#example.above`);
  expect([await visit.settled(), await visit.code("source")]).toEqual([
    "Not run yet",
    "console.log('mine' as string);",
  ]);

  expect([await visit.act("Reset"), await visit.code("source")]).toEqual(["Finished", original]);
  expect([await chosen(visit), await visit.value("#language")]).toEqual(["2. A hole goes anywhere", "js"]);
  await visit.until(() => location.hash === "#example.above");
  await visit.act("Undo");
  expect([await visit.output(), await visit.value("#language")]).toEqual(["mine", "ts"]);
  await visit.act("Redo");
  await visit.reload();
  expect(await visit.code("source")).toBe(original);
});

/** In the page: the pause in typing never comes. */
function neverPause() {
  const original = setTimeout;
  globalThis.setTimeout = (callback, delay, ...rest) => (delay === 400 ? 0 : original(callback, delay, ...rest));
}

test.each([
  ["an example", ""],
  ["a link's program", linkTo("1;")],
])("%s survives a reload just after typing, and one with over 100 kB", async (_name, fragment) => {
  const visit = await open(fragment, { prepare: neverPause });
  await visit.replace("'typed';");
  expect(await visit.page.evaluate(() => location.hash.slice(1))).toBe(fragment);
  expect([await visit.reload(), await visit.code("source")]).toEqual(["Not run yet", "'typed';"]);

  await visit.replace(`const text = \`${`${"x".repeat(99)}\n`.repeat(1200)}\`;\nconsole.log(text.length / 100);`);
  await visit.reload();
  expect([await visit.run(), await visit.output()]).toEqual(["Finished", "1200"]);
  await visit.act("Next example");
  await visit.back();
  expect([await visit.run(), await visit.output()]).toEqual(["Finished", "1200"]);
});

test("a link's program stays in the list, with its edits, and still waits to be run", async () => {
  const visit = await open(linkTo("1;"));
  await visit.replace("console.log('theirs');");
  await visit.act("Next example");
  expect(await visit.act("Previous example")).toBe("Not run yet");
  expect([await chosen(visit), await visit.code("source")]).toEqual(["Program from a link", "console.log('theirs');"]);
});

test("without storage, edits are kept by the page and by its history", async () => {
  const prepare = () => {
    for (const area of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, area, { get: () => void new URL("") });
    }
  };
  const visit = await open("", { prepare });
  await visit.replace("console.log('mine');");
  await visit.act("Next example");
  await visit.act("Previous example");
  expect(await visit.output()).toBe("mine");
  await visit.until(() => location.hash.startsWith("#v1."));
  await visit.reload();
  expect(await visit.code("source")).toBe("console.log('mine');");
});

test("stored edits are found by the example's name, and damaged ones are passed over", async () => {
  const prepare = () => {
    if (location.protocol !== "http:") return;
    localStorage["above-below:draft:thread"] = "{";
    localStorage["above-below:draft:debug"] = '{"language":"js","source":"console.log(1);"}';
  };
  const visit = await open("", { prepare });
  expect(await visit.output()).toBe("/posts/write-top-bottom");
  await visit.follow("example.debug");
  expect(await visit.output()).toBe("1");
});
