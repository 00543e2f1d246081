const { linkTo } = require("../links.js");
const { isFirefox, usePlayground } = require("./playground.js");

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
  const visit = await open();
  const names = [
    "Share",
    "Example",
    "Previous example",
    "Next example",
    "Language",
    "Convert to thread",
    "Undo",
    "Redo",
  ];
  names.push(
    "Run as I type",
    "Run",
    "Source",
    "Values on the cursor's line",
    "Expansion",
    "What the program printed",
    "Licences",
  );
  for (const [keys, expected] of [
    [["Tab"], names],
    [["Shift", "Tab"], names.toReversed().slice(1)],
  ]) {
    for (const name of expected) {
      await visit.keys(...keys);
      expect(await visit.page.evaluate(describeFocus)).toEqual([name, "solid"]);
    }
  }
});

test("Ctrl+Enter runs the program and leaves it as it is", async () => {
  const visit = await open(linkTo("console.log(1);"));
  await visit.page.focus("#source .cm-content");
  await visit.keys("Control", "Enter");
  expect([await visit.settled(), await visit.output()]).toEqual(["Finished", "1"]);
  expect(await visit.code("source")).toBe("console.log(1);");
});

// Firefox's protocol cannot choose the scheme.
test.each(isFirefox ? ["light"] : ["light", "dark"])("text has enough contrast in the %s scheme", async (value) => {
  const visit = await open("example.below");
  const { page } = visit;
  if (!isFirefox) await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
  const red = await page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(red < 128).toBe(value === "dark");

  for (const step of [
    () => visit.press("Share").then(() => visit.find("#link")),
    () => visit.write("class A {} // note\nconsole.warn(1); console.error(2); null.x;"),
    () => visit.write("thread('a', f(1), 2);"),
    () => visit.write("import 'none';"),
    () => visit.follow(linkTo("1")),
    () => page.evaluate(() => void (location.hash = "v9.")).then(() => visit.find("#notice")),
  ]) {
    await step();
    expect(await page.evaluate(findFaintText)).toEqual([]);
  }
});
