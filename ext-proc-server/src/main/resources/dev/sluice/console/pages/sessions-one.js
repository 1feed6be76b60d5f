// One session: why it is in its tier, what it has done, and what it has read.

import { ApiError, get, path } from "../api.js";
import { html } from "../lib/lit-html.js";
import { badge, empty, facts, table } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link } from "../view.js";
import { labelActions, tierActions } from "./sessions-actions.js";
import {
  eventBadge,
  eventWords,
  finding,
  isStated,
  score,
  TIERS,
  tierBadge,
} from "./sessions-words.js";

/**
 * @typedef {import("./sessions-words.js").Detail} Detail
 * @typedef {{tier: string, trigger?: string, entered_at: string, evidence_target?: string, evidence_detail?: string,
 *   evidence_at: string, next_deescalation_tier?: string, next_deescalation_at: string}} Explanation
 */

/** @type {[string, (event: import("./sessions-words.js").SessionEvent) => unknown][]} */
const TIMELINE = [
  ["Time", (event) => time(event.at)],
  ["Event", eventBadge],
  ["Detail", eventWords],
  ["Points", (event) => (event.score ? `+${event.score}` : "0")],
];

/**
 * @param {import("../view.js").View} view
 * @param {string} key
 */
export function oneSession(view, key) {
  /** @returns {unknown} */
  const draw = (/** @type {[Detail, Explanation] | undefined} */ found) =>
    html`<div class="session">
      <p><a href=${link(["sessions"])}>All sessions</a></p>
      <h2 class="session-name" tabindex="-1">${untrusted(key)}</h2>
      ${found ? sections(...found) : empty("No such session", "Idle ones are forgotten. Look for it among the decisions.")}
      <p><a href=${link(["decisions"], { agent: key })}>All decisions about this caller</a></p>
    </div>`;
  const sections = (/** @type {Detail} */ session, /** @type {Explanation} */ why) =>
    html`${explanation(session, why)}
      ${
        view.may("admin")
          ? tierActions(session, reload)
          : html`<p><small>To release or terminate a session, sign in with a token that has the role admin.</small></p>`
      }
      <div class="panels">
        <section class="panel"><h3>Now</h3>${standing(session)}</section>
        <section class="panel"><h3>Flow labels</h3>${labels(session)}
          ${view.may("admin") && session.flow_labels.length ? labelActions(session, reload) : ""}</section>
      </div>
      <h3>Timeline</h3>
      ${timeline(session)}`;
  const { reload } = view.watch(() => load(key), draw);
}

/**
 * @param {string} key
 * @returns {Promise<[Detail, Explanation] | undefined>}
 */
async function load(key) {
  try {
    return await Promise.all([get(path`/sessions/${key}`), get(path`/sessions/${key}/explain`)]);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return undefined;
    }
    throw error;
  }
}

/**
 * @param {Detail} session
 * @param {Explanation} why
 */
function explanation(session, why) {
  const { tone, effect } = TIERS[why.tier];
  const headline = { none: "Not held back.", soft: "Watched." }[why.tier] ?? "Quarantined.";
  const isHeld = why.tier !== "none";
  return html`<div class="notice session-why ${tone}">
    <p><strong>${headline}</strong> ${effect}</p>
    ${isHeld ? html`<p>${entry(why)} ${exit(session, why)}</p>` : ""}
    ${
      why.evidence_detail
        ? html`<p>${isHeld ? "The last finding before that" : "Its latest finding"}, at ${time(why.evidence_at)},
            was in ${finding(why.evidence_target ?? "", why.evidence_detail)}</p>`
        : ""
    }
  </div>`;
}

/** @param {Explanation} why */
function entry({ tier, trigger = "", entered_at: at }) {
  if (trigger === "manual") {
    return html`It has been in the tier ${tier}, which an operator set, since ${time(at)}.`;
  }
  return trigger === "timer"
    ? html`It stepped down to the tier ${tier} at ${time(at)}, when a timer ended.`
    : html`It entered the tier ${tier} at ${time(at)}, because its score was ${trigger.replace("on_", "")}.`;
}

/**
 * @param {Detail} session
 * @param {Explanation} why
 */
function exit(
  { auto_recover_at: opens },
  { next_deescalation_tier: next, next_deescalation_at: at },
) {
  if (!next) {
    return "No timer runs: it stays until an operator releases it.";
  }
  const later =
    isStated(opens) && opens !== at ? html`, and calls pass again at ${time(opens)}` : "";
  return html`A timer lowers it to ${next} at ${time(at)}${later}.`;
}

/** @param {Detail} session */
function standing(session) {
  const begun = session.open_sequences.map((each) => each.name).join(", ");
  return facts([
    ["Tier", tierBadge(session.airlock_tier)],
    ["Score", score(session)],
    ["Known by", session.agent ? "its identity" : "its address, which other callers may share"],
    ["Address", session.client_ip && untrusted(session.client_ip)],
    ["Last active", html`${time(session.last_activity)} <small>or up to 5 minutes later</small>`],
    ["Open requests", html`${count(session.in_flight)} <small>on this replica</small>`],
    ["Sequences begun", begun && untrusted(begun)],
  ]);
}

/** @param {Detail} session */
function labels({ flow_labels: carried, flow_trusts: trusts }) {
  const label = (/** @type {import("./sessions-words.js").FlowLabel} */ each) =>
    html`<li>${badge(each.label, each.label === "untrusted" ? "warn" : "plain")}
      from <code>${untrusted(each.tool)}</code>${each.site ? html` on ${untrusted(each.site)}` : ""}
      at ${time(each.at)}${each.monitored ? ", in monitor mode" : ""}</li>`;
  const trust = (/** @type {import("./sessions-words.js").FlowTrust} */ each) =>
    html`<li>${badge("trust", "good")} from <code>${untrusted(each.source_match || "*")}</code>
      to <code>${untrusted(each.action_match || "*")}</code> until ${time(each.expires_at)}</li>`;
  return html`<p>${
    carried.length
      ? "What it has read. After both untrusted and private reads, the policy may stop a call that can send data out."
      : "None. A session gets one when it reads something untrusted or private."
  }</p>
    ${carried.length + trusts.length ? html`<ul class="session-labels">${carried.map(label)}${trusts.map(trust)}</ul>` : ""}`;
}

/** @param {Detail} session */
function timeline({ recent_events: events }) {
  return events.length
    ? table("The latest events, newest first", TIMELINE, events.toReversed())
    : empty("Nothing counts against this session", "Its allowed calls are among the decisions.");
}
