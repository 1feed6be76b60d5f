// Shows values. A template makes text of whatever is put in it; these also make it visible.

import { html } from "./lib/lit-html.js";

const INVISIBLE = /((?![ \n\t])[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]+)/u;
const LONGEST_SPELT_RUN = 64;

/**
 * Text from traffic. Invisible characters are spelt out, and it cannot reorder what is beside it.
 * @param {unknown} value
 */
export function untrusted(value) {
  const pieces = String(value ?? "").split(INVISIBLE);
  return html`<bdi class="untrusted">${pieces.map((piece, at) => (at % 2 ? spelt(piece) : piece))}</bdi>`;
}

/**
 * The same as a plain string, for a label or an option.
 * @param {unknown} value
 */
export function visible(value) {
  const pieces = String(value ?? "").split(INVISIBLE);
  return pieces.map((piece, at) => (at % 2 ? `[${codes(piece)}]` : piece)).join("");
}

/** @param {string} run */
function spelt(run) {
  return html`<mark class="invisible" title="Invisible characters">${codes(run)}</mark>`;
}

/** @param {string} run */
function codes(run) {
  const points = [...run].map((character) => character.codePointAt(0) ?? 0);
  const shown = points
    .slice(0, LONGEST_SPELT_RUN)
    .map((point) => `U+${point.toString(16).toUpperCase().padStart(4, "0")}`);
  const more = points.length - shown.length;
  return shown.join(" ") + (more ? ` and ${more} more` : "");
}

const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: "medium" });
const CALENDAR = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** @param {string} iso shown in the reader's zone, without the date if that is today */
export function time(iso) {
  const moment = new Date(iso);
  const isToday = moment.toDateString() === new Date().toDateString();
  return html`<time datetime=${iso} title=${iso}>${(isToday ? CLOCK : CALENDAR).format(moment)}</time>`;
}

/** @param {number} value */
export function count(value) {
  return value.toLocaleString();
}
