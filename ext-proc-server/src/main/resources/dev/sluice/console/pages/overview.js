// The overview: what needs a person first, then the traffic.

import { get } from "../api.js";
import { html } from "../lib/lit-html.js";
import { link } from "../view.js";
import { healthNotices, healthPanel } from "./overview-health.js";
import { killSwitchPanel } from "./overview-kill-switch.js";
import { SPANS, traffic } from "./overview-traffic.js";
import { followWaiting } from "./overview-waiting.js";

const YOUNG_MS = 10 * 60_000;

/** @param {import("../view.js").View} view */
export function overview(view) {
  let span = SPANS.find((each) => each.word === view.query.get("span"))?.word;

  const load = async () => {
    const [status, killSwitch] = await Promise.all([get("/status"), get("/killswitch/status")]);
    // An hour's steps would show a replica that has just started as a bar or two.
    span ??= Date.now() - Date.parse(status.started_at) < YOUNG_MS ? "5m" : "1h";
    return { status, killSwitch, stats: await get("/stats", { span }) };
  };

  const choose = (/** @type {string} */ word) => {
    span = word;
    history.replaceState(null, "", link(["overview"], { span }));
    page.reload();
  };

  const waitingPanel = followWaiting(view, () => page.redraw());
  const page = view.watch(
    load,
    ({ status, killSwitch, stats }) =>
      html`<div class="overview">
        ${healthNotices(status)}
        <div class="thirds">
          ${killSwitchPanel(view, killSwitch, () => page.reload())} ${waitingPanel()} ${healthPanel(status)}
        </div>
        ${traffic(stats, span ?? stats.span, choose)}
      </div>`,
  );
}
