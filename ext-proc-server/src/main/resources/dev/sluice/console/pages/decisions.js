// The list of decisions. It shows one page at a time, so its size never depends on the traffic.

import { ApiError, get } from "../api.js";
import { html } from "../lib/lit-html.js";
import { empty, problem, table } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link, View } from "../view.js";
import { filterForm, filtersIn } from "./decisions-filters.js";
import { actionOf, oneDecision } from "./decisions-one.js";

/** @typedef {import("./decisions-one.js").Decision} Decision */
/**
 * @typedef {object} Page an answer of GET /logs
 * @property {Decision[]} decisions
 * @property {string} [next]
 * @property {string} follow
 * @property {boolean} more
 * @property {"all" | "one"} replicas
 * @property {number} skipped_lines
 * @property {string[]} notes
 */

const ROWS = 50;
const POLL_MS = 1000;
const LONGEST_CELL = 60;

/** @type {[string, (row: Decision) => unknown][]} */
const COLUMNS = [
  [
    "Time",
    (row) =>
      row.receipt
        ? html`<a href=${link(["decisions", row.receipt])}>${time(row.time)}</a>`
        : time(row.time),
  ],
  ["Action", actionOf],
  ["Reason", (row) => brief(row.reason)],
  ["Agent", (row) => brief(row.agent)],
  ["Call", (row) => brief(row.tool ?? row.findings[0]?.tool ?? row.method)],
  ["Server", (row) => brief(row.server)],
  ["Direction", (row) => brief(row.direction)],
];

/** @param {View} view */
export function decisions(view) {
  if (view.args[0]) {
    oneDecision(view, view.args[0]);
    return;
  }
  // The form is drawn once and the list apart from it, so that no poll touches what is typed.
  const filters = filtersIn(view.query);
  const place = document.createElement("div");
  place.className = "decisions";
  view.show(html`${filterForm(filters)}${place}`);
  list(new View(place, view.operator, view.args, view.query, view.ended), place, filters);
}

/**
 * @param {View} view
 * @param {HTMLElement} place
 * @param {Record<string, string>} filters
 */
function list(view, place, filters) {
  const cursor = view.query.get("cursor") ?? "";
  /** @type {Page | undefined} */
  let shown;
  let isPaused = false;
  // A row must not change under someone who is about to open it.
  const isAimedAt = () => place.querySelector("table a:hover, table a:focus") !== null;

  const load = async () => {
    if (!shown) {
      shown = await get("/logs", { ...filters, cursor, limit: ROWS });
    } else if (!isPaused && !isAimedAt()) {
      const fresh = await refreshed(shown, filters);
      shown = isPaused || isAimedAt() ? shown : fresh;
    }
    return /** @type {Page} */ (shown);
  };
  const toggle = () => {
    isPaused = !isPaused;
    watched.redraw();
  };
  const liveControls = () => {
    const state = isPaused ? "Paused" : isAimedAt() ? "Held while you are on a row" : "Live";
    return html`<button type="button" class="outline secondary" @click=${toggle}>${isPaused ? "Resume" : "Pause"}</button>
      <span class="state ${state === "Live" ? "good" : "plain"}">${state}</span>`;
  };
  const draw = (/** @type {Page} */ page) => {
    const older =
      page.next &&
      html`<a rel="next" href=${link(["decisions"], { ...filters, cursor: page.next })}>Older</a>`;
    const newest = html`<a href=${link(["decisions"], filters)}>Newest</a>
      <span class="state plain">An older page, which stays as it is</span>`;
    return html`<div class="actions">${cursor ? newest : liveControls()} ${older}</div>
      ${notes(page)}
      ${page.decisions.length ? table("Decisions, newest first", COLUMNS, page.decisions) : nothing(filters, cursor)}
      <div class="actions"><small>${coverage(page)}</small> ${older}</div>`;
  };
  const watched = view.watch(
    () => load().catch(refusal),
    (answer) => (answer instanceof ApiError ? refused(answer) : draw(answer)),
    cursor ? 0 : POLL_MS,
  );
}

/**
 * Asking whether anything has arrived is cheap with any filter. Only if so is the page read again,
 * which also means that a flood leaves no backlog to work through.
 * @param {Page} page
 * @param {Record<string, string>} filters
 * @returns {Promise<Page>}
 */
async function refreshed(page, filters) {
  /** @type {Page} */
  const news = await get("/logs", { ...filters, follow: page.follow, limit: 1 });
  if (news.decisions.length || news.more || news.replicas !== page.replicas) {
    return get("/logs", { ...filters, limit: ROWS });
  }
  return { ...page, follow: news.follow, notes: [...new Set([...page.notes, ...news.notes])] };
}

/** @param {unknown} error */
function refusal(error) {
  if (error instanceof ApiError && error.status === 400) {
    return error;
  }
  throw error;
}

/** @param {ApiError} error */
function refused(error) {
  return html`${problem(error)}<p>Correct the filter above, or <a href="#/decisions">show all decisions</a>.</p>`;
}

/** @param {string} [text] */
function brief(text = "") {
  const characters = [...text];
  return untrusted(
    characters.length > LONGEST_CELL ? `${characters.slice(0, LONGEST_CELL).join("")}…` : text,
  );
}

/** @param {Page} page */
function notes(page) {
  const skipped = `Lines skipped, because they are torn or not receipts: ${count(page.skipped_lines)}.`;
  const all = page.skipped_lines ? [...page.notes, skipped] : page.notes;
  return all.map((note) => html`<div class="notice warn">${untrusted(note)}</div>`);
}

/** @param {Page} page */
function coverage(page) {
  return page.replicas === "all"
    ? "From this replica's receipts, and the recent decisions of the others."
    : "From this replica's receipts only.";
}

/**
 * @param {Record<string, string>} filters
 * @param {string} cursor
 */
function nothing(filters, cursor) {
  if (cursor) {
    return empty("Nothing older is left", "Go back to the newest decisions.");
  }
  if (Object.keys(filters).length) {
    return empty(
      "No decision matches",
      html`Names must be exact. Change a filter, or <a href="#/decisions">show all</a>.`,
    );
  }
  return empty(
    "No decisions yet",
    html`Send a call through the gateway, and it shows here. If none does, check <code>receipts.enabled</code> and
      <code>receipts.decisions</code>.`,
  );
}
