// What waits for a person. These lists may be long or slow, so the rest of the page never waits for them.

import { get } from "../api.js";
import { html } from "../lib/lit-html.js";
import { count } from "../text.js";
import { link } from "../view.js";
import { STATES } from "./tools-state.js";

const EVERY_MS = 5000;

/** @type {{page: string, one: string, many: string, role?: "approver", load: () => Promise<number>}[]} */
const QUEUES = [
  {
    page: "approvals",
    one: "call to approve",
    many: "calls to approve",
    role: "approver",
    load: async () => (await get("/approvals")).approvals.length,
  },
  {
    page: "tools",
    one: "tool to review",
    many: "tools to review",
    load: async () =>
      (await get("/pins")).filter((/** @type {{state: string}} */ pin) => STATES[pin.state]?.waits)
        .length,
  },
  {
    page: "sessions",
    one: "session in quarantine",
    many: "sessions in quarantine",
    load: async () => {
      const [hard, drain] = await Promise.all(
        ["hard", "drain"].map((tier) => get("/sessions", { tier })),
      );
      return hard.count + drain.count;
    },
  },
];

/**
 * Keeps the counts fresh for as long as the visit lasts.
 * @param {import("../view.js").View} view
 * @param {() => void} changed
 * @returns {() => unknown} draws the panel
 */
export function followWaiting(view, changed) {
  /** @type {Map<string, number | "failed">} */
  const counts = new Map();
  const mayRead = (/** @type {typeof QUEUES[0]} */ queue) => !queue.role || view.may(queue.role);

  const follow = async (/** @type {typeof QUEUES[0]} */ queue) => {
    while (!view.ended.aborted) {
      if (!document.hidden || !counts.has(queue.page)) {
        counts.set(queue.page, await queue.load().catch(() => /** @type {const} */ ("failed")));
        changed();
      }
      await new Promise((resolve) => setTimeout(resolve, EVERY_MS));
    }
  };
  QUEUES.filter(mayRead).forEach(follow);

  const row = (/** @type {typeof QUEUES[0]} */ queue) => {
    const waiting = counts.get(queue.page);
    if (!mayRead(queue)) {
      return html`<li><b class="plain">?</b><span>${queue.many} <small>needs the role ${queue.role}</small></span></li>`;
    }
    const isKnown = typeof waiting === "number";
    return html`<li>
      <a href=${link([queue.page])}>
        <b class=${isKnown && waiting ? "warn" : "plain"}>${isKnown ? count(waiting) : "?"}</b>
        <span>${waiting === 1 ? queue.one : queue.many}</span>
      </a>
      ${waiting === "failed" ? html`<small>could not be read</small>` : ""}
    </li>`;
  };
  return () =>
    html`<section class="panel">
      <h2>Waiting for a person</h2>
      <ul class="waiting">${QUEUES.map(row)}</ul>
    </section>`;
}
