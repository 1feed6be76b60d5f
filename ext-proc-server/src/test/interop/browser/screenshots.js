// Usage: node browser/screenshots.js SLUICE CHROMIUM FOLDER, or scripts/console-screenshots FOLDER

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { launch, Tab } from "./tab.js";

const LOOKS = ["light", "dark"].flatMap((scheme) =>
  ["wide", "phone"].map((size) => [scheme, size]),
);

const openFirst = (name) => async (tab) =>
  tab.open(origin + (await tab.target(`main a[href^="#/${name}/"]`)));

/** Each page's heading, and how to open one of its details. */
const PAGES = {
  Overview: (tab) => tab.click("button", "Stop traffic"),
  Decisions: async (tab) => {
    await tab.open(`${origin}#/decisions?reason=dlp_match`);
    await openFirst("decisions")(tab);
  },
  Approvals: openFirst("approvals"),
  Tools: openFirst("tools"),
  Sessions: openFirst("sessions"),
  Policy: async (tab) => {
    await tab.fill("Tool", "delete_repository");
    await tab.click("button", "Try it");
  },
  Suggest: async (tab) => {
    await tab.open(origin + (await tab.target('main a[href^="#/decisions/"]')));
    return "Decisions";
  },
};

async function directionsOf(demo) {
  let address;
  for await (const line of createInterface({ input: demo.stdout })) {
    address ??= /^\s*Console\s+(\S+)/.exec(line)?.[1];
    const token = /^\s*Admin token\s+(\S+)/.exec(line)?.[1];
    if (token) {
      demo.stdout.resume();
      return { origin: new URL(address).origin, token };
    }
  }
  throw new Error("the demo ended before it gave the console's address");
}

async function shoot(tab, name) {
  for (const [scheme, size] of LOOKS) {
    const file = join(folder, `${name}-${scheme}-${size}.png`);
    await tab.look(scheme, size);
    await tab.screenshot(file);
    const problems = [...(await tab.audit()), ...tab.history().faults];
    if (await tab.overflow()) {
      problems.push("it scrolls sideways");
    }
    console.log([file, ...problems].join("\n  "));
    process.exitCode ||= Number(problems.length > 0);
  }
}

async function tour(tab, token) {
  await tab.open(origin);
  await tab.awaitPage("Sign in");
  await shoot(tab, "sign-in");
  await tab.fill("Admin token", token);
  await tab.click("button", "Sign in");
  for (const [title, openDetail] of Object.entries(PAGES)) {
    const name = title.toLowerCase();
    await tab.open(`${origin}#/${name}`);
    await tab.awaitPage(title);
    await shoot(tab, name);
    await tab.awaitPage((await openDetail(tab)) ?? title);
    await shoot(tab, `${name}-detail`);
  }
}

const [sluice, chromium, folder] = process.argv.slice(2);
const browser = await launch(chromium);
const demo = spawn(sluice, ["demo", "--keep"], { stdio: ["ignore", "pipe", "inherit"] });
const ended = once(demo, "exit");
process.on("exit", () => demo.kill());
const { origin, token } = await directionsOf(demo);
try {
  await tour(await Tab.in(browser), token);
} finally {
  demo.kill();
  await Promise.all([browser.close(), ended]);
}
