const { VERSION_1, linkTo } = require("../links.js");
const { usePlayground } = require("./playground.js");

const { open } = usePlayground();
const PROGRAM = "console.log('ran');";

/** The source is compiled and shown, and no runner has started since there were `before` of them. */
async function expectNotRun(visit, before) {
  expect(await visit.settled()).toBe("Not run yet");
  expect(await visit.code("expansion")).toContain("ran");
  expect([await visit.output(), (await visit.runners()).started]).toEqual(["", before]);
}

test("every stored version 1 link opens, and runs when asked", async () => {
  const visit = await open();
  for (const { fragment, program, output } of VERSION_1) {
    expect(await visit.follow(fragment)).toBe("Not run yet");
    const language = await visit.value("#language");
    expect({ language, source: await visit.code("source") }).toEqual(program);
    expect([await visit.run(), await visit.output()]).toEqual(["Finished", output]);
  }
});

test("a link's code waits through opening, editing, a change of language and a reload", async () => {
  const visit = await open(linkTo(PROGRAM));
  const { page } = visit;
  await expectNotRun(visit, 0);
  expect(await visit.text("#lesson")).toContain("came from a link");

  await visit.choose("ts");
  await expectNotRun(visit, 0);
  await visit.until((hash) => location.hash !== hash, `#${linkTo(PROGRAM)}`);
  const before = await page.evaluate(() => location.href);
  await visit.replace(`${PROGRAM} // edited`);
  await expectNotRun(visit, 0);

  await visit.until((href) => location.href !== href, before);
  await page.reload();
  await expectNotRun(visit, 0);
  expect(await visit.code("source")).toBe(`${PROGRAM} // edited`);

  expect([await visit.run(), await visit.output()]).toEqual(["Finished", "ran"]);
  await visit.replace(`${PROGRAM} // again`);
  await expectNotRun(visit, 1);
  await page.click("#live");
  expect([await visit.settled(), await visit.output()]).toEqual(["Finished", "ran"]);
  await page.reload();
  await expectNotRun(visit, 0);
});

test("leave to run one program does not pass to a link", async () => {
  const visit = await open();
  const { page } = visit;
  await visit.follow(linkTo(PROGRAM));
  await expectNotRun(visit, 1);

  // Undoing after a move to the gallery, where code runs as it is typed, does not bring the link's code back.
  await visit.follow("example.above");
  await visit.press("Undo");
  expect(await visit.code("source")).not.toContain("ran");

  // Nor does a run that is still being compiled when the link arrives.
  await page.evaluate(
    (hash) => {
      document.getElementById("run").click();
      location.hash = hash;
    },
    linkTo(`${PROGRAM} // late`),
  );
  await visit.find("#source", "late");
  expect([await visit.settled(), await visit.output()]).toEqual(["Not run yet", ""]);
});

test("Share copies a link that opens the same program elsewhere", async () => {
  const source = "const é: string = '😀 #%&';\n\nconsole.log(é);";
  let visit = await open();
  await visit.choose("ts");
  await visit.replace(source);
  await visit.press("Share");
  await visit.find("#notice", "Link copied");
  const [base, fragment] = (await visit.page.evaluate(() => navigator.clipboard.readText())).split("#");
  expect(base).toBe(visit.url);

  visit = await open(fragment);
  expect([await visit.code("source"), await visit.run(), await visit.output()]).toEqual([source, "Finished", "😀 #%&"]);

  await visit.replace(`${`// ${"x".repeat(996)}\n`.repeat(101)}// end`);
  await visit.press("Share");
  await visit.find("#notice", "too large for a link");

  await visit.press("Undo");
  await visit.page.evaluate(() => delete Navigator.prototype.clipboard);
  await visit.press("Share");
  await visit.find("#link:focus");
  expect(await visit.value("#link")).toBe(`${base}#${fragment}`);
});

test("a bad link is refused with the reason, and takes nothing away", async () => {
  const good = linkTo(PROGRAM);
  const visit = await open(good.replace("v1", "v2"));
  expect(await visit.text("#notice:not([hidden])")).toContain("format version 2");
  expect(await visit.output()).not.toContain("ran");

  await visit.replace("'mine';");
  for (const [fragment, reason] of [
    [good.slice(0, -4), "damaged"],
    [linkTo(" ".repeat(20e6)), "too large"],
    ["%E0<b>", "damaged"],
    ["example.none", "not in the gallery"],
  ]) {
    await visit.page.evaluate((hash) => void (location.hash = hash), fragment);
    await visit.find("#notice", reason);
    expect(await visit.code("source")).toBe("'mine';");
    await visit.press("Dismiss");
  }
});
