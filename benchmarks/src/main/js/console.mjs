// Uses the decisions page as an operator would, on each trail of ConsoleBenchmark's plan, and times it.

import { appendFile, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";

// Unlike import, require looks in NODE_PATH.
const { chromium } = createRequire(import.meta.url)("playwright-core");

const FLOOD_BATCH = 100;
const FLOOD_BATCH_MS = 100;

const plan = JSON.parse(await readFile(process.argv[2], "utf8"));
const browser = await chromium.launch({
  executablePath: plan.chromium,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});

/** Runs in the page. until() gives the time once the frame with a new match has been painted. */
function prepare(token) {
  sessionStorage.setItem("sluice-token", token);
  window.until = (selector) => {
    const before = document.querySelector(selector);
    return new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (![null, before].includes(document.querySelector(selector))) {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        }
      });
      observer.observe(document, { childList: true, subtree: true });
    });
  };
  window.firstRows = window.until("tbody tr");
}

/** Milliseconds from a click to the painting of what it brings. */
function click(page, target, result) {
  return page.evaluate(
    async ([target, result]) => {
      const painted = window.until(result);
      const start = performance.now();
      document.querySelector(target).click();
      return (await painted) - start;
    },
    [target, result],
  );
}

async function filter(page, name, value, result) {
  await page.evaluate(
    ([name, value]) => {
      for (const field of document.querySelectorAll("form [name]")) {
        field.value = field.name === name ? value : "";
      }
    },
    [name, value],
  );
  return click(page, "form button", result);
}

/** Elements, texts and comments. */
function nodes(page) {
  return page.evaluate(() => {
    const walker = document.createTreeWalker(document);
    let count = 0;
    while (walker.nextNode()) {
      count++;
    }
    return count;
  });
}

/** Opens the page with an empty cache. A trace has every task; the Long Tasks API, those over 50 ms. */
async function visit(trail, use) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(prepare, plan.token);
  await browser.startTracing(page, {
    categories: ["disabled-by-default-devtools.timeline", "__metadata"],
  });
  await page.goto(`${trail.url}#/decisions`);
  const figures = await use(page, await page.evaluate(() => window.firstRows));
  const events = JSON.parse(await browser.stopTracing()).traceEvents;
  await page.close();
  const threadOf = (event) => `${event.pid}:${event.tid}`;
  const main = new Set(
    events.filter((event) => event.args?.name === "CrRendererMain").map(threadOf),
  );
  const tasks = events.filter((event) => event.name === "RunTask" && main.has(threadOf(event)));
  if (!tasks.length) {
    throw new Error("the trace has no task of the main thread");
  }
  const longest = (field) =>
    tasks.reduce((most, task) => Math.max(most, task[field] ?? 0), 0) / 1000;
  return {
    ...figures,
    "Longest task, ms": longest("dur"),
    "Longest task, ms of CPU": longest("tdur"),
  };
}

async function browse(page, firstRows) {
  return {
    "First rows, ms": firstRows,
    "DOM nodes": await nodes(page),
    "An older page, ms": await click(page, "a[rel=next]", "tbody tr"),
    "Filter: the busiest agent, ms": await filter(page, "agent", "agent-1", "tbody tr"),
    "Filter: an absent agent, ms": await filter(page, "agent", "nobody", ".empty"),
    "Filter: an absent server, ms": await filter(page, "server", "nowhere", ".empty"),
    "Filter: blocks, ms": await filter(page, "action", "block", "tbody tr"),
    "One decision, ms": await click(page, "tbody a", ".snippet"),
  };
}

/** Appends decisions to the trail under the open page, which must end up showing the last. */
async function flood(trail, page) {
  // Without the lines that open and close the chain.
  const lines = (await readFile(trail.flood, "utf8")).trimEnd().split("\n").slice(1, -1);
  let most = 0;
  for (let at = 0; at < lines.length; at += FLOOD_BATCH) {
    const beat = sleep(FLOOD_BATCH_MS);
    await appendFile(trail.file, `${lines.slice(at, at + FLOOD_BATCH).join("\n")}\n`);
    most = Math.max(most, await nodes(page));
    await beat;
  }
  const last = JSON.parse(lines.at(-1)).action_record.action_id;
  await page.waitForSelector(`tbody a[href$="${last}"]`);
  return { "Most DOM nodes": most };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Takes, for each trail, the figures of each round. */
function print(title, results) {
  const line = (name, ...cells) =>
    console.log(name.padEnd(46) + cells.map((cell) => cell.padStart(10)).join(""));
  const whole = (value) => Math.round(value).toLocaleString("en");
  line(title, ...plan.trails.map((trail) => whole(trail.decisions)), "Ratio");
  for (const name of Object.keys(results[0][0])) {
    const [few, many] = results.map((rounds) => median(rounds.map((round) => round[name])));
    line(`  ${name}`, whole(few), whole(many), (many / few).toFixed(2));
  }
}

try {
  // The trails take turns, so that a busy moment of the machine falls on both.
  const browsing = plan.trails.map(() => []);
  for (let round = 0; round <= plan.rounds; round++) {
    for (const [at, trail] of plan.trails.entries()) {
      browsing[at].push(await visit(trail, browse));
    }
  }
  console.log(`Chromium ${browser.version()}`);
  print(
    `Medians of ${plan.rounds} rounds, over a trail of`,
    browsing.map((rounds) => rounds.slice(1)),
  );
  const flooded = [];
  for (const trail of plan.trails) {
    flooded.push([await visit(trail, (page) => flood(trail, page))]);
  }
  print("One visit, while 10,000 arrive, up to 1,000/s", flooded);
} finally {
  await browser.close();
}
