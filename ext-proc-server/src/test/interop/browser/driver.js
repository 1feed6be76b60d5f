// Lends a Tab to a Java test. Usage: node browser/driver.js CHROMIUM
// Each line of input is [method, ...arguments], and is answered by a line {value} or {error}.

import { createInterface } from "node:readline";
import { launch, Tab } from "./tab.js";

const browser = await launch(process.argv[2]);
const tab = await Tab.in(browser);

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
