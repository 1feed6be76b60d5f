// How this replica is, and what to do if it is unwell.

import { html } from "../lib/lit-html.js";
import { badge, facts } from "../parts.js";
import { time, untrusted } from "../text.js";
import { link } from "../view.js";

/**
 * @typedef {object} Status
 * @property {string} version
 * @property {boolean} ready
 * @property {"not_configured" | "up" | "down"} redis
 * @property {{current: boolean, loaded_at: string, policies: {mode: string}[]}} configuration
 */

/** @param {Status} status */
export function healthPanel({ version, ready, redis, configuration }) {
  const redisStates = {
    up: badge("up", "good"),
    down: badge("down", "bad"),
    not_configured: html`${badge("not used")} <small>state is local</small>`,
  };
  const loaded = configuration.current ? badge("loaded", "good") : badge("reload failed", "bad");
  const monitoring = configuration.policies.filter((policy) => policy.mode === "monitor").length;
  const modes = [
    [configuration.policies.length - monitoring, "enforcing"],
    [monitoring, "monitoring"],
  ].filter(([policies]) => policies);
  return html`<section class="panel">
    <h2>Health</h2>
    ${facts([
      [
        "Replica",
        html`${ready ? badge("ready", "good") : badge("not ready", "warn")} <small>${untrusted(version)}</small>`,
      ],
      ["Redis", redisStates[redis]],
      [
        "Configuration",
        html`${loaded} ${configuration.current ? html`<small>${time(configuration.loaded_at)}</small>` : ""}`,
      ],
      [
        "Policies",
        html`<a href=${link(["policy"])}>${modes.map((mode) => mode.join(" ")).join(", ")}</a>`,
      ],
    ])}
  </section>`;
}

/** @param {Status} status */
export function healthNotices({ redis, configuration }) {
  const redisIsDown = html`<div class="notice bad" role="alert">
    <strong>Redis does not answer.</strong> Until it does, <code>redis.on_failure</code> decides the calls that need it, and
    changes do not reach other replicas. Check Redis and the way to it; <code>sluice doctor</code> tests both.
    Sluice reconnects by itself.
  </div>`;
  const reloadFailed = html`<div class="notice bad" role="alert">
    <strong>The configuration has a mistake.</strong> The policies and tokens loaded at
    ${time(configuration.loaded_at)} stay in force. <code>sluice check</code> and Sluice's log name the line. Sluice
    reloads once it is mended. Until then, a restart would fail.
  </div>`;
  return html`${redis === "down" ? redisIsDown : ""}${configuration.current ? "" : reloadFailed}`;
}
