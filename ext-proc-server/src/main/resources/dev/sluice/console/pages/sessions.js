// The list of sessions, the most troubling first.

import { get } from "../api.js";
import { html } from "../lib/lit-html.js";
import { empty, showMore, table } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link } from "../view.js";
import { oneSession } from "./sessions-one.js";
import { score, TIERS, tierBadge } from "./sessions-words.js";

/** @typedef {import("./sessions-words.js").Session} Session */

const EVERY_MS = 5000;
const PAGE_ROWS = 100;
const MILDEST_FIRST = Object.keys(TIERS);

/** @type {[string, (session: Session) => unknown][]} */
const COLUMNS = [
  ["Session", (each) => html`<a href=${link(["sessions", each.key])}>${untrusted(each.key)}</a>`],
  ["Tier", (each) => tierBadge(each.airlock_tier)],
  ["Score", score],
  ["Flow labels", (each) => untrusted(labelsOf(each) || "none")],
  ["Address", (each) => untrusted(each.client_ip)],
  ["Last active", (each) => time(each.last_activity)],
];

/** @param {import("../view.js").View} view */
export function sessions(view) {
  if (view.args[0]) {
    oneSession(view, view.args[0]);
  } else {
    list(view);
  }
}

/** @param {import("../view.js").View} view */
function list(view) {
  const filter = { name: view.query.get("name") ?? "", tier: view.query.get("tier") ?? "" };
  if (!MILDEST_FIRST.includes(filter.tier)) {
    filter.tier = "";
  }
  const opening = { ...filter };
  let mostRows = PAGE_ROWS;
  /** @type {Session[]} */
  let ordered = [];

  const load = async () => {
    const { sessions: all } = await get("/sessions");
    const isInUse = document.querySelector(".session-list tbody:is(:hover, :focus-within)");
    ordered = isInUse ? inOrderOf(ordered, all) : all.sort(worstFirst);
    return ordered;
  };
  const refilter = (/** @type {Event} */ event) => {
    const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    filter.name = String(form.get("name"));
    filter.tier = String(form.get("tier"));
    const stated = Object.entries(filter).filter(([, value]) => value);
    history.replaceState(null, "", link(["sessions"], Object.fromEntries(stated)));
    redraw();
  };
  const more = () => {
    mostRows += PAGE_ROWS;
    redraw();
  };
  const rows = (/** @type {Session[]} */ found) =>
    html`<div class="session-list">${table("Sessions", COLUMNS, found.slice(0, mostRows))}</div>
      ${showMore(found.length - mostRows, more)}`;
  const draw = (/** @type {Session[]} */ all) => {
    if (all.length === 0) {
      return empty(
        "No sessions yet",
        "Call a tool through the gateway, and its caller shows here.",
      );
    }
    const name = filter.name.trim().toLowerCase();
    const found = all.filter(
      (each) =>
        (!filter.tier || each.airlock_tier === filter.tier) &&
        (each.key.toLowerCase().includes(name) || each.client_ip.includes(name)),
    );
    return html`${summary(all)} ${filters(opening, refilter)}
      ${found.length ? rows(found) : empty("No session matches", "Clear the name, or choose another tier.")}`;
  };
  const { redraw } = view.watch(load, draw, EVERY_MS);
}

/** @param {Session[]} all */
function summary(all) {
  const held = all.filter((each) => each.block_all).length;
  return html`<p><strong>${count(all.length)} ${all.length === 1 ? "session" : "sessions"},
    ${held ? count(held) : "none"} quarantined.</strong>
    Each caller has one. Its score rises on findings and fades with time; its tier says what may pass.</p>`;
}

/**
 * @param {{name: string, tier: string}} opening only what the fields hold at first
 * @param {(event: Event) => void} changed
 */
function filters(opening, changed) {
  const option = (/** @type {string} */ tier) =>
    html`<option ?selected=${tier === opening.tier}>${tier}</option>`;
  const stay = (/** @type {Event} */ event) => event.preventDefault();
  return html`<form class="filters" aria-label="Filters" @input=${changed} @submit=${stay}>
    <label>Name or address <input name="name" autocomplete="off" value=${opening.name}></label>
    <label>Tier <select name="tier"><option value="">any</option>${MILDEST_FIRST.map(option)}</select></label>
  </form>`;
}

/** @param {Session} session */
function labelsOf(session) {
  return [...new Set(session.flow_labels.map((each) => each.label))].join(", ");
}

/**
 * @param {Session} a
 * @param {Session} b
 */
function worstFirst(a, b) {
  return (
    MILDEST_FIRST.indexOf(b.airlock_tier) - MILDEST_FIRST.indexOf(a.airlock_tier) ||
    b.threat_score - a.threat_score ||
    (a.key < b.key ? -1 : 1)
  );
}

/**
 * Keeps each row in its place, under the pointer or the focus. New ones come last.
 * @param {Session[]} shown
 * @param {Session[]} fresh
 */
function inOrderOf(shown, fresh) {
  const latest = new Map([...shown, ...fresh].map((each) => [each.key, each]));
  return [...latest.values()];
}
