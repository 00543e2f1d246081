const { linkTo } = require("../links.js");
const { usePlayground } = require("./playground.js");

const { open } = usePlayground();

/** In the page: the focused control's name, and whether a ring shows it. */
function describeFocus() {
  const focused = document.activeElement;
  const editor = focused.closest(".editor");
  const ring = editor ? getComputedStyle(editor, "::after").borderTopStyle : getComputedStyle(focused).outlineStyle;
  return [(focused.ariaLabel ?? (focused.labels?.[0] ?? focused).textContent).trim(), ring];
}

/** In the page: each visible text whose contrast with its background is below the 4.5 of WCAG's level AA. */
function findFaintText() {
  const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
  const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const backgroundOf = (element) => {
    const colour = channels(getComputedStyle(element).backgroundColor);
    return colour.length === 3 ? colour : backgroundOf(element.parentElement);
  };
  const hasText = ({ childNodes }) => [...childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  return [...document.body.querySelectorAll("*")]
    .filter((element) => hasText(element) && element.checkVisibility())
    .filter((element) => {
      const pair = [channels(getComputedStyle(element).color), backgroundOf(element)].map(luminance);
      return Math.max(...pair) / Math.min(...pair) < 4.5;
    })
    .map((element) => element.outerHTML);
}

test("Tab visits every control and both editors, each with a name and a focus ring", async () => {
  const { page } = await open();
  const names = [
    "Share",
    "Example",
    "Previous example",
    "Next example",
    "Language",
    "Convert to thread",
    "Run as I type",
  ];
  names.push("Run", "Source", "Values on the cursor's line", "Expansion", "What the program printed", "Licences");
  for (const [key, expected] of [
    ["Tab", names],
    ["Shift+Tab", names.toReversed().slice(1)],
  ]) {
    for (const name of expected) {
      await page.keyboard.press(key);
      expect(await page.evaluate(describeFocus)).toEqual([name, "solid"]);
    }
  }
});

test("Ctrl+Enter runs the program and leaves it as it is", async () => {
  const visit = await open(linkTo("console.log(1);"));
  await visit.page.getByRole("textbox", { name: "Source" }).press("ControlOrMeta+Enter");
  expect([await visit.settled(), await visit.output()]).toEqual(["Finished", "1"]);
  expect(await visit.code("source")).toBe("console.log(1);");
});

test("the panes are side by side on a desktop, and fit one column on a phone", async () => {
  const visit = await open("", { isMobile: true, hasTouch: true });
  const { page } = visit;
  const boxes = () => Promise.all(["#source", "#expansion", "#output"].map((id) => page.locator(id).boundingBox()));
  await visit.write(`console.log(thread("${"x".repeat(300)}", [above, above]));`);
  const [source, expansion] = await boxes();
  expect(expansion.y).toBe(source.y);
  expect(expansion.x).toBeGreaterThan(source.x + source.width);

  await page.setViewportSize({ width: 320, height: 640 });
  await visit.press("Share");
  await page.locator("#link").waitFor();
  for (const { width } of await boxes()) expect(width).toBeGreaterThan(280);
  const rightmost = await page
    .locator("button, select, input, .pane, .chip, .cm-line, .entry")
    .evaluateAll((all) => Math.max(...all.map((element) => element.getBoundingClientRect().right)));
  expect(rightmost).toBeLessThanOrEqual(320);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test.each(["light", "dark"])("text has enough contrast in the %s scheme", async (colorScheme) => {
  const visit = await open("example.below", { colorScheme });
  const { page } = visit;
  const red = await page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(red < 128).toBe(colorScheme === "dark");

  for (const step of [
    () => visit.press("Share").then(() => page.locator("#link").waitFor()),
    () => visit.write("class A {} // note\nconsole.warn(1); console.error(2); null.x;"),
    () => visit.write("thread('a', f(1), 2);"),
    () => visit.write("import 'none';"),
    () => visit.follow(linkTo("1")),
    () => page.goto(`${visit.url}#v9.`).then(() => page.locator("#notice").waitFor()),
  ]) {
    await step();
    expect(await page.evaluate(findFaintText)).toEqual([]);
  }
});
