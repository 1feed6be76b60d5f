// One tab of Chromium on the console, used as a person would use it: by roles, names and keys.

import axe from "axe-core";
import { chromium } from "playwright-core";

const PATIENCE_MS = 60_000;
const MOST_TAB_STOPS = 100;
const SIZES = { wide: { width: 1280, height: 800 }, phone: { width: 390, height: 844 } };

/** Starts a browser that can resolve no host but this one. */
export function launch(executablePath) {
  return chromium.launch({
    executablePath,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      "--disable-gpu",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

export class Tab {
  #page;
  #origin;
  #faults = [];
  #urls = new Set();

  static async in(browser) {
    const page = await browser.newPage({
      viewport: SIZES.wide,
      locale: "en-GB",
      reducedMotion: "reduce",
    });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) =>
        console.error(`CSP: ${event.violatedDirective} refused ${event.blockedURI}`),
      ),
    );
    return new Tab(page);
  }

  constructor(page) {
    this.#page = page;
    page.on("pageerror", (error) => this.#faults.push(`uncaught: ${error.stack}`));
    page.on("dialog", (dialog) => {
      this.#faults.push(`a script opened a dialog: ${dialog.message()}`);
      dialog.dismiss();
    });
    page.on("console", (message) => {
      // The API may refuse or be away, and the page then says so.
      const isOfApi = message.location().url.startsWith(`${this.#origin}/api/`);
      if (message.type() === "error" && !isOfApi) {
        this.#faults.push(`logged: ${message.text()} at ${message.location().url}`);
      }
    });
    page.on("framenavigated", (frame) => this.#urls.add(frame.url()));
    page.on("request", (request) => {
      this.#urls.add(request.url());
      if (new URL(request.url()).origin !== this.#origin) {
        this.#faults.push(`a request to another origin: ${request.url()}`);
      }
    });
  }

  /** What went wrong, and every URL that was shown or asked for, since the last call. */
  history() {
    const urls = [...this.#urls];
    this.#urls.clear();
    return { faults: this.#faults.splice(0), urls };
  }

  /** The first URL sets the one origin that the tab may ask anything of. */
  async open(url) {
    this.#origin ??= new URL(url).origin;
    await this.#page.goto(url);
  }

  async look(colorScheme, size) {
    await this.#page.emulateMedia({ colorScheme });
    await this.#page.setViewportSize(SIZES[size]);
    // A chart takes its new size in one frame, and is laid out in the next.
    await this.#page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
  }

  /** The first whose name holds these words, in the open dialog if there is one. */
  async #find(role, name) {
    const dialog = this.#page.getByRole("dialog");
    const scope = (await dialog.count()) ? dialog : this.#page;
    return scope.getByRole(role, { name }).first();
  }

  async click(role, name) {
    await (await this.#find(role, name)).click();
  }

  async fill(label, text) {
    await this.#page.getByLabel(label, { exact: true }).fill(text);
  }

  async press(key) {
    await this.#page.keyboard.press(key);
  }

  async type(text) {
    await this.#page.keyboard.insertText(text);
  }

  async tabTo(role, name) {
    const target = await this.#find(role, name);
    for (let stop = 0; stop < MOST_TAB_STOPS; stop++) {
      if (await target.evaluate((element) => element === document.activeElement)) {
        return;
      }
      await this.press("Tab");
    }
    throw new Error(`the Tab key does not reach the ${role} ${name}`);
  }

  async awaitRole(role, name) {
    await (await this.#find(role, name)).waitFor();
  }

  async awaitText(text) {
    // biome-ignore lint/performance/useDomNodeTextContent: only what can be seen counts
    await this.#until((wanted) => document.body.innerText.includes(wanted), text);
  }

  /** Waits for a page with this heading, and until nothing on it is loading. */
  async awaitPage(title) {
    await this.#until(
      (wanted) =>
        document.querySelector("h1")?.textContent === wanted &&
        !document.querySelector("[aria-busy=true]"),
      title,
    );
  }

  async #until(condition, argument) {
    await this.#page.waitForFunction(condition, argument, { polling: 20 });
  }

  /** The text of each element with this role, below the bar at the top. */
  names(role) {
    return this.#page.getByRole("main").getByRole(role).allInnerTexts();
  }

  /** Where the first link that fits this selector leads. */
  target(selector) {
    return this.#page.locator(selector).first().getAttribute("href");
  }

  count(selector) {
    return this.#page.locator(selector).count();
  }

  /** The page as a screen reader has it. */
  outline() {
    return this.#page.locator("body").ariaSnapshot();
  }

  /** What axe finds serious or critical. */
  async audit() {
    if (!(await this.#page.evaluate(() => "axe" in window))) {
      await this.#page.evaluate(axe.source);
    }
    return this.#page.evaluate(async () => {
      const { violations } = await window.axe.run({ preload: false, resultTypes: ["violations"] });
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        );
    });
  }

  /** By how many pixels the page scrolls sideways. */
  overflow() {
    return this.#page.evaluate(() => {
      const { scrollWidth, clientWidth } = document.documentElement;
      return scrollWidth - clientWidth;
    });
  }

  async screenshot(path) {
    // Otherwise Playwright adds a style sheet, which the page's policy refuses.
    await this.#page.screenshot({ path, fullPage: true, caret: "initial" });
  }
}
