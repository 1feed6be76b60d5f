// What became of a call that was tried.

import { html } from "../lib/lit-html.js";
import { badge, facts } from "../parts.js";
import { untrusted } from "../text.js";
import { link } from "../view.js";
import { joined } from "./policy-settings.js";

/**
 * @typedef {{reason: string, detail?: string, rule?: string, rules?: string[], path?: string, score?: number,
 *   via?: string[]}} Finding
 * @typedef {{action: string, rules: string[], policy: string, mode: string, agent: string | null, roles: string[],
 *   skipped: string[], findings: Finding[]}} Answer
 */

/** @type {Record<string, string>} */
const EFFECTS = {
  allow: "The call would go on unchanged.",
  warn: "The call would go on, with a warning on record.",
  rewrite: "The call would go on, with parts replaced.",
  ask: "The call would wait for a person's approval.",
  block: "The call would be refused.",
};

/** @type {Record<string, string>} */
const SKIPPED = {
  identity: "the agent is taken as admitted",
  "servers.names": "give a server",
  "servers.allow": "give a URL",
  egress: "give a URL",
  "approvals.http": "give a URL",
  "access.opa": "OPA is never called from here",
  pins: "see the Tools page",
};

/** @param {Answer} answer */
export function verdict({ action, rules, policy, mode, agent, roles, skipped, findings }) {
  const isOnlyReported = mode === "monitor" && action !== "allow";
  const unasked = (/** @type {string} */ key) =>
    html`<div><code>${key}</code> ${SKIPPED[key]}</div>`;
  return html`<h3>
      ${badge(action)} ${isOnlyReported ? "Only reported: in monitor mode, the call would go on." : EFFECTS[action]}
    </h3>
    ${findings.map(finding)}
    ${facts([
      ["Allowed by", findings.length ? "" : names(rules)],
      ["Policy", html`<a href=${link(["policy", policy])}>${untrusted(policy)}</a>`],
      ["Agent", agent === null ? "Not authenticated" : untrusted(agent)],
      ["Roles", names(roles)],
      [
        "Not asked",
        html`${skipped.map(unasked)}
          <div>Whatever rests on earlier calls, such as limits, sessions, flows and sequences; and the kill switch</div>`,
      ],
    ])}`;
}

/** @param {Finding} finding */
function finding({ reason, detail, rule, rules, path, score, via }) {
  return facts([
    ["Reason", html`<code>${reason}</code> ${untrusted(detail)}`],
    ["Rule", names(rules ?? (rule ? [rule] : []))],
    ["JSON path", path && html`<code>${untrusted(path)}</code>`],
    ["Score", score && `${score} of 100`],
    ["Disguised by", names(via ?? [])],
  ]);
}

/** @param {string[]} list */
function names(list) {
  return list.length ? joined(list.map(untrusted), ", ") : "";
}
