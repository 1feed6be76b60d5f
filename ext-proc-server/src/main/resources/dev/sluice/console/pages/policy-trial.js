// The box in which a call is tried against a policy.

import { ApiError, post } from "../api.js";
import { html } from "../lib/lit-html.js";
import { problem } from "../parts.js";
import { untrusted, visible } from "../text.js";
import { verdict } from "./policy-verdict.js";

/** @typedef {{id: string, label: string, fields: {route?: string, policy?: string}}} Target */

const CALLER = ["groups", "scopes", "claims", "address", "url"];
const MESSAGE =
  '{"jsonrpc": "2.0", "id": 1, "method": "resources/read", "params": {"uri": "file:///notes.txt"}}';

/**
 * What was typed outlasts a move to another policy, but not a sign-out.
 * @type {WeakMap<object, Record<string, string>>}
 */
const drafts = new WeakMap();

/**
 * @param {import("../view.js").View} view
 * @param {string} shownPolicy empty on the list of routes
 * @param {() => void} redraw
 */
export function trialBox(view, shownPolicy, redraw) {
  if (!view.may("approver")) {
    return () =>
      html`<h2>Try a call</h2>
        <p>This needs the role <strong>approver</strong>, which your token lacks. Sign in with one that has it,
          or run <code>sluice explain</code> on the configuration file.</p>`;
  }
  const draft = drafts.get(view.operator) ?? { form: "tool" };
  drafts.set(view.operator, draft);
  draft.target = shownPolicy ? ofPolicy(shownPolicy).id : "";
  const startsOpen = CALLER.some((name) => draft[name]);
  /** @type {{busy?: boolean, answer?: any, failure?: unknown, field?: string, fault?: string}} */
  let outcome = {};

  // A verdict must never stand beside a call other than its own.
  const edited = (/** @type {any} */ event) => {
    draft[event.target.name] = event.target.value;
    outcome = {};
    redraw();
  };

  const submit = async (/** @type {Event} */ event, /** @type {Target} */ target) => {
    event.preventDefault();
    const mine = { busy: true };
    outcome = mine;
    redraw();
    const result = await post("/explain", requestOf(draft, target)).then(
      (answer) => ({ answer }),
      refusalOf,
    );
    if (outcome === mine && !view.ended.aborted) {
      outcome = result;
      redraw();
      const faulty = document.getElementById(`trial-${outcome.field}`);
      faulty?.closest("details")?.setAttribute("open", "");
      faulty?.focus();
      (faulty ?? document.getElementById("trial-outcome"))?.scrollIntoView({ block: "nearest" });
    }
  };

  /**
   * @param {string} name
   * @param {string} label
   * @param {string} example
   * @param {number} [rows] for JSON
   */
  const field = (name, label, example, rows) => {
    const id = `trial-${name}`;
    const isWrong = outcome.field === name;
    // Pico marks "false" as found right, and leaves an empty value alone.
    const invalid = isWrong ? "true" : "";
    const value = draft[name] ?? "";
    const control = rows
      ? html`<textarea id=${id} name=${name} rows=${rows} placeholder=${example} .value=${value}
          aria-invalid=${invalid} aria-describedby="${id}-fault"></textarea>`
      : html`<input id=${id} name=${name} placeholder=${example} .value=${value}
          aria-invalid=${invalid} aria-describedby="${id}-fault">`;
    return html`<div>
      <label for=${id}>${label}</label>${control}
      <div id="${id}-fault" class="policy-fault" role="alert">${isWrong ? untrusted(outcome.fault) : ""}</div>
    </div>`;
  };

  const form = (/** @type {string} */ value, /** @type {string} */ label) =>
    html`<label><input type="radio" name="form" value=${value} .checked=${draft.form === value}>${label}</label>`;

  return (/** @type {import("./policy.js").Listing} */ listing) => {
    const routes = listing.routes.filter((row) => row.mode).map(ofRoute);
    const policies = listing.policies.map((each) => ofPolicy(each.name));
    const target =
      [...routes, ...policies].find((each) => each.id === draft.target) ?? ofPolicy("default");
    const option = (/** @type {Target} */ { id, label }) =>
      html`<option value=${id} .selected=${id === target.id}>${label}</option>`;
    return html`<h2>Try a call</h2>
      <p class="policy-aside">Nothing is sent to a server, counted or recorded.</p>
      <form autocomplete="off" autocapitalize="off" spellcheck="false" @input=${edited}
          @submit=${(/** @type {Event} */ event) => submit(event, target)}>
        <label for="trial-target">Route or policy</label>
        <select id="trial-target" name="target">
          <optgroup label="Routes">${routes.map(option)}</optgroup>
          <optgroup label="Policies">${policies.map(option)}</optgroup>
        </select>
        <div class="policy-pair">${field("agent", "Agent", "Not authenticated")}${field("server", "Server", "Cluster")}</div>
        <div class="actions" role="radiogroup" aria-label="What to try">
          ${form("tool", "A tool call")}${form("message", "A whole message")}
        </div>
        ${
          draft.form === "tool"
            ? html`${field("tool", "Tool", "read_file")}${field("arguments", "Arguments (JSON)", '{"path": "notes.txt"}', 3)}`
            : field("message", "Message (JSON-RPC)", MESSAGE, 6)
        }
        <details ?open=${startsOpen}>
          <summary>Groups, scopes, claims, address and URL</summary>
          <div class="policy-pair">${field("groups", "Groups", "ops, finance")}${field("scopes", "Scopes", "read, write")}</div>
          ${field("claims", "Claims (JSON)", '{"tenant": "acme"}', 2)} ${field("address", "Client's address", "10.0.0.7")}
          ${field("url", "URL (not contacted)", "https://mcp.example.com/mcp")}
        </details>
        <button aria-busy=${Boolean(outcome.busy)}>Try it</button>
      </form>
      <div id="trial-outcome" aria-live="polite">
        ${outcome.failure ? problem(outcome.failure) : ""}${outcome.answer ? verdict(outcome.answer) : ""}
      </div>`;
  };
}

/**
 * @param {string} name
 * @returns {Target}
 */
function ofPolicy(name) {
  return { id: `policy ${name}`, label: name, fields: { policy: name } };
}

/**
 * @param {import("./policy.js").RouteRow} row
 * @returns {Target}
 */
function ofRoute({ route, policy, chosen_by }) {
  const fields = chosen_by === "gateway" ? { route, policy } : { route };
  return {
    id: JSON.stringify(fields),
    label: `${visible(route) || "No name"} (${policy})`,
    fields,
  };
}

/**
 * JSON goes as it was typed: parsing it here would round numbers and drop repeated keys.
 * @param {Record<string, string>} draft
 * @param {Target} target
 */
function requestOf(draft, target) {
  const { agent, server, tool, message, claims, address, url } = draft;
  const names = (text = "") =>
    text
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean);
  const call =
    draft.form === "tool" ? { tool, arguments: draft.arguments } : { message: message ?? "" };
  return {
    ...target.fields,
    ...call,
    agent,
    server,
    claims,
    address,
    url,
    groups: names(draft.groups),
    scopes: names(draft.scopes),
  };
}

/** @param {unknown} error whose message starts with the field at fault, if one is */
function refusalOf(error) {
  const [, field, why] =
    (error instanceof ApiError && error.status === 400 && /^(\w+): (.*)/.exec(error.message)) || [];
  return field && document.getElementById(`trial-${field}`)
    ? { field, fault: `${why[0].toUpperCase()}${why.slice(1)}.` }
    : { failure: error };
}
