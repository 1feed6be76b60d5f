// The small parts that pages share.

import { html, render } from "./lib/lit-html.js";
import { count, time, untrusted } from "./text.js";

/** @typedef {"good" | "warn" | "bad" | "plain"} Tone */

/** @type {Record<string, Tone>} */
const TONES = { allow: "good", warn: "warn", rewrite: "warn", ask: "warn", block: "bad" };

/**
 * @param {string} word
 * @param {Tone} [tone] by default that of the action which the word names
 */
export function badge(word, tone = TONES[word] ?? "plain") {
  return html`<span class="badge ${tone}">${word}</span>`;
}

/**
 * @param {string} title
 * @param {unknown} advice what to do next
 */
export function empty(title, advice) {
  return html`<div class="empty"><strong>${title}</strong><p>${advice}</p></div>`;
}

export function loading() {
  return html`<p role="status" aria-busy="true">Loading. If this lasts, check the connection to Sluice.</p>`;
}

/**
 * @param {unknown} error
 * @param {unknown} [consequence]
 */
export function problem(error, consequence = "") {
  const { status = -1, message = String(error) } = /** @type {any} */ (error);
  return html`<div class="notice bad" role="alert">
    <strong>${untrusted(message.replace(/^./, (/** @type {string} */ first) => first.toUpperCase()))}.</strong>
    ${consequence} ${adviceFor(status)}
  </div>`;
}

/**
 * A failure while earlier data still shows. It lies over the page, so that its coming moves no button.
 * @param {unknown} error
 * @param {string} readAt
 */
export function outdated(error, readAt) {
  return html`<div class="over-page">${problem(error, html`This page is as it was at ${time(readAt)}.`)}</div>`;
}

/** @param {number} status */
function adviceFor(status) {
  if (status === 0 || status === 502 || status === 504) {
    return html`Check that it runs, and any port-forward to it. <code>sluice doctor</code> can tell.`;
  }
  if (status === 403) {
    return "Sign out, and sign in with a token that has that role.";
  }
  return status === 503 || status === 429 ? "Try again shortly; Sluice's log says more." : "";
}

/** @param {[string, unknown][]} rows those with no value are left out */
export function facts(rows) {
  const stated = rows.filter(([, value]) => value !== undefined && value !== "");
  return html`<dl class="facts">${stated.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

/**
 * A table. On a phone, each row becomes a card.
 * @template T
 * @param {string} caption for screen readers
 * @param {[string, (row: T) => unknown][]} columns
 * @param {T[]} rows
 */
export function table(caption, columns, rows) {
  const cells = (/** @type {T} */ row) =>
    columns.map(([name, cell]) => html`<td data-name=${name}>${cell(row)}</td>`);
  return html`<table class="rows">
    <caption class="unseen">${caption}</caption>
    <thead><tr>${columns.map(([name]) => html`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${cells(row)}</tr>`)}</tbody>
  </table>`;
}

/**
 * @param {number} left how many rows are not shown
 * @param {() => void} more
 */
export function showMore(left, more) {
  return left > 0
    ? html`<button type="button" class="outline secondary" @click=${more}>Show more (${count(left)} left)</button>`
    : "";
}

/**
 * Text to paste elsewhere.
 * @param {string} name
 * @param {string} text
 */
export function snippet(name, text) {
  const copy = async (/** @type {Event} */ event) => {
    const block = /** @type {Element} */ (event.target).previousElementSibling;
    try {
      await navigator.clipboard.writeText(text);
      announce("Copied.");
    } catch {
      // There is no clipboard on a page that came over plain HTTP from another machine.
      getSelection()?.selectAllChildren(/** @type {Element} */ (block));
      announce("Selected. Copy it with your keyboard.");
    }
  };
  return html`<div class="snippet">
    <pre>${untrusted(text)}</pre>
    <button type="button" class="outline secondary" @click=${copy}>Copy ${name}</button>
  </div>`;
}

const ANNOUNCED_MS = 6000;
let announcement = 0;

/** @param {string} message says, to screen readers too, that something was done */
export function announce(message) {
  const place = /** @type {HTMLElement} */ (document.getElementById("announcement"));
  place.textContent = message;
  clearTimeout(announcement);
  announcement = window.setTimeout(() => place.replaceChildren(), ANNOUNCED_MS);
}

/**
 * Asks before an action, and shows its failure in the same dialog.
 * @param {{title: string, body: unknown, verb: string, action: (form: FormData) => Promise<unknown>}} question
 * @returns {Promise<boolean>} whether the action was done
 */
export function confirmed({ title, body, verb, action }) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-label", title);
  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
    draw(true, "");
    try {
      await action(form);
      dialog.close("done");
    } catch (error) {
      draw(false, problem(error));
    }
  };
  const draw = (/** @type {boolean} */ busy, /** @type {unknown} */ failure) =>
    render(
      html`<article><form @submit=${submit}>
        <h2>${title}</h2>
        ${body} ${failure}
        <div class="actions">
          <button type="button" class="outline secondary" autofocus @click=${() => dialog.close()}>Cancel</button>
          <button ?disabled=${busy} aria-busy=${busy}>${verb}</button>
        </div>
      </form></article>`,
      dialog,
    );
  draw(false, "");
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "done");
    });
  });
}
