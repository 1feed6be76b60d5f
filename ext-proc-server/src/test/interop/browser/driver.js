// Lends a Tab to a Java test. Usage: node browser/driver.js CHROMIUM ORIGIN
// Each line of input is [method, ...arguments], and is answered by a line {value} or {error}.

import { createInterface } from "node:readline";
import { launch, Tab } from "./tab.js";

const [executable, origin] = process.argv.slice(2);
const browser = await launch(executable);
const tab = await Tab.in(browser, origin);

async function answer([method, ...parameters]) {
  try {
    return { value: await tab[method](...parameters) };
  } catch (error) {
    const outline = await tab.outline().catch(() => "nothing");
    return { error: `${error.message}\nThe page shows:\n${outline}` };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(JSON.parse(line))));
}
await browser.close();
