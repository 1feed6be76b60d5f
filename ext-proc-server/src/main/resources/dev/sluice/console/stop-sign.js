// Says beside a page's heading that the kill switch is on. It takes no room, so its coming moves no button.

import { get } from "./api.js";
import { html } from "./lib/lit-html.js";
import { badge } from "./parts.js";
import { link } from "./view.js";

const EVERY_MS = 5000;

/** @param {import("./view.js").View} view */
export function stopSign(view) {
  // The page itself says when Sluice does not answer.
  const load = () => get("/killswitch/status").catch(() => ({ active: false, stops: [] }));
  view.watch(load, sign, EVERY_MS, "");
}

/** @param {{active: boolean, stops: unknown[]}} state */
function sign({ active, stops }) {
  if (!active && stops.length === 0) {
    return "";
  }
  const words = active
    ? badge("All traffic is stopped", "bad")
    : badge("Some traffic is stopped", "warn");
  return html`<a href=${link(["overview"])} title="See the kill switch">${words}</a>`;
}
