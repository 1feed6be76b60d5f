// One decision: why it was made, what to change if it was wrong, and its receipt.

import { ApiError, get, path } from "../api.js";
import { html } from "../lib/lit-html.js";
import { badge, empty, facts, problem, snippet } from "../parts.js";
import { time, untrusted } from "../text.js";
import { link } from "../view.js";

/** @typedef {{advice: string, key?: string, yaml?: string, page?: string}} Remedy */
/**
 * @typedef {object} Finding
 * @property {string} reason
 * @property {string} [detail]
 * @property {string} [rule]
 * @property {string} [tool]
 * @property {string} [path]
 * @property {string[]} [rules]
 * @property {number} [score]
 * @property {string[]} [via]
 * @property {Record<string, string>} rule_reasons
 * @property {Remedy} remedy
 */
/**
 * @typedef {"reason" | "direction" | "route" | "policy" | "agent" | "identity_source" | "client_address" | "server"
 *   | "protocol" | "method" | "tool" | "receipt" | "request_id" | "replica"} Name
 * @typedef {{time: string, action: string, monitored: boolean, findings: Finding[]}
 *   & Partial<Record<Name, string>>} Decision
 */

/** The most that a receipt records. */
const MOST_FINDINGS = 8;

/** @param {Decision} decision */
export function actionOf({ action, monitored }) {
  return monitored && action !== "allow" ? badge(`would ${action}`, "plain") : badge(action);
}

/**
 * @param {import("../view.js").View} view
 * @param {string} receipt
 */
export function oneDecision(view, receipt) {
  const load = async () => {
    try {
      return /** @type {Decision} */ (await get(path`/logs/${receipt}`));
    } catch (error) {
      if (error instanceof ApiError && (error.status === 400 || error.status === 404)) {
        return error;
      }
      throw error;
    }
  };
  const watched = view.watch(
    load,
    (answer) => html`<p><a href="#/decisions">All decisions</a></p>
      ${answer instanceof ApiError ? missing(answer, () => watched.reload()) : details(answer)}`,
    0,
  );
}

/**
 * @param {ApiError} error
 * @param {() => void} retry
 */
function missing(error, retry) {
  const advice = html`Check the id. The decision may be another replica's, past <code>receipts.retention</code>, or not
    written yet.`;
  return html`${problem(new ApiError(error.status, error.message.replace(/\.$/, "")))}
    ${empty("Nothing to show", advice)}
    <button type="button" class="outline secondary" @click=${retry}>Look again</button>`;
}

/** @param {Decision} decision */
function details(decision) {
  const { findings } = decision;
  const monitored = html`<div class="notice plain">The policy was in monitor mode, so the message passed unchanged.</div>`;
  const partial = html`<p>A receipt holds the first ${MOST_FINDINGS} findings. There may have been more.</p>`;
  return html`<div class="decision">
    <h2>${actionOf(decision)} ${untrusted(decision.tool ?? decision.method)} <small>${time(decision.time)}</small></h2>
    ${decision.monitored && findings.length ? monitored : ""}
    ${findings.length ? findings.map((each) => finding(each, decision)) : html`<p>No check objected to this message.</p>`}
    ${findings.length >= MOST_FINDINGS ? partial : ""}
    <div class="panels">${message(decision)} ${receiptOf(decision)}</div>
  </div>`;
}

/** @param {string} [value] */
function text(value) {
  return value && untrusted(value);
}

/** @param {string} [value] */
function code(value) {
  return value && html`<code>${untrusted(value)}</code>`;
}

/**
 * @param {string} name
 * @param {string} [value]
 */
function filterLink(name, value) {
  return value && html`<a href=${link(["decisions"], { [name]: value })}>${untrusted(value)}</a>`;
}

/**
 * @param {Finding} found
 * @param {Decision} decision
 */
function finding(found, decision) {
  const rule = (/** @type {string} */ id) =>
    html`<div>${code(id)} ${Object.hasOwn(found.rule_reasons, id) ? text(found.rule_reasons[id]) : "No longer loaded"}</div>`;
  const { advice, key, yaml, page } = found.remedy;
  return html`<section class="panel">
    <h3>${untrusted((found.detail ?? found.reason).replace(/^./, (first) => first.toUpperCase()))}</h3>
    ${facts([
      ["Reason", filterLink("reason", found.reason)],
      ["Rule", found.rules ? found.rules.map(rule) : code(found.rule)],
      ["Tool", text(found.tool)],
      ["JSON path", code(found.path)],
      ["Score", found.score && `${found.score} of 100`],
      ["Disguised by", text(found.via?.join(", "))],
    ])}
    <h4>If this was a false alarm</h4>
    <p>${untrusted(advice)}</p>
    ${key && html`<p>${yaml ? "It goes under" : "The key is"} ${code(key)}.</p>`}
    ${yaml && snippet("the exemption", yaml)}
    ${page && html`<p><a href=${addressOf(page, decision, found.tool ?? decision.tool)}>Open the ${page} page</a></p>`}
  </section>`;
}

/**
 * @param {string} page
 * @param {Decision} decision
 * @param {string} [tool]
 */
function addressOf(page, { policy, agent }, tool) {
  if (page === "tools" && tool) {
    return link([page], { search: tool });
  }
  if (page === "sessions" && agent) {
    return link([page], { name: agent });
  }
  return link(page === "policy" && policy ? [page, policy] : [page]);
}

/** @param {Decision} decision */
function message(decision) {
  const { policy } = decision;
  return html`<section class="panel">
    <h3>The message</h3>
    ${facts([
      ["Policy", policy && html`<a href=${link(["policy", policy])}>${untrusted(policy)}</a>`],
      ["Route", filterLink("route", decision.route)],
      ["Agent", filterLink("agent", decision.agent)],
      ["Known by", text(decision.identity_source)],
      ["Address", text(decision.client_address)],
      ["Server", filterLink("server", decision.server)],
      ["Protocol", text(decision.protocol ?? "mcp")],
      ["Direction", text(decision.direction)],
      ["Method", text(decision.method)],
      ["Tool", filterLink("tool", decision.tool)],
    ])}
  </section>`;
}

/** @param {Decision} decision */
function receiptOf(decision) {
  return html`<section class="panel">
    <h3>The receipt</h3>
    ${facts([
      ["Id", code(decision.receipt)],
      ["Request", code(decision.request_id)],
      ["Time", text(decision.time)],
      ["Replica", text(decision.replica)],
    ])}
    <p>This page checks no signature. To verify the chain that holds the receipt, run this on the
      <code>data_dir</code> of the replica that made it:</p>
    ${snippet("the command", "sluice verify data/receipts --key first-key.hex")}
    <p><small>The file holds the chain's first public key, which <code>sluice receipts keys</code> lists. Without a key,
      the check shows that the chain is whole, but not who signed it.</small></p>
  </section>`;
}
