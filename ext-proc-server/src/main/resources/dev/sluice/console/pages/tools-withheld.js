// A pin does not know its policy, so the list can only say which policies hold new tools back.

import { get, path } from "../api.js";
import { html } from "../lib/lit-html.js";
import { badge } from "../parts.js";
import { untrusted } from "../text.js";
import { link } from "../view.js";

/** @returns {Promise<string[]>} the enforcing policies of known routes that withhold new tools */
export async function withholdingPolicies() {
  /** @type {{routes: {policy: string, mode?: string}[]}} */
  const { routes } = await get("/policies");
  const names = new Set(routes.filter((row) => row.mode === "enforce").map((row) => row.policy));
  const policies = await Promise.all([...names].map((name) => get(path`/policies/${name}`)));
  return policies.filter(withholdsNew).map((policy) => policy.name);
}

/** @param {import("./policy-settings.js").Described} policy */
function withholdsNew({ settings }) {
  return settings.find(({ key }) => key === "pins.on_new")?.parts.at(-1)?.value === "withhold";
}

/** @param {string[]} policies */
export function withheldNotice(policies) {
  const named = (/** @type {string} */ name, /** @type {number} */ at) =>
    html`${at ? ", " : ""}<a href=${link(["policy", name])}>${untrusted(name)}</a>`;
  return html`<div class="notice warn">
    <strong>New tools are withheld</strong> on the routes of ${policies.map(named)}. There, a tool that is only
    ${badge("pinned")} cannot be used until someone opens it here and approves it.
  </div>`;
}
