const { PHONE, usePlayground } = require("./playground.js");

const { open } = usePlayground();
let visit;
beforeAll(async () => (visit = await open("", { viewport: PHONE })));

const LONG = `const n = String(Math.abs(Number("-2")));\n${"// padding\n".repeat(60)}console.log(n);`;
const toTop = () => visit.page.evaluate(() => scrollTo(0, 0));

test("a tap on a value moves the cursor to its line", async () => {
  const chip = (await visit.page.$$(".chip"))[2];
  await chip.tap();
  await visit.find("#inspector", "Line 6 ran once");
  await visit.page.keyboard.type("//");
  expect((await visit.code("source")).split("\n")[5]).toBe("  above.match(/[a-z]+/g),//");
});

test("after Run and Convert, the output and Undo are on the screen, however long the program", async () => {
  await visit.paste(LONG);
  for (const name of ["Run", "Convert to thread"]) {
    await toTop();
    await visit.act(name);
    expect(await visit.output()).toBe("2");
    for (const selector of ["#output .entry", "#undo", "#run"]) expect(await visit.isInSight(selector)).toBe(true);
  }
  await visit.page.$eval("#source .cm-scroller", (it) => it.scrollTo(0, 0));
  await visit.find("#source", "String(above)");
  await visit.act("Undo");
  await visit.page.$eval("#source .cm-scroller", (it) => it.scrollTo(0, 0));
  await visit.find("#source", 'String(Math.abs(Number("-2")))');
});

test("so is an error, with its button, and a refusal to convert", async () => {
  await visit.paste("thread(1);");
  await toTop();
  await visit.run();
  expect(await visit.isInSight("#problems .choices button")).toBe(true);
  await visit.press("Convert to thread");
  await visit.find("#notice");
  expect(await visit.isInSight("#notice-text")).toBe(true);
});

test.each(["100%", "200%"])("with text at %s, nothing is off a narrow screen or cut off by its pane", async (size) => {
  await visit.resize({ ...PHONE, width: 320 });
  await visit.page.evaluate((size) => void (document.documentElement.style.fontSize = size), size);
  await visit.follow(size === "100%" ? "example.pipe" : "example.typescript");
  await visit.write(`console.log(thread("${"x".repeat(300)}", [above, above]), must);`);
  await visit.press("Share");
  await visit.find("#link");
  const strays = await visit.page.$$eval("button, select, input, h1, code, .pane, .chip, .cm-line, .entry", (all) =>
    all
      .filter((it) => {
        const { left, right, bottom } = it.getBoundingClientRect();
        const isCut =
          it.matches("header *") && bottom > (it.closest(".pane")?.getBoundingClientRect().bottom ?? bottom);
        return left < 0 || right > 320 || isCut;
      })
      .map((it) => it.outerHTML),
  );
  expect(strays).toEqual([]);
  expect(await visit.page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  expect((await visit.box("#source")).height).toBeGreaterThan(100);
});

test("a wide window has the panes side by side", async () => {
  await visit.page.evaluate(() => void (document.documentElement.style.fontSize = ""));
  await visit.resize({ ...PHONE, width: 1280, height: 900 });
  await visit.find(".expansion #problems");
  const [source, expansion, output] = await Promise.all(
    [".source", ".expansion", ".output"].map((it) => visit.box(it)),
  );
  expect(expansion.top).toBe(source.top);
  expect(expansion.left).toBeGreaterThan(source.right);
  expect(output.top).toBeGreaterThan(expansion.bottom);
});
