// The filters of the list. They live in the address, so a view can be shared, and Back undoes one.

import { html } from "../lib/lit-html.js";
import { link } from "../view.js";

/** @typedef {{name: string, label: string, choices?: string[], example?: string}} Field */

/** @type {Field[]} */
const USUAL = [
  { name: "action", label: "Action", choices: ["block", "ask", "rewrite", "warn", "allow"] },
  { name: "reason", label: "Reason", example: "such as dlp_match" },
  { name: "agent", label: "Agent" },
  { name: "tool", label: "Tool" },
  { name: "since", label: "Since", example: "such as 15m" },
];

/** @type {Field[]} */
const FURTHER = [
  { name: "direction", label: "Direction", choices: ["request", "response"] },
  { name: "server", label: "Server or domain" },
  { name: "route", label: "Route" },
  { name: "receipt", label: "Receipt id" },
  { name: "until", label: "Until", example: "an age, or UTC time" },
];

const SLOW = html`<small>Servers are not indexed. If this is slow, fill in Since as well.</small>`;

/**
 * @param {URLSearchParams | FormData} source
 * @returns {Record<string, string>} those that are set
 */
export function filtersIn(source) {
  const all = [...USUAL, ...FURTHER].map(({ name }) => [name, String(source.get(name) ?? "")]);
  return Object.fromEntries(all.filter(([, value]) => value !== ""));
}

/** @param {Record<string, string>} filters */
export function filterForm(filters) {
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const wanted = filtersIn(new FormData(/** @type {HTMLFormElement} */ (event.target)));
    const receipt = wanted.receipt?.trim();
    location.hash = receipt ? link(["decisions", receipt]) : link(["decisions"], wanted);
  };
  const fields = (/** @type {Field[]} */ some) =>
    html`<div class="filter-row">${some.map((each) => field(each, filters[each.name] ?? ""))}</div>`;
  return html`<form class="decision-filters" aria-label="Filters" @submit=${submit}>
    ${fields(USUAL)}
    <div class="actions">
      <button>Filter</button>
      ${Object.keys(filters).length ? html`<a href="#/decisions">Clear</a>` : ""}
    </div>
    <details ?open=${FURTHER.some(({ name }) => name in filters)}>
      <summary>More filters, or a receipt id</summary>
      ${fields(FURTHER)}
    </details>
    ${filters.server && !filters.since ? SLOW : ""}
  </form>`;
}

/**
 * @param {Field} field
 * @param {string} value
 */
function field({ name, label, choices, example = "" }, value) {
  const option = (/** @type {string} */ choice) =>
    html`<option ?selected=${choice === value.toLowerCase()}>${choice}</option>`;
  const control = choices
    ? html`<select id="filter-${name}" name=${name}><option value="">any</option>${choices.map(option)}</select>`
    : html`<input id="filter-${name}" name=${name} value=${value} placeholder=${example} autocapitalize="none"
        spellcheck="false">`;
  return html`<div><label for="filter-${name}">${label}</label>${control}</div>`;
}
