// What is in force: on each route, or in one policy.

import { ApiError, get, path } from "../api.js";
import { html } from "../lib/lit-html.js";
import { badge, empty, table } from "../parts.js";
import { time, untrusted } from "../text.js";
import { link } from "../view.js";
import { modeBadge, settingsPanel } from "./policy-settings.js";
import { trialBox } from "./policy-trial.js";

/**
 * @typedef {{route: string, policy: string, chosen_by: string, mode?: string, overrides?: string,
 *   last_seen?: string}} RouteRow
 * @typedef {{policies: {name: string, mode: string}[], routes: RouteRow[], routes_truncated: boolean}} Listing
 */

const REFRESH_MS = 5000;

/** @type {Record<string, unknown>} */
const CHOSEN_BY = {
  gateway: "Named in the gateway",
  routes: html`Listed under <code>routes</code>`,
  name: "Same name as the route",
  default: "Names no policy",
};

/** @param {import("../view.js").View} view */
export function policy(view) {
  const name = view.args[0] ?? "";
  const settings = settingsPanel(() => watch.redraw());
  const trial = trialBox(view, name, () => watch.redraw());
  const load = async () => {
    const [status, listing, described] = await Promise.all([
      get("/status"),
      get("/policies"),
      describe(name),
    ]);
    return { configuration: status.configuration, listing, described };
  };
  const watch = view.watch(
    load,
    ({ configuration, listing, described }) => {
      const gone = empty(
        "No policy in force has this name",
        "It may have been renamed or removed. Choose one above.",
      );
      const chosen = described ? settings(described, listing.routes) : gone;
      return html`${freshness(configuration)} ${choices(listing, name)}
        <div class="policy-columns">
          <section class="panel">${name ? chosen : routes(listing)}</section>
          <section class="panel policy-trial">${trial(listing)}</section>
        </div>`;
    },
    REFRESH_MS,
  );
}

/** @param {string} name */
async function describe(name) {
  try {
    return name ? await get(path`/policies/${name}`) : undefined;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return undefined;
    }
    throw error;
  }
}

/** @param {{current: boolean, loaded_at: string}} configuration */
function freshness({ current, loaded_at }) {
  return current
    ? html`<p class="policy-aside">In force on this replica since ${time(loaded_at)}.</p>`
    : html`<div class="notice bad" role="alert">
        <strong>The last reload failed, so the file is not in force.</strong>
        This page shows what still is: the policies loaded at ${time(loaded_at)}.
        Run <code>sluice check</code> on the file, and mend what it reports.
      </div>`;
}

/**
 * @param {Listing} listing
 * @param {string} current
 */
function choices({ policies }, current) {
  const choice = (/** @type {string} */ name) =>
    html`<a href=${link(name ? ["policy", name] : ["policy"])} aria-current=${name === current ? "page" : "false"}
      >${name ? untrusted(name) : "All routes"}</a>`;
  return html`<nav class="policy-choices" aria-label="Policies">
    ${choice("")} <span class="policy-aside">Policies:</span> ${policies.map((each) => choice(each.name))}
  </nav>`;
}

/** @param {Listing} listing */
function routes({ routes, routes_truncated }) {
  /** @type {[string, (row: RouteRow) => unknown][]} */
  const columns = [
    ["Route", (row) => (row.route ? untrusted(row.route) : html`<em>No name</em>`)],
    [
      "Policy",
      (row) => html`${row.mode ? policyLink(row.policy) : untrusted(row.policy)}${why(row)}`,
    ],
    ["Mode", (row) => (row.mode ? modeBadge(row.mode) : badge("no such policy", "bad"))],
    ["Last seen", (row) => (row.last_seen ? time(row.last_seen) : "Not yet")],
  ];
  const none = empty(
    "No routes yet",
    html`Send a call through the gateway, or list a route under <code>routes</code> in the configuration.`,
  );
  return html`<h2>Routes</h2>
    ${routes.length ? table("The policy on each route", columns, routes) : none}
    ${routes_truncated ? html`<div class="notice warn">Only the first 1,000 routes with traffic are listed.</div>` : ""}
    <p class="policy-aside">
      These are listed in the configuration, or have had a call on this replica since it started. Any other route
      gets the policy that it names in the gateway, else the one of its own name, else ${policyLink("default")}.
    </p>`;
}

/** @param {RouteRow} row */
function why({ chosen_by, overrides, mode }) {
  return html`<small class="policy-aside"
    >${CHOSEN_BY[chosen_by]}${overrides ? html`, over ${policyLink(overrides)} under <code>routes</code>` : ""}${
      mode ? "" : ". Every call is refused until you declare the policy, or mend the name."
    }</small>`;
}

/** @param {string} name */
function policyLink(name) {
  return html`<a href=${link(["policy", name])}>${untrusted(name)}</a>`;
}
