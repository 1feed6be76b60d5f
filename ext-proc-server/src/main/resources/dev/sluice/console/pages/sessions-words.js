// The API's tiers, levels and events, in plain words.

import { html } from "../lib/lit-html.js";
import { badge } from "../parts.js";
import { untrusted } from "../text.js";
import { link } from "../view.js";

/**
 * @typedef {import("../parts.js").Tone} Tone
 * @typedef {{at: string, kind: string, target: string, detail: string, score: number}} SessionEvent
 * @typedef {{label: string, tool: string, site?: string, at: string, monitored: boolean}} FlowLabel
 * @typedef {{source_match?: string, action_match?: string, expires_at: string}} FlowTrust
 * @typedef {{key: string, agent: string, client_ip: string, threat_score: number, escalation_level: string,
 *   airlock_tier: string, block_all: boolean, last_activity: string, flow_labels: FlowLabel[],
 *   flow_trusts: FlowTrust[], open_sequences: {name: string}[]}} Session
 * @typedef {Session & {in_flight: number, auto_recover_at: string, recent_events: SessionEvent[]}} Detail
 */

/** @type {Record<string, {tone: Tone, effect: string}>} */
export const TIERS = {
  none: { tone: "good", effect: "Only the policy decides what passes." },
  soft: { tone: "warn", effect: "Calls pass, and each is logged as a warning." },
  hard: {
    tone: "bad",
    effect: "Calls are refused and streams cut; the client can stay connected.",
  },
  drain: { tone: "bad", effect: "Nothing passes, and streams are cut." },
};

/** @type {Record<string, Tone>} */
const LEVELS = { elevated: "warn", high: "bad", critical: "bad" };

/** @type {Record<string, string>} */
const REASONS = {
  dlp_match: "a secret or other sensitive data",
  prompt_injection: "a prompt injection",
  tool_poisoning: "a changed or poisoned tool",
  tool_policy_deny: "a tool or an argument that the policy objects to",
  request_policy_deny: "a request that the policy does not allow",
  domain_blocklist: "a destination that the policy does not allow",
  tool_chain_blocked: "a risky chain of calls",
  cross_request_deny: "a secret sent in pieces",
};

/** @type {Record<string, [string, Tone]>} */
const KINDS = {
  block: ["blocked", "bad"],
  redact: ["redacted", "warn"],
  anomaly: ["noted", "warn"],
  terminate: ["terminated", "plain"],
  reset: ["reset", "plain"],
};

const FINDING = /^(\w+)( from the server)?(?: rule=(.*))? receipt=([\w-]+)$/s;
const MOVE = /^(\w+)->(\w+) \((.*)\)$/s;

/** @param {string} tier */
export function tierBadge(tier) {
  return badge(tier, TIERS[tier]?.tone);
}

/** @param {Session} session */
export function score({ threat_score: points, escalation_level: level }) {
  return html`${points.toFixed(1)} ${LEVELS[level] ? badge(level, LEVELS[level]) : ""}`;
}

/** @param {string} iso the API writes the year 1 for a time that there is not */
export function isStated(iso) {
  return !iso.startsWith("0001-");
}

/** @param {SessionEvent} event */
export function eventBadge(event) {
  return badge(...(KINDS[event.kind] ?? ["tier", "plain"]));
}

/** @param {SessionEvent} event */
export function eventWords({ kind, target, detail }) {
  const move = kind.startsWith("airlock_") && MOVE.exec(detail);
  if (move) {
    return html`From ${tierBadge(move[1])} to ${tierBadge(move[2])} ${cause(move[3])}`;
  }
  return kind === "terminate" || kind === "reset"
    ? html`Everything earlier was forgotten, ${untrusted(detail)}`
    : finding(target, detail);
}

/** @param {string} why a trigger, or "by" and an operator's name */
function cause(why) {
  if (why === "timer") {
    return "as its timer ended";
  }
  return why.startsWith("on_") ? `as the score was ${why.slice(3)}` : untrusted(why);
}

/**
 * A finding, with a link to its decision.
 * @param {string} target a tool or a method
 * @param {string} detail
 */
export function finding(target, detail) {
  const tool = target ? html`<code>${untrusted(target)}</code>: ` : "";
  const parts = FINDING.exec(detail);
  if (!parts) {
    return html`${tool}${untrusted(detail)}`;
  }
  const [, reason, fromServer, rule, receipt] = parts;
  const byRule = rule ? html` (rule <code>${untrusted(rule)}</code>)` : "";
  return html`${tool}${REASONS[reason] ?? reason}${fromServer}${byRule}.
    <a href=${link(["decisions", receipt])}>See the decision</a>`;
}
