// What an admin can do to a session. Each asks first, and says what will follow.

import { path, post } from "../api.js";
import { html } from "../lib/lit-html.js";
import { announce, confirmed } from "../parts.js";
import { untrusted } from "../text.js";
import { TIERS } from "./sessions-words.js";

/**
 * @typedef {import("./sessions-words.js").Session} Session
 * @typedef {Parameters<typeof confirmed>[0] & {done: string}} Question
 */

/**
 * @param {Session} session
 * @param {() => Promise<void>} reload
 */
export function tierActions(session, reload) {
  return html`<div class="actions">
    ${session.airlock_tier === "none" ? "" : button("Release", "", release(session), reload)}
    ${button("Set tier", "outline secondary", setTier(session), reload)}
    ${button("Terminate", "outline secondary", terminate(session), reload)}
  </div>`;
}

/**
 * @param {Session} session
 * @param {() => Promise<void>} reload
 */
export function labelActions(session, reload) {
  return button("Clear labels", "outline secondary", clearLabels(session), reload);
}

/**
 * @param {string} name
 * @param {string} look
 * @param {Question} question
 * @param {() => Promise<void>} reload
 */
function button(name, look, question, reload) {
  const ask = async () => {
    if (await confirmed(question)) {
      announce(question.done);
      await reload();
      // The button may have gone, and the focus with it.
      if (document.activeElement === document.body) {
        /** @type {HTMLElement | null} */ (document.querySelector(".session-name"))?.focus();
      }
    }
  };
  return html`<button type="button" class=${look} @click=${ask}>${name}</button>`;
}

/** @param {Session} session */
function named(session) {
  const others = session.agent ? "" : ", with every unnamed caller at that address,";
  return html`<strong>${untrusted(session.key)}</strong>${others}`;
}

/**
 * @param {Session} session
 * @returns {Question}
 */
function release(session) {
  const watch = html`<p><label><input type="checkbox" name="soft"> Log each of its calls as a warning (tier soft)</label></p>`;
  return {
    title: "Release this session?",
    body: html`<p>${named(session)} will no longer be held back, and its score goes to zero.</p>
      <p>Its timeline, sequences and flow labels stay, and the policy may still block a call.</p>
      ${session.block_all ? watch : ""}`,
    verb: "Release",
    action: (form) => moveTo(session, form.has("soft") ? "soft" : "none"),
    done: "The session is released.",
  };
}

/**
 * @param {Session} session
 * @returns {Question}
 */
function setTier(session) {
  const choice = (/** @type {string} */ tier) =>
    html`<label><input type="radio" name="tier" value=${tier} ?checked=${tier === session.airlock_tier}>
      <span><strong>${tier}:</strong> ${TIERS[tier].effect}</span></label>`;
  return {
    title: "Set this session's tier",
    body: html`<p>${named(session)} will stay in this tier: findings may raise it, but no timer lowers it.
        Choosing none, or lowering it to soft, also sets the score to zero.</p>
      <fieldset class="session-tiers"><legend class="unseen">Tier</legend>${Object.keys(TIERS).map(choice)}</fieldset>`,
    verb: "Set tier",
    action: (form) => moveTo(session, String(form.get("tier"))),
    done: "The tier is set.",
  };
}

/**
 * @param {Session} session
 * @returns {Question}
 */
function terminate(session) {
  return {
    title: "Terminate this session?",
    body: html`<p>${named(session)} will lose its open streams on every replica. Sluice forgets its tier, score,
        timeline, sequences and flow labels, and that cannot be undone. Its decisions stay.</p>
      <p><strong>It can call again at once${session.block_all ? ": this ends its quarantine" : ""}.</strong>
        To keep it out, set the tier drain instead.</p>`,
    verb: "Terminate",
    action: () => post(path`/sessions/${session.key}/terminate`),
    done: "The session is terminated.",
  };
}

/**
 * @param {Session} session
 * @returns {Question}
 */
function clearLabels(session) {
  return {
    title: "Clear this session's flow labels?",
    body: html`<p>${named(session)} will begin a new task, with no labels and no trusts.</p>
      <p>Do this only once the agent's context has been cleared. Until then it still holds what it read.</p>`,
    verb: "Clear labels",
    action: () => post(path`/sessions/${session.key}/task`),
    done: "The labels are cleared.",
  };
}

/**
 * @param {Session} session
 * @param {string} tier
 */
function moveTo(session, tier) {
  return post(path`/sessions/${session.key}/airlock`, { tier });
}
