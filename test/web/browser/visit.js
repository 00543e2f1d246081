// What a visitor can do and see on one page.
const IMPORT = 'import { thread, above, below, back, tap, define, pipe, flow } from "above-below";\n';
const SETTLED = '#run-status[data-state]:not([data-state="waiting"], [data-state="running"])';

class Visit {
  constructor(page, url) {
    Object.assign(this, { page, url });
  }

  until(condition, ...values) {
    return this.page.waitForFunction(condition, { polling: 50 }, ...values);
  }

  /** Waits for a visible element that has this text in it, and gives it. */
  find(selector, text = "") {
    return this.until(
      (selector, text) =>
        [...document.querySelectorAll(selector)].find((it) => it.checkVisibility() && it.textContent.includes(text)),
      selector,
      text,
    );
  }

  /** Waits for the compilation and any run, and gives the status. */
  async settled() {
    return (await this.until((selector) => document.querySelector(selector)?.textContent, SETTLED)).jsonValue();
  }

  /** Does something that opens another program in the same page, and waits for what comes of it. */
  async navigate(action) {
    await this.page.evaluate(() => void (document.getElementById("run-status").dataset.state = "waiting"));
    await action();
    return this.settled();
  }

  follow(fragment) {
    return this.navigate(() => this.page.evaluate((hash) => void (location.hash = hash), fragment));
  }

  back() {
    return this.navigate(() => this.page.evaluate(() => history.back()));
  }

  async reload() {
    await this.page.reload();
    return this.settled();
  }

  async resize(viewport) {
    await this.page.setViewport(viewport).catch((error) => {
      // Puppeteer sets the orientation too, which Firefox 140 cannot. The size is a command of its own.
      if (!error.message.includes("unknown command emulation.setScreenOrientationOverride")) throw error;
    });
  }

  /** `keys("Control", "a")` */
  async keys(...keys) {
    keys = keys.map((key) => (key === "Control" && process.platform === "darwin" ? "Meta" : key));
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.toReversed()) await this.page.keyboard.up(key);
  }

  /** Pastes over all of the source. */
  async replace(source) {
    await this.page.evaluate(() => document.querySelector("#source .cm-content").focus());
    await this.keys("Control", "a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), source);
    await this.keys("Control", "v");
    await this.find("#source", source.trim().split("\n").at(-1));
  }

  async choose(language) {
    if ((await this.value("#language")) !== language) await this.page.select("#language", language);
  }

  /** Pastes a program, and waits for what comes of it. */
  async paste(source, language = "js") {
    await this.choose(language);
    await this.replace(source);
    return this.settled();
  }

  /** The same, with an import of every macro as line 1. */
  write(source, language) {
    return this.paste(IMPORT + source, language);
  }

  button(name) {
    return this.until(
      (name) =>
        [...document.querySelectorAll("button")].find(
          (it) => it.checkVisibility() && (it.ariaLabel ?? it.textContent).trim() === name,
        ),
      name,
    );
  }

  async press(name) {
    await (await this.button(name)).click();
  }

  /** Presses a button that changes, opens or runs a program, and waits for what comes of it. */
  act(name) {
    return this.navigate(() => this.press(name));
  }

  run() {
    return this.act("Run");
  }

  texts(selector) {
    // Not `$$eval`, which makes a handle for each of what may be 5,000 lines.
    return this.page.evaluate(
      (selector) => Array.from(document.querySelectorAll(selector), (it) => it.textContent),
      selector,
    );
  }

  async text(selector) {
    return (await this.texts(selector)).join("\n");
  }

  value(selector) {
    return this.page.evaluate((selector) => document.querySelector(selector).value, selector);
  }

  output() {
    return this.text("#output .entry");
  }

  /** The text of the `source` or the `expansion` editor, as far as it is drawn. */
  code(id) {
    return this.text(`#${id} .cm-line`);
  }

  /** What stands beside each line that has values, by line number. */
  values() {
    return this.page.evaluate(() => {
      const lines = [...document.querySelectorAll("#source .cm-line")];
      const textOf = (chip) =>
        [...chip.children]
          .map((part) => part.dataset.text.trim())
          .filter(Boolean)
          .join(" ");
      const chips = lines.map((line, index) => [index + 1, [...line.querySelectorAll(".chip")].map(textOf).join("; ")]);
      return Object.fromEntries(chips.filter(([, text]) => text));
    });
  }

  async underlined() {
    return (await this.texts("#source .cm-lintRange")).join("");
  }

  box(selector) {
    return this.page.$eval(selector, (it) => it.getBoundingClientRect().toJSON());
  }

  /** Whether all of an element's height can be seen without scrolling. */
  isInSight(selector) {
    return this.page.$eval(selector, (it) => {
      const { left, top, bottom, width } = it.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => it.contains(document.elementFromPoint(left + width / 2, y)));
    });
  }

  /** How many runners the page has started since it was loaded, and how many of them it has ended. */
  runners() {
    return this.page.evaluate(() => globalThis.runners);
  }
}

/** In the page, before its own script. */
function countRunners() {
  const runners = (globalThis.runners = { started: 0, ended: 0 });
  globalThis.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.isLive = url.startsWith("data:");
      if (this.isLive) runners.started++;
    }
    terminate() {
      super.terminate();
      if (this.isLive) runners.ended++;
      this.isLive = false;
    }
  };
}

module.exports = { IMPORT, Visit, countRunners };
